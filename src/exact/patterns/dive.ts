import type { Task } from '../task.js';
import { fill, isEmpty, type Packing, type Pattern } from './packing.js';
import { relax, roundUp, settles, wholePatterns } from './relaxation.js';

/**
 * Looks for a packing into `servers` by fixing what the LP uses most and solving the rest again. Where that fails it
 * may take `detours` other choices in all, and does not return to a choice that it left.
 */
export function* dive(
  packing: Packing,
  pool: readonly Pattern[],
  servers: number,
  detours: number,
  left: readonly string[] = [],
): Task<number[][] | undefined> {
  if (servers < 0) return undefined;
  if (isEmpty(packing)) return [];
  const lp = yield* relax(packing, pool, { enough: settles(servers), effort: 1 });
  if (roundUp(lp.value) > servers) return undefined;
  const isOpen = (pattern: Pattern): boolean => !left.includes(pattern.join());
  const whole = wholePatterns(lp).filter(isOpen);
  const choices = lp.used
    .filter(({ pattern, amount }) => amount < 0.999 && isOpen(pattern))
    .map(({ pattern }) => [pattern]);
  if (whole.length > 0) choices.unshift(whole);
  for (const [detour, choice] of choices.slice(0, detours + 1).entries()) {
    const { servers: filled, rest } = fill(packing, choice);
    const others = yield* dive(rest, lp.pool, servers - filled.length, detours - detour, left);
    if (others) return [...filled, ...others];
    left = [...left, choice[0].join()];
  }
  return undefined;
}
