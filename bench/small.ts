import { solve } from '../src/algorithms/solve.js';
import { generate } from '../src/generators/index.js';
import { PROBLEMS } from '../src/model/instance.js';
import { numberOption, withDefault } from '../src/model/options.js';
import { defineCommand } from '../src/cli/command.js';
import { countOption, printTables } from './common.js';

export const command = defineCommand({
  options: {
    instances: countOption('For each problem', 1000),
    timeLimit: withDefault(numberOption('Seconds for each solve'), 0.1),
  },
  async run({ instances, timeLimit }) {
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
