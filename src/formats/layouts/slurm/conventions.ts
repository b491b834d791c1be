// What the cells mean in a table that Slurm wrote. The table reader gets these conventions, and knows no layout by name.
import { addExact, toRational, type Exact } from '../../../model/exact-number.js';
import { integer } from '../../../model/rational.js';
import type { ReadContext } from '../../draft.js';
import type { ReadOptions } from '../../read-options.js';
import { chosenColumns, isIgnored, isSameName } from '../../tables/columns/chosen.js';
import { simplify } from '../../tables/columns/header.js';
import { splitSuffix } from '../../tables/resources/quantities.js';
import type { InputTable } from '../../tables/table.js';
import { secondsOf } from '../../times/dates.js';
import { asClock, clockOf, withHours } from '../../times/durations.js';
import { isSacctField, withoutSteps } from './sacct.js';
import { withTresColumns } from './tres.js';

const CLOCK = /^(\d{1,4}-)?(\d\d:)?[0-5]\d:[0-5]\d$/;
const MEGABYTE = integer(2 ** 20);

/** A single column can show that it is Slurm's, by its name or by an n or a c after its sizes. */
export function withSlurmSizes(table: InputTable, isSlurm: boolean): InputTable {
  return {
    ...table,
    sizesOf(column, examples) {
      const name = table.header[column];
      const showsSlurm = simplify(name) === 'reqmem' || examples.some((cell) => splitSuffix(cell).per);
      if (!isSlurm && !showsSlurm) return {};
      return {
        bareSuffixIsBinary: true,
        plainHasUnit: isSacctField(name) || table.remarks?.has(column),
        plainFactor: name === 'ReqMem' ? MEGABYTE : undefined,
        // Old Slurm writes no memory as 0n or 0c.
        zero: /^0[nc?]$/,
      };
    },
  };
}

function secondsInCell(cell: string): Exact | undefined {
  if (/^\d{1,12}$/.test(cell)) return Number(cell);
  return CLOCK.test(cell) ? secondsOf(withHours(asClock(cell))) : undefined;
}

/** sacct's Elapsed leaves out suspended time. This adds it where the table gives it, and otherwise says so. */
function withSuspendedTime(table: InputTable, isSlurm: boolean, options: ReadOptions): InputTable {
  const { header } = table;
  const elapsed = header.findIndex((name) => /^Elapsed(Raw)?$/.test(name));
  const chosen = chosenColumns(options);
  // From any other start, as for a schedule of the submitted jobs, the time that a job ran is its length.
  const isAsRun =
    header.some((name) => /^(Start|End)$/.test(name)) && isSameName(chosen.get('start') ?? 'Start', 'Start');
  if (elapsed < 0 || !isAsRun || options.allOverlap) return table;
  if (!isSlurm && !header.some((name) => /^(JobID|JobIDRaw|Suspended)$/.test(name))) return table;
  const suspended = header.indexOf('Suspended');
  const remarked = (remark: string): InputTable['remarks'] =>
    new Map([...(table.remarks ?? []), [elapsed, remark]]);
  if (suspended < 0 || isIgnored('Suspended', options) || chosen.has('duration'))
    return {
      ...table,
      netDuration: elapsed,
      remarks: remarked(
        'without suspended time, so a job that was suspended is too short here; Start and End have its true times',
      ),
    };
  const misreadColumns = new Set(table.misreadColumns);
  return {
    ...table,
    remarks: remarked('read with the time in "Suspended" added'),
    misreadColumns,
    forEachRow: (visit) =>
      table.forEachRow((cells, line) => {
        const pause = /[1-9]/.test(cells[suspended] ?? '') ? secondsInCell(cells[suspended]) : undefined;
        const run = pause && secondsInCell(cells[elapsed] ?? '');
        if (!pause || run === undefined) return visit(cells, line);
        misreadColumns.add(elapsed);
        const total = addExact(run, pause);
        const withPause = [...cells];
        withPause[elapsed] = header[elapsed] === 'ElapsedRaw' ? `${total}` : clockOf(toRational(total));
        return visit(withPause, line);
      }),
  };
}

/** A table that shows no sign of Slurm keeps the usual meaning of its cells. */
export function withSlurmConventions(given: InputTable, context: ReadContext): InputTable {
  const { jobs, isSlurm: isFromSlurm } = withoutSteps(given, context);
  const withResources = withTresColumns(jobs, context);
  const isSlurm = isFromSlurm || withResources !== undefined;
  const table = withSuspendedTime(withResources ?? jobs, isSlurm, context.options);
  return withSlurmSizes({ ...table, hasMinutesFirst: isSlurm, hasUnixTimes: isSlurm }, isSlurm);
}
