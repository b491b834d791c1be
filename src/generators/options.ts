import { z } from 'zod';
import { LIMITS } from '../model/limits.js';

export function whole(min: number, max: number): z.ZodInt {
  return z
    .int()
    .min(min)
    .max(max, { error: `over the limit of ${max.toLocaleString('en-US')}; choose a smaller value` });
}

export const requestCount = whole(0, LIMITS.requests.most);
