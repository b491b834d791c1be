// Divides a solve or an export into the parts that have a model each.
import { toRational } from '../../../model/exact-number.js';
import { compactColors } from '../../../model/instance.js';
import type { CostBracket } from '../../costs/bracket.js';
import { busyTimeParts } from './busy-time.js';
import { FireUps } from './fire-ups.js';
import type { Part } from './part.js';

/** Each part, with the colors that the bracket's coloring gives it. */
export function* partsOf(bracket: CostBracket): Generator<{ part: Part; best: Int32Array }> {
  const { core, costing, instance } = bracket;
  if (core.size === 0) return;
  const assignment = bracket.assignment();
  const parts =
    costing.objective === 'busy-time'
      ? busyTimeParts(core, instance.requests)
      : [new FireUps(core, toRational(costing.gamma))];
  for (const part of parts) {
    const colors = compactColors(part.core.request.map((request) => assignment[request]));
    yield { part, best: Int32Array.from(colors, (color) => color - 1) };
  }
}
