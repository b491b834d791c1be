import { range } from '../model/arrays.js';
import { InputError } from '../model/errors.js';
import { fromRational } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import { LIMITS } from '../model/limits.js';
import { Ladder, type Fields } from './ladder.js';

/**
 * First-Color uses about 2db colors on Problem 6 where b are enough. Hidden server 0 holds the markers.
 * docs/theory.md explains the two stages.
 */
export function vectorLadder(d: number, b: number): Instance {
  const marker = BigInt(d) ** BigInt(b - 1);
  const digits = String(2n * BigInt(d * b) * marker).length;
  if (2 * digits + 3 > LIMITS.digits.most)
    throw new InputError('the weights would need too many digits; lower opt or dimensions');
  const full = 10n ** BigInt(digits);
  const request = (amountIn: (dimension: number) => bigint): Fields => ({
    weights: range(d).map((dimension) => fromRational({ num: amountIn(dimension), den: full })),
  });
  // A trace in each earlier dimension keeps a filler out of the colors that are full there.
  const filler = (own: number, amount: bigint): Fields =>
    request((dimension) => (dimension === own ? amount : dimension < own ? 1n : 0n));
  const ladder = new Ladder();
  const passing = range(b).slice(1);

  const blockers: number[] = [];
  for (const own of range(d)) {
    const isLast = own === d - 1;
    const fillers = passing.slice(isLast ? 0 : 1).map((server) => ladder.add(filler(own, full), server));
    ladder.descend(
      fillers,
      request(() => marker),
      0,
    );
    if (!isLast) blockers.push(...passing.map((server) => ladder.add(filler(own, full - marker), server)));
  }
  ladder.release(blockers);

  for (const server of passing) {
    // Requests of one hidden server fill it exactly, and fit with those of no other.
    const small = BigInt(d) ** BigInt(server - 1);
    const spare = passing.slice(server);
    for (const own of range(Math.min(d, spare.length + 1))) {
      const large = request((dimension) => (dimension === own ? full - BigInt(d - 1) * small : small));
      const twins = spare.slice(0, own).map((other) => ladder.add(large, other));
      ladder.add(large, server);
      ladder.release(twins);
    }
  }
  return ladder.finish({ problem: 'multidimensional' });
}
