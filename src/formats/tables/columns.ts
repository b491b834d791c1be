// Which column of a table becomes which field.
import { groupBy, range } from '../../model/arrays.js';
import { InputError, quote, unknownName } from '../../model/errors.js';
import { capacitiesOf, type ReadOptions } from '../read-options.js';
import { dateBeside, holdsTimesOfDay } from './date-columns.js';
import { findEvents, type EventColumn } from './events.js';
import {
  chosenColumns,
  DATE_FIELDS,
  durationByUnit,
  durationField,
  idParts,
  isSameName,
  isWeightField,
  knownField,
  lastResortField,
  mayBeId,
  plainName,
  simplify,
} from './header.js';
import { missingTimes } from './missing-times.js';
import type { Sample, InputTable } from './table.js';

const TIMES = ['start', 'end', 'duration'] as const;

export interface Columns {
  readonly fields: ReadonlyMap<string, number>;
  /** The fields that `--column` names. Not all may have become fields. */
  readonly named: ReadonlyMap<string, number>;
  /** The columns that together are the id; the field is the first of them. */
  readonly ids: readonly number[];
  /** The columns that `--capacity` names, with what a server has of each. */
  readonly resources: readonly { readonly column: number; readonly capacity: string }[];
  readonly events?: EventColumn;
  /** Of start, end and duration, the one that the other two settle. */
  readonly restated?: { readonly field: (typeof TIMES)[number]; readonly column: number };
  readonly ignored: ReadonlySet<number>;
  /** See Draft. */
  readonly correctedAgain: boolean;
}

type FieldOf = (name: string) => string | undefined;

/** A column by its name, or by its position from 1. */
export function findColumn(header: readonly string[], name: string): number {
  const named = range(header.length).filter((index) => isSameName(header[index], name));
  const exact = named.length > 1 ? named.filter((index) => header[index] === name) : named;
  if (exact.length === 1) return exact[0];
  if (named.length > 1)
    throw new InputError(
      `the columns ${named.map((index) => index + 1).join(' and ')} are each named ${quote(name)}; give a position instead`,
    );
  if (/^[1-9]\d*$/.test(name) && Number(name) <= header.length) return Number(name) - 1;
  throw new InputError(
    unknownName('column', name, header.filter(Boolean).slice(0, 50)).replace(/^unknown/, 'no'),
  );
}

/** The columns that the flags name. */
function namedColumns(
  header: readonly string[],
  options: ReadOptions,
): Pick<Columns, 'named' | 'ids' | 'resources' | 'ignored'> {
  const find = (name: string | number): number => findColumn(header, String(name).trim());
  const has = (name: string): boolean => header.some((cell) => isSameName(cell, name));
  const names = chosenColumns(options);
  const id = names.get('id');
  const ids = id === undefined ? [] : (has(id) ? [id] : idParts(id)).map(find);
  const named = new Map([...names].map(([field, name]) => [field, field === 'id' ? ids[0] : find(name)]));
  const resources = capacitiesOf(options).map(([name, capacity]) => ({
    column: has(name) ? find(name) : (named.get(name) ?? find(name)),
    capacity,
  }));
  const ignored = new Set([options.ignore ?? []].flat().map(find));
  const claimed = [...named.values(), ...ids, ...resources.map(({ column }) => column)];
  const both = claimed.find((column) => ignored.has(column));
  if (both !== undefined) throw new InputError(`the column ${quote(header[both])} is both named and ignored`);
  if (new Set(resources.map(({ column }) => column)).size < resources.length)
    throw new InputError('--capacity names a column twice');
  if (!options.allOverlap && named.has('start') && named.get('start') === named.get('end'))
    throw new InputError(`--column names ${quote(header[named.get('end')!])} as both the start and the end`);
  return { named, ids, resources, ignored };
}

/** Gives fields their columns by name, each column at most once. */
class Assignment {
  constructor(
    private readonly header: readonly string[],
    readonly fields: Map<string, number>,
    /** The columns that no flag and no field has taken. */
    public free: readonly number[],
  ) {}

  get times(): number {
    return TIMES.filter((field) => this.fields.has(field)).length;
  }

  candidates(field: string, fieldOf: FieldOf): number[] {
    return this.free.filter((column) => fieldOf(this.header[column]) === field);
  }

  set(field: string, column: number): void {
    this.fields.set(field, column);
    this.free = this.free.filter((other) => other !== column);
  }

  /** Fills each wanted field that is still open. */
  take(wanted: (field: string) => boolean, fieldOf: FieldOf): void {
    for (const [field, columns] of groupBy(this.free, (column) => fieldOf(this.header[column])))
      if (field !== undefined && !this.fields.has(field) && wanted(field)) this.choose(field, columns);
  }

  /** A date and a time in two columns go together. Otherwise only one column can be meant. */
  private choose(field: string, columns: readonly number[]): void {
    const { header } = this;
    const dates = columns.filter((column) => /date$/.test(plainName(header[column])));
    if (columns.length === 2 && dates.length === 1 && (field === 'start' || field === 'end')) {
      this.set(`${field}_date`, dates[0]);
      this.set(field, columns[0] === dates[0] ? columns[1] : columns[0]);
      return;
    }
    const ownName = columns.filter((column) => simplify(header[column]) === simplify(field));
    if (columns.length > 1 && ownName.length !== 1) {
      const names = columns.map((column) => quote(header[column])).join(' and ');
      throw new InputError(
        `the columns ${names} could each be the ${field}; choose one with --column ${field}=NAME`,
      );
    }
    this.set(field, ownName[0] ?? columns[0]);
  }
}

/** A named date goes with a time of day. Where the table has none for it, the date is the whole time. */
function settleNamedDates(assignment: Assignment, sample: Sample, usual: FieldOf): void {
  const { fields } = assignment;
  for (const [dateField, field] of DATE_FIELDS) {
    const date = fields.get(dateField);
    if (date === undefined) continue;
    const clocks = assignment.candidates(field, usual).filter((column) => holdsTimesOfDay(sample, column));
    if (!fields.has(field)) assignment.set(field, clocks.length === 1 ? clocks[0] : date);
    if (fields.get(field) === date) fields.delete(dateField);
  }
}

/** Any two of the three settle the third, and what the user named goes first. */
function takeTimes(assignment: Assignment, usual: FieldOf): void {
  for (const fieldOf of [usual, lastResortField])
    for (const time of TIMES) if (assignment.times < 2) assignment.take((field) => field === time, fieldOf);
  if (assignment.times === 1) assignment.take(() => true, durationByUnit);
}

function takeRestated(assignment: Assignment, { fields: layoutFields }: InputTable): Columns['restated'] {
  const { fields } = assignment;
  if (assignment.times === 3) {
    const column = fields.get('duration')!;
    fields.delete('duration');
    return { field: 'duration', column };
  }
  if (layoutFields || assignment.times < 2) return undefined;
  const field = TIMES.find((time) => !fields.has(time))!;
  // A job may be created long before it starts, so a start counts only by its usual names.
  const ways = { start: [knownField], end: [knownField, lastResortField], duration: [durationField] }[field];
  const columns = ways
    .map((fieldOf) => assignment.candidates(field, fieldOf))
    .find(({ length }) => length > 0);
  if (!columns || (columns.length > 1 && field !== 'duration')) return undefined;
  return { field, column: columns[0] };
}

/** Where the start has a date, an end or a deadline must not borrow it while the table gives its own. */
function takeLaterDates(assignment: Assignment, header: readonly string[], sample: Sample): void {
  const { fields } = assignment;
  if (!fields.has('date') && !fields.has('start_date')) return;
  for (const field of ['end', 'deadline']) {
    const clock = fields.get(field);
    if (clock === undefined || fields.has(`${field}_date`)) continue;
    const date = dateBeside(clock, assignment.free, header, sample);
    if (date !== undefined) assignment.set(`${field}_date`, date);
  }
}

export function columnsOf(table: InputTable, sample: Sample, options: ReadOptions): Columns {
  const { header } = table;
  const { allOverlap, deadlines: isSchedule } = options;
  if (allOverlap && options.events !== undefined)
    throw new InputError('--events pairs rows by their times, and --all-overlap sets those aside; keep one');
  const { named, ids, resources, ignored } = namedColumns(header, options);
  const taken = new Set([...named.values(), ...ids, ...resources.map(({ column }) => column), ...ignored]);
  const free = range(header.length).filter((column) => !taken.has(column));
  const assignment = new Assignment(header, new Map(named), free);
  const { fields } = assignment;
  const usual: FieldOf = table.fields
    ? (name) => Object.keys(table.fields!).find((field) => table.fields![field] === name)
    : knownField;
  settleNamedDates(assignment, sample, usual);
  const hasNamedDates = [...DATE_FIELDS.keys()].some((field) => fields.has(field));

  let events: EventColumn | undefined;
  let restated: Columns['restated'];
  if (allOverlap) {
    fields.delete('start');
    fields.delete('end');
    // The number of servers does not depend on the lengths, but a schedule does.
    if (isSchedule) assignment.take((field) => field === 'duration', table.fields ? usual : durationField);
  } else {
    if (options.events === undefined) takeTimes(assignment, usual);
    restated = takeRestated(assignment, table);
    if (assignment.times < 2) {
      events = findEvents(header, sample, assignment.free, options, (name) => findColumn(header, name));
      if (!events) throw missingTimes(table, sample, fields, isSchedule === true);
      for (const time of TIMES) fields.delete(time);
      assignment.free = assignment.free.filter((column) => column !== events!.column);
      assignment.take((field) => field === 'time', usual);
    }
  }
  const lacksOwnTimes = allOverlap || events !== undefined;
  assignment.take((field) => {
    if (field === 'deadline') return isSchedule === true || !lacksOwnTimes;
    return ![...TIMES, 'time'].includes(field) && !(resources.length > 0 && isWeightField(field));
  }, usual);
  if (events) {
    assignment.take(
      (field) => field === 'id',
      (name) => (mayBeId(name) ? 'id' : undefined),
    );
    const lacking = ['time', 'id'].find((field) => !fields.has(field));
    if (lacking)
      throw new InputError(
        `a log of events needs a column ${lacking}; name it with --column ${lacking}=NAME`,
      );
  }
  const fieldsBefore = fields.size;
  takeLaterDates(assignment, header, sample);
  return {
    fields,
    named,
    ids: ids.length === 0 && fields.has('id') ? [fields.get('id')!] : ids,
    resources,
    events,
    restated,
    ignored,
    correctedAgain:
      hasNamedDates ||
      fields.size > fieldsBefore ||
      (lacksOwnTimes && (fields.has('duration') || fields.has('deadline'))),
  };
}
