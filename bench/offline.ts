import { secondsSince } from '../src/algorithms/solve.js';
import { generate } from '../src/generators/index.js';
import type { Heuristic } from '../src/heuristics/heuristic.js';
import { byDecreasing, firstFitDecreasing, firstFitLongest } from '../src/heuristics/offline-first-fit.js';
import { LoadProfiles } from '../src/heuristics/offline/load-profiles.js';
import { largest } from '../src/model/arrays.js';
import { constraintRows } from '../src/model/cliques.js';
import { totalShare, compile, toAssignment, type Core } from '../src/model/core.js';
import { RunError } from '../src/model/errors.js';
import type { Assignment, Instance } from '../src/model/instance.js';
import { defineCommand } from '../src/cli/command.js';
import { countOption, printTables } from './common.js';
import { GROWTH, timeBothSizes } from './growth.js';

/** A density is the requests active at once for each server in use. */
const CASES = [
  { name: 'Problem 1', problem: 'bounded', density: 3.9 },
  { name: 'Problem 5', problem: 'weighted', density: 3.7 },
  { name: 'Problem 6', problem: 'multidimensional', density: 1.5 },
  { name: 'Problem 7', problem: 'double-weighted', density: 1.8 },
];
const SMALL = 10_000;
const ROUNDS = 5;

type SortKey = (core: Core, item: number) => number;

const HEURISTICS: readonly { heuristic: Heuristic; key: SortKey }[] = [
  { heuristic: firstFitDecreasing, key: totalShare },
  { heuristic: firstFitLongest, key: (core, item) => core.end[item] - core.start[item] },
];

/** The baseline: first-fit by trying each server in turn, on the same trees of loads. No amount may be rounded. */
function plainScan(instance: Instance, key: SortKey): Assignment {
  const core = compile(instance);
  const { size, width, resource, amount, capacity } = core;
  const { count, from, to } = constraintRows(core);
  const loads = new LoadProfiles(size, count);
  const colors = new Int32Array(size);
  const fits = (server: number, item: number): boolean => {
    for (let cell = item * width; cell < (item + 1) * width; cell++)
      if (loads.exceeds(server, from[cell], to[cell], capacity[resource[cell]] - amount[cell])) return false;
    return true;
  };
  for (const item of byDecreasing(core, (item) => key(core, item))) {
    let server = 0;
    while (!fits(server, item)) server++;
    for (let cell = item * width; cell < (item + 1) * width; cell++)
      loads.add(server, from[cell], to[cell], amount[cell]);
    colors[item] = server;
  }
  return toAssignment(core, colors);
}

function measure(heuristic: Heuristic, key: SortKey, small: Instance, large: Instance): string[] {
  const color = (instance: Instance): Assignment => heuristic.color(instance, 1).assignment;
  const ofSmall = color(small);
  const ofLarge = color(large);
  const started = performance.now();
  const scanned = plainScan(small, key);
  const scanSeconds = secondsSince(started);
  if (scanned.some((server, index) => server !== ofSmall[index]))
    throw new RunError(`${heuristic.name} on a ${small.problem} instance: the assignments differ`);
  const [short, long] = timeBothSizes(
    () => color(small),
    () => color(large),
    ROUNDS,
  );
  return [
    `${largest(ofSmall)}`,
    short.toFixed(3),
    `${largest(ofLarge)}`,
    long.toFixed(3),
    (long / short).toFixed(1),
    (scanSeconds / short).toFixed(1),
  ];
}

export const command = defineCommand({
  options: { servers: countOption('About this many servers at the smaller size', 1000) },
  run({ servers }) {
    const rows = CASES.flatMap(({ name, problem, density }) => {
      const [small, large] = [1, GROWTH].map((scale) =>
        generate('random', { problem, n: scale * SMALL, density: scale * servers * density }),
      );
      return HEURISTICS.map(({ heuristic, key }) => [
        name,
        heuristic.name,
        ...measure(heuristic, key, small, large),
      ]);
    });
    const header = [
      'Instance',
      'Heuristic',
      ...[SMALL, GROWTH * SMALL].flatMap((n) => [`Servers at ${n}`, 'Seconds']),
      'Ratio',
      `Speed-up at ${SMALL}`,
    ];
    printTables([{ title: 'Off-line first-fit; the assignments are those of a plain scan', header, rows }]);
  },
});
