import { generate } from '../src/generators/index.js';
import { PRIORITY_ORDERS } from '../src/heuristics/priorities.js';
import { PROBLEMS } from '../src/model/instance.js';
import { listSchedule } from '../src/scheduling/list/list.js';
import { workloadOf } from '../src/scheduling/workload.js';
import { defineCommand, numberFlag } from '../src/cli/flags.js';
import { printTables } from '../src/cli/output.js';
import { GROWTH, timeBothSizes } from './growth.js';

const SERVERS = 8;
/** Requests that would be active at once if none waited. The second is far more than the servers can take. */
const [SHORT, LONG] = [8, 400];
const CASES = [{ index: 1, density: SHORT }, ...PROBLEMS.map((_, index) => ({ index, density: LONG }))];

export const listsCommand = defineCommand({
  command: 'lists',
  describe: 'List scheduling at two sizes, with a short and a long queue',
  builder: (yargs) =>
    yargs.options({
      n: { ...numberFlag('n', 'Requests at the larger size', { least: GROWTH, whole: true }), default: 1e6 },
    }),
  handler({ n }) {
    const sizes = [Math.round(n / GROWTH), n];
    const rows = CASES.map(({ index, density }) => {
      const [problem, queue] = [PROBLEMS[index], density === LONG ? 'long' : 'short'];
      const { name, order } = PRIORITY_ORDERS[index];
      const [small, large] = sizes.map((size) => {
        const instance = generate('random', { problem, n: size, density, slack: 2 });
        return () => listSchedule(workloadOf(instance, SERVERS), order(instance));
      });
      const [short, long] = timeBothSizes(small, large, 1);
      return [problem, name, queue, short.toFixed(2), long.toFixed(2), (long / short).toFixed(1)];
    });
    const header = ['Problem', 'Rule', 'Queue', ...sizes.map((size) => `Seconds at ${size}`), 'Ratio'];
    printTables([{ title: `List scheduling on ${SERVERS} servers`, header, rows }]);
  },
});
