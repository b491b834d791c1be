import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../src/model/arrays.js';
import { defineCommand } from '../src/cli/command.js';
import { inScratchFolder, timeCommand } from './time-command.js';
import { countOption, printTables } from './common.js';

function timeStudy(instances: number, jobs: number): ReturnType<typeof timeCommand> {
  return inScratchFolder((folder) => {
    const study = {
      instances: [{ generator: 'random', problem: 'weighted', n: [30, 50], seeds: Math.ceil(instances / 2) }],
      algorithms: ['greedy-fullest', 'first-color', 'three-pass', 'first-fit-decreasing'],
      timeLimit: 1,
    };
    writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
    return timeCommand([
      'run',
      join(folder, 'study.json'),
      '--out',
      join(folder, 'results'),
      '--jobs',
      `${jobs}`,
    ]);
  });
}

export const command = defineCommand({
  options: {
    instances: countOption('In the full study', 10_000),
    rounds: countOption('Each time is the median of this many', 3),
  },
  run({ instances, rounds }) {
    const settings = [
      { size: instances, jobs: 1 },
      { size: instances, jobs: 2 },
      { size: Math.floor(instances / 10), jobs: 2 },
    ];
    // The settings take turns, so that a slow spell of the machine does not fall on one of them.
    const timings = range(rounds).map(() => settings.map(({ size, jobs }) => timeStudy(size, jobs)));
    const trials = settings.map((setting, index) => ({
      ...setting,
      ...timings.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[Math.floor(rounds / 2)],
    }));
    const [one, two, tenth] = trials.map(({ seconds }) => seconds);
    printTables([
      {
        title: 'A study of 4 algorithms, with its report',
        header: ['Instances', 'Jobs', 'Seconds', 'Peak MB of the main process'],
        rows: trials.map(({ size, jobs, seconds, megabytes }) => [
          `${size}`,
          `${jobs}`,
          seconds.toFixed(1),
          megabytes.toFixed(0),
        ]),
        notes: [
          `Two jobs are ${(one / two).toFixed(2)} times as fast as one. Ten times the instances take ${(two / tenth).toFixed(1)} times as long.`,
        ],
      },
    ]);
  },
});
