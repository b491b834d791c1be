import { range } from '../model/arrays.js';
import { rowsOf, type Rows } from '../model/cliques.js';
import { totalShare, compile, toAssignment, type Core } from '../model/core.js';
import { toFloat } from '../model/exact-number.js';
import { PROBLEMS, type Request } from '../model/instance.js';
import { startTimeLimit } from './time-limit.js';
import type { Heuristic } from './heuristic.js';
import { BatchPasses } from './offline/batch-passes.js';

/** Gives each item, in any order, the lowest color (from 0) that fits. Yields for each the servers up to its own. */
export function* firstFit(
  core: Core,
  rows: Rows,
  order: readonly number[],
  colors: Int32Array,
): Generator<number, void> {
  const passes = new BatchPasses(core, rows, order, colors);
  for (let turn = 0; turn < order.length; turn++) {
    while (passes.settled <= turn) passes.advance();
    yield colors[order[turn]] + 1;
  }
}

export function byDecreasing(core: Core, key: (item: number) => number): number[] {
  const keys = range(core.size).map(key);
  return range(core.size).sort((a, b) => keys[b] - keys[a]);
}

function offlineFirstFit(
  name: string,
  measure: string,
  key: (size: number, request: Request) => number,
): Heuristic {
  return {
    name,
    description: `Off-line first-fit by decreasing ${measure}`,
    problems: PROBLEMS,
    kind: 'off-line',
    readsEnds: true,
    color(instance, _seed, seconds) {
      const requireTimeLeft = startTimeLimit(seconds);
      const core = compile(instance);
      const order = byDecreasing(core, (item) =>
        key(totalShare(core, item), instance.requests[core.request[item]]),
      );
      const colors = new Int32Array(core.size);
      const passes = new BatchPasses(core, rowsOf(core), order, colors);
      while (!passes.done) {
        passes.advance();
        requireTimeLeft(passes.tries);
      }
      return { assignment: toAssignment(core, colors) };
    },
  };
}

const duration = ({ start, end }: Request): number => toFloat(end) - toFloat(start);

export const firstFitDecreasing = offlineFirstFit('first-fit-decreasing', 'size', (size) => size);
export const firstFitLongest = offlineFirstFit('first-fit-longest', 'duration', (_, request) =>
  duration(request),
);
