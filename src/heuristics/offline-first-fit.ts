import { range } from '../model/arrays.js';
import { rowsOf, type Rows } from '../model/cliques.js';
import { bulk, compile, fitsExactly, toAssignment, type Core } from '../model/core.js';
import { RunError } from '../model/errors.js';
import { toFloat } from '../model/exact-number.js';
import { PROBLEMS, type Request } from '../model/instance.js';
import type { Heuristic } from './heuristic.js';
import { LoadProfile } from './load-profile.js';

/** A run that tries fewer servers than this never looks at the clock. */
const QUICK_TRIES = 1e6;

interface Server {
  readonly profile: LoadProfile;
  readonly items: number[];
}

function fits(core: Core, rows: Rows, { profile, items }: Server, item: number): boolean {
  const doubt = core.rounding * (items.length + 1);
  for (let cell = item * core.width; cell < (item + 1) * core.width; cell++) {
    const room = core.capacity[core.resource[cell]] - core.amount[cell];
    if (profile.exceeds(rows.from[cell], rows.to[cell], room)) return false;
    if (doubt === 0 || !profile.exceeds(rows.from[cell], rows.to[cell], room - doubt)) continue;
    for (let row = rows.from[cell]; row < rows.to[cell]; row++) {
      const active = items.filter(
        (other) => core.start[other] <= rows.time[row] && rows.time[row] < core.end[other],
      );
      if (!fitsExactly(core, [...active, item], core.resource[cell])) return false;
    }
  }
  return true;
}

/** Gives each item, in any order, the lowest color (from 0) that fits. Yields the servers tried for each. */
export function* firstFit(
  core: Core,
  rows: Rows,
  order: readonly number[],
  colors: Int32Array,
): Generator<number, void> {
  const servers: Server[] = [];
  for (const item of order) {
    let color = 0;
    while (color < servers.length && !fits(core, rows, servers[color], item)) color++;
    const { profile, items } = (servers[color] ??= { profile: new LoadProfile(rows.count), items: [] });
    for (let cell = item * core.width; cell < (item + 1) * core.width; cell++) {
      profile.add(rows.from[cell], rows.to[cell], core.amount[cell]);
    }
    items.push(item);
    colors[item] = color;
    yield color + 1;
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
    color(instance, _seed, seconds = Infinity) {
      const deadline = performance.now() + 1000 * seconds;
      const core = compile(instance);
      const order = byDecreasing(core, (item) =>
        key(bulk(core, item), instance.requests[core.request[item]]),
      );
      const colors = new Int32Array(core.size);
      let tries = 0;
      for (const tried of firstFit(core, rowsOf(core), order, colors)) {
        if ((tries += tried) > QUICK_TRIES && performance.now() > deadline)
          throw new RunError(`timed out: no coloring in ${seconds} s; raise --time-limit`);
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
