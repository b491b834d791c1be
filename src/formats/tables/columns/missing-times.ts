// The refusal of a table that does not say when its requests run.
import { range } from '../../../model/arrays.js';
import { InputError, quote, shellWord } from '../../../model/errors.js';
import type { TableView } from '../table.js';
import { columnFlag } from './chosen.js';
import { holdsDatesOrTimes, inOrderOfTime } from './date-columns.js';
import { durationField, mayBeResource } from './header.js';

const MOST_LISTED = 30;
const EVENTS = '--events COLUMN=START,END for a log of events';

interface Findings extends TableView {
  readonly fields: ReadonlyMap<string, number>;
  readonly isSchedule: boolean;
}

function adviceOn({ table: { header }, sample, fields, isSchedule }: Findings): string {
  const durationFlag = columnFlag('duration', header.find(durationField) ?? 'NAME');
  if (fields.has('start')) return `pass --column end=NAME or ${durationFlag}, or ${EVENTS}`;
  if (fields.has('end')) return `pass --column start=NAME or ${durationFlag}, or ${EVENTS}`;
  const capacityFlag = (name = 'NAME'): string => `--capacity ${shellWord(`${name}=AMOUNT`)}`;
  if (fields.has('duration')) {
    const length = header[fields.get('duration')!];
    const overlap = mayBeResource(length)
      ? `--all-overlap ${capacityFlag(length)} if ${quote(length)} is a size, as in a list of pieces to cut, or --all-overlap alone if it is a duration and all are released at 0`
      : '--all-overlap if all are released at 0';
    return `pass --column start=NAME, or ${overlap}`;
  }
  const dated = range(header.length).filter((column) => holdsDatesOrTimes(sample, column));
  const [start, end] =
    dated.length === 2 ? inOrderOfTime(sample, dated).map((column) => header[column]) : ['NAME', 'NAME'];
  const overlap = isSchedule
    ? `${durationFlag} if all are released at 0`
    : `${capacityFlag(header.find(mayBeResource))} if it has no times`;
  return `pass ${columnFlag('start', start)} ${columnFlag('end', end)}, or --all-overlap ${overlap}, or ${EVENTS}`;
}

export function missingTimes(findings: Findings): InputError {
  const { table, fields } = findings;
  let lacks = 'a start and an end';
  if (fields.has('start')) lacks = 'an end or a duration';
  else if (fields.has('end') || fields.has('duration')) lacks = 'a start';
  const names = table.header.filter(Boolean).slice(0, MOST_LISTED).map(quote).join(', ');
  const advice = table.timeAdvice ?? adviceOn(findings);
  return new InputError(`this table lacks ${lacks} among its columns ${names}; ${advice}`);
}
