import { generate } from '../src/generators/index.js';
import { PRIORITY_ORDERS } from '../src/heuristics/priorities.js';
import { listSchedule } from '../src/scheduling/list/list.js';
import { workloadOf } from '../src/scheduling/workload.js';
import { defineCommand } from '../src/cli/command.js';
import { countOption, printTables } from './common.js';
import { GROWTH, timeBothSizes } from './growth.js';

const SERVERS = 8;
/** Requests that would be active at once if none waited. The second is far more than the servers can take. */
const DENSITY = { short: 8, long: 400 };
const CASES = [
  { problem: 'weighted', rule: 'earliest-deadline', queue: 'short' },
  { problem: 'bounded', rule: 'arrival', queue: 'long' },
  { problem: 'weighted', rule: 'earliest-deadline', queue: 'long' },
  { problem: 'multidimensional', rule: 'longest-first', queue: 'long' },
  { problem: 'double-weighted', rule: 'heaviest-first', queue: 'long' },
] as const;

export const command = defineCommand({
  options: { n: countOption('Requests at the larger size', 1e6) },
  run({ n }) {
    const sizes = [Math.round(n / GROWTH), n];
    const rows = CASES.map(({ problem, rule, queue }) => {
      const { order } = PRIORITY_ORDERS.find(({ name }) => name === rule)!;
      const [small, large] = sizes.map((size) => {
        const instance = generate('random', { problem, n: size, density: DENSITY[queue], slack: 2 });
        return () => listSchedule(workloadOf(instance, SERVERS), order(instance));
      });
      const [short, long] = timeBothSizes(small, large, 1);
      return [problem, rule, queue, short.toFixed(2), long.toFixed(2), (long / short).toFixed(1)];
    });
    const header = ['Problem', 'Rule', 'Queue', ...sizes.map((size) => `Seconds at ${size}`), 'Ratio'];
    printTables([{ title: `List scheduling on ${SERVERS} servers`, header, rows }]);
  },
});
