import { solve } from '../src/algorithms/solve.js';
import { generate } from '../src/generators/index.js';
import { PROBLEMS } from '../src/model/instance.js';
import { defineCommand, numberFlag, timeLimitFlag } from '../src/cli/flags.js';
import { printTables } from '../src/cli/output.js';

export const smallCommand = defineCommand({
  command: 'small',
  describe: 'Many random 30-request instances of each problem, in one process',
  builder: (yargs) =>
    yargs.options({
      instances: { ...numberFlag('instances', 'For each problem', { least: 1, whole: true }), default: 1000 },
      'time-limit': timeLimitFlag('Seconds for each solve', 0.1),
    }),
  async handler({ instances, timeLimit }) {
    const rows: string[][] = [];
    for (const problem of PROBLEMS) {
      for (const algorithm of ['exact', 'backtracking']) {
        const results = [];
        for (let seed = 1; seed <= instances; seed++)
          results.push(await solve(generate('random', { problem, n: 30, seed }), { algorithm, timeLimit }));
        const times = results.map(({ seconds }) => 1000 * seconds).sort((a, b) => a - b);
        const quantiles = [0.5, 0.99].map((share) => times[Math.floor(share * instances)].toFixed(2));
        rows.push([problem, algorithm, `${results.filter(({ optimal }) => optimal).length}`, ...quantiles]);
      }
    }
    printTables([
      {
        title: `${instances} instances of 30 requests, at ${timeLimit} s each`,
        header: ['Problem', 'Method', 'Proven', 'Median ms', '99% ms'],
        rows,
      },
    ]);
  },
});
