import { Flaw } from '../certificates/verifying.js';

/** Verifies one part of a certificate, and names its place in any flaw. */
export function within<T>(place: string, verify: () => T): T {
  try {
    return verify();
  } catch (error) {
    throw error instanceof Flaw ? new Flaw(`${place}, ${error.message}`) : error;
  }
}
