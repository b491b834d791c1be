// The jobs in what Slurm's sacct prints. A job's steps have rows too, but run inside it and are no further jobs.
import { InputError, quote } from '../../../model/errors.js';
import type { ReadContext } from '../../draft.js';
import type { ReadOptions } from '../../read-options.js';
import { chosenColumns, isSameName } from '../../tables/columns/chosen.js';
import { sampleOf, type InputTable, type SampleRows } from '../../tables/table.js';

/** A job's id and its step, as in 80.0, 80_1.batch or 80.exte+. */
const STEP = /^(\d+(?:_\d+|_\[[^\]]*\])?(?:\+\d+)?)\.(\d+(?:\+\d*)?|[a-z]*\+?)$/;
const JOB_OR_STEP = /^\d+([_+.]\S*)?$/;
const STEP_NAME = /^(batch|extern|interactive)$/;

/** Without these options, sacct gives only the last run of one's own jobs, since midnight. */
const SACCT_COMMAND = 'sacct -a -X -D -S YYYY-MM-DD --parsable2 --format=JobID,Start,End,NCPUS,ReqMem';

const SACCT_FIELD =
  /^(NCPUS|AllocCPUS|ReqCPUS|NNodes|AllocNodes|ReqMem|MaxRSS|AllocTRES|ReqTRES|ExitCode|ElapsedRaw|TimelimitRaw)$/;

/** Whether a name is one that only sacct gives a column. */
export const isSacctField = (name: string): boolean => SACCT_FIELD.test(name);

export const mayBeSacctHeader = (header: readonly string[]): boolean =>
  header.some((name) => isSacctField(name) || /^Job(ID|IDRaw|Name)$/.test(name));

const isNamedStep = (id: string): boolean => STEP_NAME.test(STEP.exec(id)?.[2] ?? '');

const found = (column: number): number | undefined => (column < 0 ? undefined : column);

function jobIdColumn({ header }: InputTable): number | undefined {
  const names = header.map((name) => name.toLowerCase().replace(/[ _]/g, ''));
  return found(names.indexOf('jobid')) ?? found(names.indexOf('jobidraw'));
}

/** One script named 1.batch does not make the names of jobs a column of ids. */
function columnWithSteps({ header }: InputTable, sample: SampleRows): number | undefined {
  const holdsSteps = (_: string, column: number): boolean => {
    const ids = sample.map((cells) => cells[column]).filter(Boolean);
    return ids.some(isNamedStep) && 2 * ids.filter((id) => JOB_OR_STEP.test(id)).length > ids.length;
  };
  return found(header.findIndex(holdsSteps));
}

function chosenIdColumn({ header }: InputTable, options: ReadOptions): number | undefined {
  const id = chosenColumns(options).get('id');
  if (id === undefined) return undefined;
  const byName = found(header.findIndex((name) => isSameName(name, id)));
  return byName ?? found(header.findIndex((_, column) => id === `${column + 1}`));
}

/** Tells which rows are steps. Outside sacct's own output, 7.1 may be an id like any other. */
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
export function withoutSteps(
  table: InputTable,
  context: ReadContext,
): { jobs: InputTable; isSlurm: boolean } {
  const { options, warn } = context;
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
  if (column === undefined) return { jobs: table, isSlurm: hasSacctFields };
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
  return { jobs, isSlurm: isSacct || (byName === undefined && hasSacctFields) };
}
