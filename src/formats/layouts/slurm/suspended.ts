// sacct's Elapsed is End minus Start, less the time for which the job was suspended.
import { addExact, toRational, type Exact } from '../../../model/exact-number.js';
import type { ReadOptions } from '../../read-options.js';
import { chosenColumns, isIgnored, isSameName } from '../../tables/columns/header.js';
import type { InputTable } from '../../tables/table.js';
import { secondsOf } from '../../times/dates.js';
import { asClock, clockOf, withHours } from '../../times/durations.js';

const CLOCK = /^(\d{1,4}-)?(\d\d:)?[0-5]\d:[0-5]\d$/;

function secondsInCell(cell: string): Exact | undefined {
  if (/^\d{1,12}$/.test(cell)) return Number(cell);
  return CLOCK.test(cell) ? secondsOf(withHours(asClock(cell))) : undefined;
}

/** Makes Elapsed the time from Start to End where the table gives Suspended, and otherwise says that it may be less. */
export function withSuspendedTime(table: InputTable, isSlurm: boolean, options: ReadOptions): InputTable {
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
