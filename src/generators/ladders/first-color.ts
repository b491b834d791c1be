// First-Color's bad cases; "Simple ladders" in docs/proofs/ladders.md explains each stage. The optimum is b. Hidden
// server 0 holds the light requests that stay, and the others hold the fillers, which block a color for a short time.
import { z } from 'zod';
import { range } from '../../model/arrays.js';
import { InputError } from '../../model/errors.js';
import { fraction, fromRational } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { LIMITS } from '../../model/limits.js';
import { defineGenerator, whole } from '../generator.js';
import { Ladder, type UntimedRequest } from './ladder.js';

/** 5b - 4 colors, on Problem 7 and on Problem 5 with category limits. */
function categoryLadder(problem: 'weighted' | 'double-weighted', b: number): Instance {
  const anchors = 2 * b - 1;
  // Bandwidths. `full` is a power of ten, so that shares are short decimals.
  const light = anchors;
  const full = Number(`1e${String(4 * b * light).length}`);
  const request = (category: string, weight: number, genderWeight = 1): UntimedRequest =>
    problem === 'weighted'
      ? { category, weight }
      : { category, weight: fraction(weight, full), genderWeight: fraction(genderWeight, full) };
  const fillingCategory = (category: string): UntimedRequest => request(category, light, full);
  const ladder = new Ladder();
  const fillerServers = range(b).slice(1);

  /** Blocks the next `count` colors that would take the category: first by bandwidth, then by the category itself. */
  function block(count: number, category: string, categoryServers: readonly number[]): number[] {
    const wide = fillerServers
      .slice(0, count)
      .map((server) => ladder.add(request('wide', full - light), server));
    const narrow = categoryServers
      .slice(0, count - wide.length)
      .map((server) => ladder.add(fillingCategory(category), server));
    return [...wide, ...narrow];
  }

  /** Leaves a lasting request above those colors. */
  function anchorAbove(count: number, category: string, categoryServers: readonly number[]): void {
    const fillers = block(count, category, categoryServers);
    ladder.add(fillingCategory(category), 0);
    ladder.release(fillers);
  }

  const categories = range(2 * anchors - 1).map((index) => `c${index + 1}`);
  // Stage 1: an anchor in each of 2b - 1 colors.
  categories.slice(0, anchors).forEach((category, below) => anchorAbove(below, category, fillerServers));
  // Stage 2: tiny markers shut a new category out of those colors, so its anchor lands in one of the next 2b - 2.
  categories.slice(anchors).forEach((category, below) => {
    const fillers = block(anchors - 1, category, [0, ...fillerServers.slice(1)]);
    const markers = ladder.descend(fillers, request(category, 1), 1);
    anchorAbove(below, category, fillerServers.slice(1));
    ladder.release(markers);
  });
  // Stage 3: full-size requests open a color each.
  for (const server of fillerServers) ladder.add(request('wide', full), server);

  const h = Object.fromEntries([['wide', full], ...categories.map((category) => [category, light])]);
  return ladder.finish(problem === 'weighted' ? { problem, k: full, h } : { problem });
}

/** About 2db colors, on Problem 6 with d dimensions. */
function vectorLadder(d: number, b: number): Instance {
  // Amounts are whole parts of `full`.
  const markerAmount = BigInt(d) ** BigInt(b - 1);
  const digits = String(2n * BigInt(d * b) * markerAmount).length;
  if (2 * digits + 3 > LIMITS.digits.most)
    throw new InputError('the weights would need too many digits; lower opt or dimensions');
  const full = 10n ** BigInt(digits);
  const request = (amountIn: (dimension: number) => bigint): UntimedRequest => ({
    weights: range(d).map((dimension) => fromRational({ num: amountIn(dimension), den: full })),
  });
  const filler = (own: number, amount: bigint): UntimedRequest =>
    request((dimension) => {
      if (dimension === own) return amount;
      // A trace in each earlier dimension keeps it out of the colors that are full there.
      return dimension < own ? 1n : 0n;
    });
  const marker = request(() => markerAmount);
  const ladder = new Ladder();
  const fillerServers = range(b).slice(1);

  // Stage 1: the fillers of each dimension leave markers in b - 1 more colors.
  const blockers: number[] = [];
  for (const own of range(d)) {
    const isLast = own === d - 1;
    const fillers = fillerServers
      .slice(isLast ? 0 : 1)
      .map((server) => ladder.add(filler(own, full), server));
    ladder.descend(fillers, marker, 0);
    if (isLast) break;
    for (const server of fillerServers) blockers.push(ladder.add(filler(own, full - markerAmount), server));
  }
  ladder.release(blockers);

  // Stage 2: the large requests of one hidden server fill it exactly, and fit with those of no other.
  for (const server of fillerServers) {
    const small = BigInt(d) ** BigInt(server - 1);
    const spareServers = fillerServers.slice(server);
    for (const own of range(Math.min(d, spareServers.length + 1))) {
      const large = request((dimension) => (dimension === own ? full - BigInt(d - 1) * small : small));
      // Short twins keep it out of the colors of its server's earlier requests.
      const twins = spareServers.slice(0, own).map((other) => ladder.add(large, other));
      ladder.add(large, server);
      ladder.release(twins);
    }
  }
  return ladder.finish({ problem: 'multidimensional' });
}

export const firstColorLadderFamily = defineGenerator({
  name: 'first-color-ladder',
  description: 'First-Color uses 5 opt - 4 colors on Problems 5 and 7, and about 2d opt on Problem 6',
  example: '--problem double-weighted --opt 12',
  aimedAt: ['first-color', 'greedy'],
  options: z.strictObject({
    problem: z
      .enum(['weighted', 'multidimensional', 'double-weighted'])
      .default('double-weighted')
      .describe('The problem'),
    opt: whole(2, 300).default(4).describe('The optimum'),
    dimensions: whole(1, 30).default(3).describe('Dimensions, for Problem 6'),
  }),
  build: ({ problem, opt, dimensions }) =>
    problem === 'multidimensional' ? vectorLadder(dimensions, opt) : categoryLadder(problem, opt),
});
