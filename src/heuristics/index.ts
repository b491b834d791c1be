import { firstColor } from './first-color.js';
import { greedy } from './greedy.js';
import type { Heuristic } from './heuristic.js';
import { firstFitDecreasing, firstFitLongest } from './offline-first-fit.js';
import { RULES } from './rules.js';
import { threePass } from './three-pass.js';

export const HEURISTICS: readonly Heuristic[] = [
  ...RULES.map(greedy),
  firstColor,
  threePass,
  firstFitDecreasing,
  firstFitLongest,
];
