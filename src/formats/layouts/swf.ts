// The Standard Workload Format of the Parallel Workloads Archive: 18 numbers for each job, where -1 means unknown.
import { count } from '../../model/errors.js';
import { addExact, fromRational, parseExact, toRational } from '../../model/exact-number.js';
import { multiply } from '../../model/rational.js';
import type { ReadContext } from '../draft.js';
import { chosenPositions } from '../tables/columns/positions.js';
import { faultyCell, type InputTable } from '../tables/table.js';
import { HEAD_LENGTH, isComment, linesOf } from '../text/text.js';

const FIELDS = (
  'job submit wait run processors cpu_time memory requested_processors requested_time requested_memory ' +
  'status user group executable queue partition preceding_job think_time'
).split(' ');
/** The position of each field. */
const AT = Object.fromEntries(FIELDS.map((name, column) => [name, column]));
const NUMBER = /^-?\d{1,40}(\.\d{0,40})?(e[+-]?\d\d?)?$/i;
/** A job that was interrupted has a line with one of these for each part, and may have one for the whole. */
const PARTIAL_STATUSES = [2, 3, 4];
/** Finds such a line without splitting every line. */
const PART_LINE = /^[ \t]*(?:[^\s;]+[ \t]+){10}[234](?:\.0*)?[ \t]/m;

export const SWF_WIDTH = FIELDS.length;

function* jobsIn(text: string): Generator<{ line: number; cells: string[] }> {
  for (const { line, content } of linesOf(text))
    if (!content.startsWith(';') && !isComment(content)) yield { line, cells: content.split(/\s+/, 100) };
}

/** An unknown value becomes an empty cell. */
const known = (cell: string): string => (Number(cell) === -1 ? '' : cell);

/** The log gives memory for each processor. */
function wholeMemory(each: string, processors: string): string {
  if (!NUMBER.test(each)) return each;
  if (!NUMBER.test(processors))
    return faultyCell('the memory is for each processor, and their number is unknown');
  return `${fromRational(multiply(toRational(parseExact(each)), toRational(parseExact(processors))))}`;
}

const isPart = (cells: readonly string[]): boolean => PARTIAL_STATUSES.includes(Number(cells[AT.status]));

/** A cell that is no number is passed on, for the table reader to refuse. */
function sumOf(first: string, second: string): string {
  if (!NUMBER.test(first)) return first;
  if (!NUMBER.test(second)) return second;
  return `${addExact(parseExact(first), parseExact(second))}`;
}

/** The jobs that have lines for their parts and none for the whole. */
function jobsInPartsOnly(text: string): Set<string> {
  const jobs = new Set<string>();
  if (!PART_LINE.test(text)) return jobs;
  for (const { cells } of jobsIn(text)) if (isPart(cells)) jobs.add(cells[0]);
  for (const { cells } of jobsIn(text)) if (!isPart(cells)) jobs.delete(cells[0]);
  return jobs;
}

/** A line's cells, with its start added. A job's later parts have no submit time, and wait from `previousEnd`. */
function rowOf(written: readonly string[], previousEnd = ''): string[] {
  if (written.length !== SWF_WIDTH) {
    const fault = faultyCell(`the line has ${written.length} numbers, not ${SWF_WIDTH}`);
    return Array<string>(SWF_WIDTH + 1).fill(fault);
  }
  const cells = written.map(known);
  cells[AT.processors] ||= cells[AT.requested_processors];
  cells[AT.memory] = wholeMemory(cells[AT.memory], cells[AT.processors]);
  const requested = cells[AT.requested_processors] || cells[AT.processors];
  cells[AT.requested_memory] = wholeMemory(cells[AT.requested_memory], requested);
  const wait = cells[AT.wait] || '0';
  const start = sumOf(cells[AT.submit], wait);
  // Some logs repeat the job's submit time on each part.
  const follows = previousEnd !== '' && (start === '' || Number(start) < Number(previousEnd));
  return [...cells, follows ? sumOf(previousEnd, wait) : start];
}

/** Undefined if the first line below the comments is no job, or the user gives positions. A job starts when it has waited. */
export function swfTable(text: string, { options, note, misreadBy }: ReadContext): InputTable | undefined {
  if (chosenPositions(options)) return undefined;
  const [first] = jobsIn(text);
  if (first?.cells.length !== SWF_WIDTH || !first.cells.every((cell) => NUMBER.test(cell))) return undefined;
  if (!/^(-1|[0-5])(\.0*)?$/.test(first.cells[AT.status])) return undefined;
  const machine = /^;\s*MaxProcs:\s*(\d+)/m.exec(text.slice(0, HEAD_LENGTH))?.[1];
  const inParts = jobsInPartsOnly(text);
  if (inParts.size > 0) {
    note(`no line sums up the parts of ${count(inParts.size, 'job')}, so each part is a request`);
    misreadBy.add('0.2');
  }
  return {
    format: 'the Standard Workload Format',
    header: [...FIELDS, 'start'],
    line: first.line,
    fields: { id: 'job', start: 'start', duration: 'run', weight: 'processors' },
    remarks: new Map([
      [AT.memory, "the log's kilobytes for each processor, times the processors"],
      [AT.requested_memory, "the log's kilobytes for each processor, times the requested processors"],
    ]),
    limitAdvice: machine && `the whole machine has ${machine} processors`,
    idsRecur: inParts.size > 0,
    excludes(cells) {
      if (cells[AT.run] === '') return 'neverRan';
      return isPart(cells) && !inParts.has(cells[0]) ? 'partial' : undefined;
    },
    forEachRow(visit) {
      let noWait = 0;
      let noProcessors = 0;
      const partEnds = new Map<string, string>();
      for (const { line, cells: written } of jobsIn(text)) {
        if (written.length === SWF_WIDTH && known(written[AT.run]) !== '') {
          if (known(written[AT.wait]) === '') noWait++;
          if (known(written[AT.processors]) === '') noProcessors++;
        }
        const row = rowOf(written, partEnds.get(written[0]));
        if (inParts.has(written[0])) partEnds.set(written[0], sumOf(row[SWF_WIDTH], row[AT.run]));
        if (visit(row, line) === false) return;
      }
      if (noWait > 0)
        note(`no wait time is known for ${count(noWait, 'job')}, so the start is the submit time`);
      if (noProcessors > 0)
        note(
          `no allocated processors are known for ${count(noProcessors, 'job')}, so the requested ones count`,
        );
    },
  };
}
