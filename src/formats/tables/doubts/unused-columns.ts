// A column that went unused and could change the answer gets a warning, with the flag that would use it.
import { InputError, quote, shellWord } from '../../../model/errors.js';
import { toFloat, type Exact } from '../../../model/exact-number.js';
import { looksNumeric } from '../../text/decimals.js';
import { simplify, wordsOf } from '../../text/text.js';
import { FIRST_DATE, isDay, isTimeOfDay } from '../../times/dates.js';
import { columnFlag } from '../columns/chosen.js';
import { dateBeside, inOrderOfTime, isWeekday, namesakes, runsBackwards } from '../columns/date-columns.js';
import { durationField, mayBeDeadline, mayBeResource } from '../columns/guesses.js';
import { EXTRA_TIME_COLUMNS, knownField } from '../columns/header.js';
import { looksLikeValue } from '../columns/positions.js';
import { listedAmounts } from '../resources/amount-lists.js';
import { splitSuffix } from '../resources/quantities.js';
import { firstValue, holds, isFaulty, valuesIn } from '../table.js';
import { ENDS_WARNING, MOST_COLUMNS_LISTED, warnOfUnused, type ColumnUsage } from './column-usage.js';

const DAY = /(?<!\bper )\b(date|day|weekday|datum|wochentag|fecha|jour|giorno)\b|^(d[ií]a|дата|日期)$/;
/** Plain times up to this may be hours, minutes or the digits of a clock. */
const LAST_CLOCK = 2400;
const COPIES =
  /^(count|quantity|qty|pcs|pieces|anzahl|menge|stück(zahl)?|quantité|cantidad|replicas|multiplicity|amount|n(um)?(instances|tasks)|inst(ance)?s?(num|count)|instances)$/;
const MAY_BE_DURATION = /time|proc|burst|exec|run|dur|^p( ?[ij])?$/;
const SUBMIT = /submi|queue/i;

type Test = (text: string) => boolean;

const isAmount: Test = (cell) =>
  isFaulty(cell) || (listedAmounts(cell) ?? [cell]).every((part) => looksNumeric(splitSuffix(part).digits));

/** The unused columns whose name, and most of whose values, pass these tests. */
function unusedLike({ table, sample, unused }: ColumnUsage, isName: Test, isValue: Test): number[] {
  const fits = (column: number): boolean => {
    if (!isName(table.header[column])) return false;
    const cells = valuesIn(sample, column);
    if (cells.length === 0) return isValue(firstValue(table, column));
    return 2 * cells.filter(isValue).length > cells.length;
  };
  return unused.filter(fits).slice(0, MOST_COLUMNS_LISTED);
}

/** Their names, the likeliest first. */
function unusedResources(usage: ColumnUsage): string[] {
  const names = unusedLike(usage, mayBeResource, isAmount).map((column) => usage.table.header[column]);
  // Kubernetes places by what is requested, not by its limit.
  const isLimit: Test = (name) => /limit/i.test(name);
  return [...names.filter((name) => !isLimit(name)), ...names.filter(isLimit)];
}

/** The flag that would add a resource to those in use. */
function capacityFlag({ table, columns, amounts, options }: ColumnUsage, name: string): string {
  const kept = columns.resources.map(({ column, capacity }) => `${table.header[column]}=${capacity}`);
  const amount = amounts.problem === 'bounded' ? (options.k ?? 'AMOUNT') : 'AMOUNT';
  return `--capacity ${shellWord([...kept, `${name}=${amount}`].join(','))}`;
}

/** Refuses a table whose problem needs a k that no flag gives. An unused resource may be what the user meant. */
export function requireServerLimit(usage: ColumnUsage): void {
  const { table, amounts, options } = usage;
  const needsK = amounts.problem === 'bounded' || amounts.problem === 'weighted';
  if (!needsK || (options.k ?? amounts.k) !== undefined) return;
  const advice = ['pass --k, and --h for category limits'];
  const [resource] = unusedResources(usage);
  if (resource !== undefined) advice.push(`or name its resources, as in ${capacityFlag(usage, resource)}`);
  if (table.limitAdvice) advice.push(table.limitAdvice);
  throw new InputError(
    `this table is a ${amounts.problem} instance and does not say what a server holds; ${advice.join('; ')}`,
  );
}

function warnOfResources(usage: ColumnUsage): void {
  const { table, columns, amounts, options, warn } = usage;
  const names = unusedResources(usage);
  if (names.length === 0) return;
  const weights = [...amounts.columns.values()].map((column) => quote(table.header[column]));
  const role = weights.length > 1 ? 'count as resources' : 'counts as the weight';
  const present =
    weights.length === 0 ? 'each row counts as one request' : `only ${weights.join(', ')} ${role}`;
  const replacesK = columns.resources.length === 0 && options.k !== undefined;
  const flag = capacityFlag(usage, names[0]) + (replacesK ? ' in place of --k' : '');
  warn(`${present}, and ${names.map(quote).join(', ')} went unused; ${flag} may be meant ${ENDS_WARNING}`);
}

function warnOfCopies(usage: ColumnUsage): void {
  if (usage.used.has('copies')) return;
  const [column] = unusedLike(usage, (name) => COPIES.test(simplify(name)), isAmount);
  if (column === undefined) return;
  const name = usage.table.header[column];
  const flag = columnFlag('copies', name);
  usage.warn(`${quote(name)} went unused; if it counts the requests of a row, pass ${flag}`);
}

const hasStartDate = ({ used }: ColumnUsage): boolean => used.has('date') || used.has('start_date');

/** The field that each unused date would fill. A date that is named after no time takes the next field that is open. */
function dateFields(usage: ColumnUsage, dates: readonly number[]): Map<string, number> {
  const { sample, used } = usage;
  const dateOf = (field: string): number | undefined =>
    used.has(field) ? dateBeside(used.get(field)!, dates, usage) : undefined;
  const unmatched = dates.filter((date) => date !== dateOf('start') && date !== dateOf('end'));
  const others = unmatched.length === 2 ? inOrderOfTime(sample, unmatched) : unmatched;
  const start = hasStartDate(usage) ? undefined : (dateOf('start') ?? others.shift());
  const startDate = start ?? used.get('start_date') ?? used.get('date');
  const mayEnd = (date: number): boolean =>
    startDate === undefined || !runsBackwards(sample, startDate, date);
  const end = used.has('end') ? (dateOf('end') ?? others.find(mayEnd)) : undefined;
  const fields = new Map<string, number>();
  if (start !== undefined) fields.set(end === undefined ? 'date' : 'start_date', start);
  if (end !== undefined) fields.set('end_date', end);
  return fields;
}

/**
 * Times that do not count from 1970 may start again on each day, and the days would then lie on top of each other.
 * `time` is one of the table's times, as a number.
 */
function warnOfDates(usage: ColumnUsage, time: Exact | undefined): void {
  const { table, sample, columns, used } = usage;
  const isJoined = hasStartDate(usage);
  const endBorrowsDate = isJoined && !used.has('end_date') && holds(isTimeOfDay, sample, used.get('end'));
  const areClocks = holds(isTimeOfDay, sample, used.get('start') ?? used.get('end') ?? used.get('time'));
  const lacksDays = time === undefined ? areClocks && !isJoined : toFloat(time) <= FIRST_DATE;
  if (!endBorrowsDate && !lacksDays) return;
  const mayBeClocks = areClocks || toFloat(time ?? 0) <= LAST_CLOCK;
  const candidates = (areClocks ? usage.unusedWithUnnamed : usage.unused).filter(
    (column) => ![...columns.named.values()].includes(column) && !mayBeDeadline(table.header[column]),
  );
  const dates = mayBeClocks ? candidates.filter((column) => holds(isDay, sample, column)) : [];
  const fields = dateFields(usage, dates);
  const keyOf = (column: number): string => table.header[column] || `${column + 1}`;
  const effect = isJoined
    ? 'each request ends on the day of its start'
    : 'rows of different days can overlap';
  if (areClocks && fields.size > 0) {
    const flags = [...fields].map(([field, column]) => columnFlag(field, keyOf(column)));
    warnOfUnused(usage, [...fields.values()], effect, `${flags.join(' ')} may be meant`);
    return;
  }
  if (isJoined) return;
  const isNamedDay = (column: number): boolean => DAY.test(wordsOf(table.header[column]));
  const day = dates[0] ?? candidates.find((column) => isNamedDay(column) || holds(isWeekday, sample, column));
  if (day === undefined) return;
  const advice = `--where ${shellWord(`${keyOf(day)}=VALUE`)} reads one day, and ${columnFlag('date', keyOf(day))} joins only dates such as 2024-03-13 to times such as 9:30`;
  warnOfUnused(usage, [day], effect, advice);
}

/** A day that is read as a whole time is its midnight. Its time of day is named after it, or comes next. */
function warnOfTimesOfDay(usage: ColumnUsage): void {
  const { table, sample, used, unused } = usage;
  const { header } = table;
  const clocks = unused.filter(
    (column) => holds(isTimeOfDay, sample, column) && !durationField(header[column]),
  );
  const missed: number[] = [];
  const flags: string[] = [];
  for (const field of ['start', 'end', ...EXTRA_TIME_COLUMNS, 'time']) {
    const day = used.get(field);
    if (day === undefined || !holds(isDay, sample, day)) continue;
    const clock = namesakes(day, clocks, header)[0] ?? clocks.find((column) => column === day + 1);
    if (clock === undefined) continue;
    const dateField = field === 'time' ? 'date' : `${field}_date`;
    missed.push(clock);
    flags.push(columnFlag(field, header[clock]), columnFlag(dateField, header[day]));
  }
  if (missed.length > 0)
    warnOfUnused(usage, missed, 'each day counts from its midnight', `${flags.join(' ')} may be meant`);
}

/** Under `--all-overlap`. */
function warnOfTimesSetAside(usage: ColumnUsage): void {
  const { table, used, unused, options, warn } = usage;
  const names = unused.map((column) => table.header[column]);
  const times = names.filter((name) => ['start', 'end'].includes(knownField(name)!));
  if (times.length > 0)
    warn(`--all-overlap sets the times in ${times.map(quote).join(' and ')} aside ${ENDS_WARNING}`);
  if (used.has('duration')) return;
  if (options.deadlines) {
    const mayBeDuration = (name: string): boolean =>
      MAY_BE_DURATION.test(wordsOf(name)) && !times.includes(name) && !mayBeDeadline(name);
    const [column] = unusedLike(usage, mayBeDuration, looksLikeValue);
    const name = column === undefined ? 'NAME' : table.header[column];
    warn(`each request lasts 1 under --all-overlap; ${columnFlag('duration', name)} gives the lengths`);
    return;
  }
  const duration = names.find((name) => durationField(name) && !mayBeResource(name));
  if (duration !== undefined)
    warn(
      `--all-overlap sets the lengths in ${quote(duration)} aside, which does not change the least number of servers; ${columnFlag('duration', duration)} keeps them, for a schedule or for busy time`,
    );
}

/** With the submit time as its start, a job would seem to run while it waited. */
function warnOfWaits(usage: ColumnUsage): void {
  const { table, columns, used, warn } = usage;
  if (!columns.named.has('start') || !used.has('end') || columns.restated) return;
  const start = table.header[used.get('start')!];
  const isOtherStart = (name: string): boolean =>
    !hasStartDate(usage) && /^(start|begin)/i.test(name) && knownField(name) === 'start';
  const [column] = unusedLike(usage, isOtherStart, looksLikeValue);
  const effect = `each length runs from ${quote(start)} to the end and includes any wait`;
  const advice = '--column duration=NAME gives the time that a request ran';
  if (column !== undefined) warnOfUnused(usage, [column], effect, advice);
  else if (SUBMIT.test(start)) warn(`${effect}; ${advice}`);
}

/** `time` is one of the table's times, as a number. */
export function warnOfUnusedColumns(usage: ColumnUsage, time: Exact | undefined): void {
  warnOfResources(usage);
  warnOfCopies(usage);
  // Only a schedule, which asks for deadlines, depends on the lengths alone.
  if (usage.options.deadlines) warnOfWaits(usage);
  if (usage.options.allOverlap) warnOfTimesSetAside(usage);
  else warnOfDates(usage, time);
  warnOfTimesOfDay(usage);
}
