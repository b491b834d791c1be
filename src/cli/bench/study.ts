import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineCommand, numberFlag } from '../flags.js';
import { printTables } from '../output.js';
import { inScratchFolder, timeCommand } from './time-command.js';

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

export const studyCommand = defineCommand({
  command: 'study',
  describe: 'How `run` scales with cores and with instances',
  builder: (yargs) =>
    yargs.options({
      instances: {
        ...numberFlag('instances', 'In the full study', { least: 10, whole: true }),
        default: 10_000,
      },
    }),
  handler({ instances }) {
    const trials = [
      [instances, 1],
      [instances, 2],
      [Math.floor(instances / 10), 2],
    ].map(([size, jobs]) => ({ size, jobs, ...timeStudy(size, jobs) }));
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
