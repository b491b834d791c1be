// What Slurm's sacct prints. With --parsable it is a table with bars; by default its columns have fixed widths.
import { InputError, quote } from '../../model/errors.js';
import type { ReadOptions } from '../read-options.js';
import { chosenColumns, isSameName } from '../tables/header.js';
import { isSacctField } from '../tables/slurm-fields.js';
import { HEADER_LINES, sampleOf, type InputTable } from '../tables/table.js';
import { linesOf, type Note } from '../text/text.js';

const RULE = /^\s*-{3,}(\s+-+)+\s*$/;
const STEP = /^(\d+(?:_\d+|_\[[^\]]*\])?(?:\+\d+)?)\.(\d+(?:\+\d*)?|[a-z]*\+?)$/;
const JOB_OR_STEP = /^\d+([_+.]\S*)?$/;
const STEP_NAME = /^(batch|extern|interactive)$/;

/** Without these options, sacct gives only the last run of one's own jobs, since midnight. */
export const SACCT_COMMAND = 'sacct -a -X -D -S YYYY-MM-DD --parsable2 --format=JobID,Start,End,NCPUS,ReqMem';

/** A table whose header is underlined with dashes, which show its columns. Undefined if there is none. */
export function fixedWidthTable(text: string): InputTable | undefined {
  const head = text.slice(0, 1_000_000).split('\n', HEADER_LINES);
  const rule = head.findIndex((line) => RULE.test(line));
  if (rule < 1) return undefined;
  const title = head.findLastIndex((line, index) => index < rule && line.trim() !== '');
  const starts = [...head[rule].matchAll(/-+/g)].map(({ index }) => index);
  const isAligned = (line: string): boolean =>
    starts.slice(1).every((start) => /\s/.test(line[start - 1] ?? ' '));
  if (title < 0 || !isAligned(head[title])) return undefined;
  // A line whose spacing was changed is split at its spaces, and must then have a word for each column.
  const cellsOf = (line: string): string[] =>
    isAligned(line)
      ? starts.map((start, column) => line.slice(column === 0 ? 0 : start, starts[column + 1]).trim())
      : line.trim().split(/\s+/);
  return {
    format: 'a table of fixed widths',
    header: cellsOf(head[title]),
    line: title + 1,
    forEachRow(visit) {
      for (const { line, whole } of linesOf(text))
        if (line > rule + 1 && visit(cellsOf(whole), line) === false) return;
    },
  };
}

const isNamedStep = (id: string): boolean => STEP_NAME.test(STEP.exec(id)?.[2] ?? '');

const found = (column: number): number | undefined => (column < 0 ? undefined : column);

function jobIdColumn({ header }: InputTable): number | undefined {
  const names = header.map((name) => name.toLowerCase().replace(/[ _]/g, ''));
  return found(names.indexOf('jobid')) ?? found(names.indexOf('jobidraw'));
}

/** One script named 1.batch does not make the names of jobs a column of ids. */
function columnWithSteps({ header }: InputTable, sample: readonly (readonly string[])[]): number | undefined {
  const holdsSteps = (_: string, column: number): boolean => {
    const ids = sample.map((cells) => cells[column]).filter(Boolean);
    return ids.some(isNamedStep) && 2 * ids.filter((id) => JOB_OR_STEP.test(id)).length > ids.length;
  };
  return found(header.findIndex(holdsSteps));
}

function chosenIdColumn({ header }: InputTable, options: ReadOptions): number | undefined {
  const id = chosenColumns(options).get('id');
  if (id === undefined) return undefined;
  return (
    found(header.findIndex((name) => isSameName(name, id))) ??
    found(header.findIndex((_, column) => id === `${column + 1}`))
  );
}

/** A job's steps run inside it, and are no further jobs. */
export function withoutSteps(table: InputTable, options: ReadOptions, note: Note): InputTable {
  const { header, isHeaderless = false } = table;
  const sample = sampleOf(table);
  const [named, shown] = [jobIdColumn(table), columnWithSteps(table, sample)];
  const column = named ?? shown ?? chosenIdColumn(table, options);
  const names = header.indexOf('JobName');
  if ((named ?? shown) === undefined && sample.some((cells) => STEP_NAME.test(cells[names] ?? '')))
    note(
      `rows named batch or extern look like job steps, which count as jobs here; export again with "${SACCT_COMMAND}"`,
      'warning',
    );
  const hasSacctFields = header.some(isSacctField);
  if (column === undefined) return { ...table, isSlurm: hasSacctFields };
  const isSacct = isHeaderless ? shown !== undefined : /^JobID(Raw)?$/.test(header[column]) && hasSacctFields;
  const jobs = new Set<string>();
  let expectsSteps = named !== undefined || isHeaderless;
  return {
    ...table,
    isSlurm: isSacct || (named === undefined && hasSacctFields),
    format: isSacct ? `Slurm's sacct output${isHeaderless ? ' with no header' : ''}` : table.format,
    idsRecur: !isHeaderless && /^JobID(Raw)?$/.test(header[column]) && header.includes('Start'),
    timeAdvice: isSacct ? `"${SACCT_COMMAND}" prints what is needed` : undefined,
    excludes(cells) {
      const id = cells[column];
      const [, job, step] = STEP.exec(id) ?? [];
      if (job !== undefined) {
        // Elsewhere 7.1 may be an id like any other, unless there is a job 7. Slurm counts steps from 0.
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
    },
  };
}
