import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../src/model/arrays.js';
import { createRandom } from '../src/model/random.js';
import { defineCommand } from '../src/cli/command.js';
import { inScratchFolder, timeCommand } from './time-command.js';
import { countOption, printTables } from './common.js';

const HEADER =
  'name,role,app,cpu,cpu_limit,gpu,memory,memory_limit,disk,zone,phase,qos,creation_time,scheduled_time,deletion_time';
const ROWS_A_WRITE = 10_000;

function writeTrace(path: string, rows: number): void {
  const random = createRandom(1);
  const rowAt = (index: number): string => {
    const cpu = random.pick([2, 8, 12, 48]);
    const memory = random.pick([16, 40, 120, 500]);
    const start = 1_700_000_000 + 3 * index;
    const role = index % 4 === 0 ? 'HN' : 'CN';
    const labels = [`instance-${index}`, role, `application-${random.int(1, 200)}`];
    const sizes = [cpu, cpu, 1, `${memory}.0`, `${memory}.0`, '640.0'];
    return [
      ...labels,
      ...sizes,
      'zone-a',
      'Succeeded',
      'Guaranteed',
      start,
      start + 1,
      start + random.int(60, 3000),
    ].join(',');
  };
  appendFileSync(path, `${HEADER}\n`);
  for (let from = 0; from < rows; from += ROWS_A_WRITE)
    appendFileSync(
      path,
      `${range(Math.min(ROWS_A_WRITE, rows - from))
        .map((row) => rowAt(from + row))
        .join('\n')}\n`,
    );
}

export const command = defineCommand({
  options: { rows: countOption('In the longer table', 1e6) },
  run({ rows }) {
    const lines = [Math.floor(rows / 10), rows].flatMap((length) =>
      inScratchFolder((folder) => {
        const path = join(folder, 'trace.csv');
        writeTrace(path, length);
        return ['role=HN', 'role=HN,CN'].map((where) => {
          const flags = ['--capacity', 'cpu=96,memory=768', '--where', where, '--algorithm', 'first-color'];
          const { seconds, megabytes } = timeCommand(['solve', path, ...flags]);
          return [
            `${length}`,
            (statSync(path).size / 2 ** 20).toFixed(0),
            where,
            seconds.toFixed(1),
            megabytes.toFixed(0),
          ];
        });
      }),
    );
    printTables([
      {
        title: 'First-Color on a trace, with reading and checking',
        header: ['Rows', 'File MB', 'Where', 'Seconds', 'Peak MB'],
        rows: lines,
      },
    ]);
  },
});
