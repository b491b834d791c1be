import { range } from '../model/arrays.js';
import { fraction } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import { Ladder, type Fields } from './ladder.js';

/**
 * First-Color uses 5b - 4 colors where b are enough, on Problem 7 and on Problem 5 with category limits.
 * Hidden server 0 holds all that stays; the others hold what passes. docs/theory.md explains the three stages.
 */
export function categoryLadder(problem: 'weighted' | 'double-weighted', b: number): Instance {
  const anchors = 2 * b - 1;
  const light = anchors;
  const full = Number(`1e${String(4 * b * light).length}`);
  const request = (category: string, weight: number, fillsCategory = false): Fields =>
    problem === 'weighted'
      ? { category, weight }
      : { category, weight: fraction(weight, full), genderWeight: fraction(fillsCategory ? full : 1, full) };
  const exclusive = (category: string): Fields => request(category, light, true);
  const ladder = new Ladder();
  const passing = range(b).slice(1);

  /** Fills the next `count` colors that would take the category: first by bandwidth, then by the category itself. */
  const block = (count: number, category: string, categoryServers: readonly number[]): number[] => {
    const wide = passing.slice(0, count).map((server) => ladder.add(request('wide', full - light), server));
    return [
      ...wide,
      ...categoryServers
        .slice(0, count - wide.length)
        .map((server) => ladder.add(exclusive(category), server)),
    ];
  };
  const lift = (count: number, category: string, categoryServers: readonly number[]): void => {
    const fillers = block(count, category, categoryServers);
    ladder.add(exclusive(category), 0);
    ladder.release(fillers);
  };

  const categories = range(2 * anchors - 1).map((index) => `c${index + 1}`);
  categories.slice(0, anchors).forEach((category, below) => lift(below, category, passing));
  categories.slice(anchors).forEach((category, below) => {
    const markers = ladder.descend(
      block(anchors - 1, category, [0, ...passing.slice(1)]),
      request(category, 1),
      1,
    );
    lift(below, category, passing.slice(1));
    ladder.release(markers);
  });
  for (const server of passing) ladder.add(request('wide', full), server);

  const h = Object.fromEntries([['wide', full], ...categories.map((category) => [category, light])]);
  return ladder.finish(problem === 'weighted' ? { problem, k: full, h } : { problem });
}
