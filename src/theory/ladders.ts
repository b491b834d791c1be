// A ladder is an instance that is built to make one heuristic use many colors. Audits and hunts try them on any.
import { generate } from '../generators/index.js';
import { range } from '../model/arrays.js';
import type { Instance, Problem } from '../model/instance.js';

const SMALLEST_DEEP_LADDER = 4;
const LARGEST_DEEP_LADDER = 24;

/** The ladders of a problem with this optimum. Problem 6 has one for each of `dimensions`. */
export function laddersAt(problem: Problem, opt: number, dimensions: readonly number[]): Instance[] {
  if (problem === 'bounded') {
    const tight = range(Math.min(3, opt)).map((index) => generate('greedy-tight', { k: opt, h: index + 1 }));
    return [...tight, generate('three-pass-ladder', { problem, opt })];
  }
  if (problem === 'multidimensional')
    return dimensions.map((count) => generate('first-color-ladder', { problem, opt, dimensions: count }));

  const ladders = [generate('first-color-ladder', { problem, opt })];
  if (opt >= SMALLEST_DEEP_LADDER && opt <= LARGEST_DEEP_LADDER)
    ladders.push(generate('deep-ladder', { problem, opt }));
  if (problem === 'weighted')
    ladders.push(generate('three-pass-ladder', { opt }), generate('emptiest-ladder', { colors: 4 * opt }));
  return ladders;
}
