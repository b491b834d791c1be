// From the cells of a column of durations to lengths in the unit of the other times.
import { InputError, quote } from '../../../model/errors.js';
import { fraction, toFloat, type Exact } from '../../../model/exact-number.js';
import { epochUnitOf, isDateOrTime, isTimeOfDay, secondsOf } from '../../times/dates.js';
import { convertTime, SECONDS_IN_A_DAY, secondsIn } from '../../times/units.js';
import type { TableContext } from '../context.js';
import type { TimeColumn, TimeColumns } from './time-columns.js';
import type { TimeScale } from './time-scale.js';

/** A unit under which 5:30 starts with hours. */
const HOURS = /^(h|hh|hrs?|hours?)(:.*)?$/;
/** A float with all its digits, such as a third. */
const ROUNDED = /\.0*[1-9]\d{13}/;

const isNearlyWhole = (number: number, tolerance: number): boolean =>
  Math.abs(number - Math.round(number)) < tolerance;

export class Lengths {
  private readonly column: number | undefined;
  private readonly field: TimeColumn;
  private readonly secondsPerCell?: Exact;
  /** The first duration of each kind. They decide what the header leaves open, and are quoted in notes. */
  private readonly seen: {
    /** Hours, minutes and seconds, beside which 5:30 is minutes and seconds. */
    long?: string;
    /** Two parts, such as 5:30. */
    short?: string;
    /** A number with no unit, beside times that are dates. */
    plain?: Exact;
    /** Such a number that is not whole. */
    fractional?: Exact;
    /** One that is no short decimal. */
    endless?: Exact;
    /** One that as days is no whole number of seconds. */
    notDays?: Exact;
  } = {};
  private startsShowSeconds = false;

  constructor(
    private readonly context: TableContext,
    times: TimeColumns,
    private readonly scale: TimeScale,
  ) {
    this.column = context.columns.fields.get('duration');
    this.field = times.fields.duration;
    this.secondsPerCell = secondsIn(this.field.unit);
  }

  /** Sees every row, so that the rows selected do not change what a cell means. */
  observe(row: readonly string[]): void {
    if (this.column === undefined || this.seen.long) return;
    if (/\d:\d\d:\d\d/.test(row[this.column])) this.seen.long = row[this.column];
  }

  /** The length of a duration. `beside` is the request's start, or else its end. */
  of(duration: Exact, hasDates: boolean, beside: Exact): Exact {
    const secondsPerUnit = this.scale.secondsPerUnit(hasDates, beside);
    if (!this.field.unit && secondsPerUnit) this.startsShowSeconds ||= toFloat(beside) % 60 !== 0;
    if (isDateOrTime(duration)) return this.ofClock(duration as string, secondsPerUnit, beside);
    return this.ofNumber(duration, secondsPerUnit, hasDates);
  }

  /** Says what was assumed where neither the header nor a flag gives the unit. */
  finish(): void {
    const { note, warn } = this.context;
    const { plain, short } = this.seen;
    if (plain !== undefined) this.doubtPlain();
    if (short === undefined) return;
    if (this.seen.long)
      note(
        `short durations read as mm:ss, beside ${quote(this.seen.long)}; --unit duration=h:mm says otherwise`,
      );
    else if (this.startsShowSeconds || this.scale.base === 'duration')
      warn(
        `durations such as ${quote(short)} are read as h:mm, and may be mm:ss; pass --unit duration=h:mm or --unit duration=mm:ss`,
      );
    else note('durations read as h:mm; --unit duration=mm:ss says otherwise');
  }

  private ofClock(duration: string, secondsPerUnit: Exact | undefined, beside: Exact): Exact {
    if (!isTimeOfDay(duration))
      throw new InputError(
        `the duration ${quote(duration)} is a date; if it is the end, pass --column end=NAME`,
      );
    if (secondsPerUnit) return convertTime(this.secondsOfClock(duration), 1, secondsPerUnit);
    const { base } = this.scale;
    const likely = epochUnitOf(toFloat(beside)) ?? 's';
    throw new InputError(
      `the duration ${quote(duration)} does not go with this ${base}, a plain number of no known unit; if that is ${likely === 's' ? 'seconds' : likely}, pass --unit ${base}=${likely}`,
    );
  }

  /** Where either unit is unknown, the duration is taken to be in that of the other times. */
  private ofNumber(duration: Exact, secondsPerUnit: Exact | undefined, hasDates: boolean): Exact {
    const { secondsPerCell } = this;
    const { unit, isUnitInName } = this.field;
    if (hasDates && !unit) this.observePlain(duration);
    if (hasDates && unit && !secondsPerCell)
      throw new InputError(
        `the unit ${quote(unit)} of the durations is none of ns, us, ms, s, min, h, days and weeks; give one with --unit duration=UNIT`,
      );
    if (!secondsPerUnit || !secondsPerCell || secondsPerCell === secondsPerUnit) return duration;
    if (isUnitInName || !hasDates) this.context.misreadBy.add('0.1');
    const length = convertTime(duration, secondsPerCell, secondsPerUnit);
    return hasDates && ROUNDED.test(`${duration}`) ? this.withoutNoise(length) : length;
  }

  /** Two parts are h:mm, unless the column also has durations of three parts. */
  private secondsOfClock(duration: string): Exact {
    const { unit } = this.field;
    const hasThreeParts = /:.*:/.test(duration);
    if (hasThreeParts || HOURS.test(unit ?? '')) return secondsOf(duration);
    this.seen.short ??= duration;
    if (this.seen.long) {
      this.context.misreadBy.add('0.1');
      return convertTime(secondsOf(duration), 1, 60);
    }
    if (unit)
      throw new InputError(
        `the duration ${quote(duration)} could be h:mm or mm:ss; pass --unit duration=h:mm or --unit duration=mm:ss`,
      );
    return secondsOf(duration);
  }

  /** 0.6666666666666667 hours end at 40 minutes, and do not overlap what starts then. */
  private withoutNoise(seconds: Exact): Exact {
    const milliseconds = 1000 * toFloat(seconds);
    if (!isNearlyWhole(milliseconds, 1e-4) || !Number.isSafeInteger(Math.round(milliseconds))) return seconds;
    const rounded = fraction(Math.round(milliseconds), 1000);
    if (rounded !== seconds) this.context.misreadBy.add('0.2');
    return rounded;
  }

  private observePlain(duration: Exact): void {
    const { seen } = this;
    const number = toFloat(duration);
    seen.plain ??= duration;
    if (Number.isInteger(number)) return;
    seen.fractional ??= duration;
    if (!isNearlyWhole(number * 1e6, 1e-2)) seen.endless ??= duration;
    if (!isNearlyWhole(number * SECONDS_IN_A_DAY, 1e-3)) seen.notDays ??= duration;
  }

  /** Seconds are the likeliest unit only beside starts that show seconds. */
  private doubtPlain(): void {
    const { table, note, warn } = this.context;
    const { plain, fractional, endless, notDays } = this.seen;
    const { roundedColumns } = table;
    const isWorkbook = roundedColumns !== undefined;
    // pandas writes a timedelta as days, in a format that shows whole numbers.
    const isRounded = roundedColumns?.has(this.column!) === true;
    const fitsDays = endless !== undefined && notDays === undefined;
    const subject = `the durations in ${quote(this.field.name)}, such as ${endless ?? fractional ?? plain},`;
    const hasFractions = fractional !== undefined;
    if (isWorkbook && (fitsDays || (isRounded && hasFractions)))
      throw new InputError(
        `${subject} may be days, as spreadsheets and pandas count time; pass --unit duration=days if so, or --unit duration=s for seconds`,
      );
    const mayBeDays = fitsDays || isRounded || (isWorkbook && hasFractions);
    if (mayBeDays || !this.startsShowSeconds)
      warn(
        `${subject} are read as seconds, and may be minutes, hours or days; say which with --unit duration=s, min, h or days`,
      );
    else note('durations read as seconds; --unit duration=min or the like says otherwise');
  }
}
