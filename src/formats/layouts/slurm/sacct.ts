// What the rows and cells mean in a table that Slurm wrote. The table reader gets these conventions, and knows no layout
// by name.
import { InputError, quote } from '../../../model/errors.js';
import { addExact, toRational, type Exact } from '../../../model/exact-number.js';
import { integer } from '../../../model/rational.js';
import type { ReadContext } from '../../draft.js';
import type { ReadOptions } from '../../read-options.js';
import { chosenColumns, isIgnored, isSameName } from '../../tables/columns/chosen.js';
import { splitSuffix } from '../../tables/resources/quantities.js';
import { sampleOf, type InputTable, type SampleRows } from '../../tables/table.js';
import { simplify } from '../../text/text.js';
import { secondsOf } from '../../times/dates.js';
import { asClock, clockOf, withHours } from '../../times/durations.js';
import { withTresColumns } from './tres.js';

const CLOCK = /^(\d{1,4}-)?(\d\d:)?[0-5]\d:[0-5]\d$/;
const NET_DURATION =
  'without suspended time, so a job that was suspended is too short here; Start and End have its true times';
const MEGABYTE = integer(2 ** 20);
/** A job's id and its step, as in 80.0, 80_1.batch or 80.exte+. */
const STEP = /^(\d+(?:_\d+|_\[[^\]]*\])?(?:\+\d+)?)\.(\d+(?:\+\d*)?|[a-z]*\+?)$/;
const JOB_OR_STEP = /^\d+([_+.]\S*)?$/;
const STEP_NAME = /^(batch|extern|interactive)$/;

/** Without these options, sacct gives only the last run of one's own jobs, since midnight. */
const SACCT_COMMAND = 'sacct -a -X -D -S YYYY-MM-DD --parsable2 --format=JobID,Start,End,NCPUS,ReqMem';

const SACCT_FIELD =
  /^(NCPUS|AllocCPUS|ReqCPUS|NNodes|AllocNodes|ReqMem|MaxRSS|AllocTRES|ReqTRES|ExitCode|ElapsedRaw|TimelimitRaw)$/;

/** Whether a name is one that only sacct gives a column. */
const isSacctField = (name: string): boolean => SACCT_FIELD.test(name);

export const mayBeSacctHeader = (header: readonly string[]): boolean =>
  header.some((name) => isSacctField(name) || /^Job(ID|IDRaw|Name)$/.test(name));

const found = (column: number): number | undefined => (column < 0 ? undefined : column);

function jobIdColumn({ header }: InputTable): number | undefined {
  const names = header.map((name) => name.toLowerCase().replace(/[ _]/g, ''));
  return found(names.indexOf('jobid')) ?? found(names.indexOf('jobidraw'));
}

/** One script named 1.batch does not make the names of jobs a column of ids. */
function columnWithSteps({ header }: InputTable, sample: SampleRows): number | undefined {
  const holdsSteps = (_: string, column: number): boolean => {
    const ids = sample.map((cells) => cells[column]).filter(Boolean);
    const hasNamedStep = ids.some((id) => STEP_NAME.test(STEP.exec(id)?.[2] ?? ''));
    return hasNamedStep && 2 * ids.filter((id) => JOB_OR_STEP.test(id)).length > ids.length;
  };
  return found(header.findIndex(holdsSteps));
}

function chosenIdColumn({ header }: InputTable, options: ReadOptions): number | undefined {
  const id = chosenColumns(options).get('id');
  if (id === undefined) return undefined;
  const byName = found(header.findIndex((name) => isSameName(name, id)));
  return byName ?? found(header.findIndex((_, column) => id === `${column + 1}`));
}

/** A job's steps have rows too, but are no further jobs. Outside sacct's own output, 7.1 may be an id like any other. */
function stepFinder(column: number, isSacct: boolean, expectsSteps: boolean): InputTable['excludes'] {
  const jobs = new Set<string>();
  return (cells) => {
    const id = cells[column];
    const [, job, step] = STEP.exec(id) ?? [];
    if (job !== undefined) {
      // Slurm lists a job before its steps, and counts them from 0.
      const isStep = isSacct || STEP_NAME.test(step) || (jobs.has(job) && (expectsSteps || step === '0'));
      expectsSteps ||= isStep;
      return isStep ? 'step' : undefined;
    }
    if (isSacct && id.endsWith('+'))
      throw new InputError(
        `the id ${quote(id)} is cut short, so a step cannot be told from a job; export again with "${SACCT_COMMAND}"`,
      );
    if (!isSacct) jobs.add(id);
    return undefined;
  };
}

/** The table with its steps excluded, and whether its columns or its ids show that it is Slurm's. */
function withoutSteps(table: InputTable, { options, warn }: ReadContext): [InputTable, isSlurm: boolean] {
  const { header, isHeaderless = false } = table;
  const sample = sampleOf(table);
  const byName = jobIdColumn(table);
  const byCells = columnWithSteps(table, sample);
  const column = byName ?? byCells ?? chosenIdColumn(table, options);
  const jobNames = header.indexOf('JobName');
  if ((byName ?? byCells) === undefined && sample.some((cells) => STEP_NAME.test(cells[jobNames] ?? '')))
    warn(
      `rows named batch or extern look like job steps, which count as jobs here; export again with "${SACCT_COMMAND}"`,
    );
  const hasSacctFields = header.some(isSacctField);
  if (column === undefined) return [table, hasSacctFields];
  const hasSacctId = /^JobID(Raw)?$/.test(header[column]);
  const isSacct = isHeaderless ? byCells !== undefined : hasSacctId && hasSacctFields;
  const sacctFormat = isHeaderless ? "Slurm's sacct output with no header" : "Slurm's sacct output";
  const jobs = {
    ...table,
    format: isSacct ? sacctFormat : table.format,
    idsRecur: hasSacctId && header.includes('Start'),
    timeAdvice: isSacct ? `"${SACCT_COMMAND}" prints what is needed` : undefined,
    excludes: stepFinder(column, isSacct, byName !== undefined || isHeaderless),
  };
  return [jobs, isSacct || (byName === undefined && hasSacctFields)];
}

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
    return { ...table, netDuration: elapsed, remarks: remarked(NET_DURATION) };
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
  const [jobs, isFromSlurm] = withoutSteps(given, context);
  const withResources = withTresColumns(jobs, context);
  const isSlurm = isFromSlurm || withResources !== undefined;
  const table = withSuspendedTime(withResources ?? jobs, isSlurm, context.options);
  return withSlurmSizes({ ...table, hasMinutesFirst: isSlurm, hasUnixTimes: isSlurm }, isSlurm);
}
