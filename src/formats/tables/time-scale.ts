// Times that are plain numbers are counted in one unit: that of the start.
import { InputError, quote } from '../../model/errors.js';
import { fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import { divide, multiply } from '../../model/rational.js';
import type { ReadOptions } from '../read-options.js';
import type { Note } from '../text/text.js';
import type { Columns } from './columns.js';
import { asClock } from './durations.js';
import { valuesIn, type Sample, type InputTable } from './table.js';
import type { TimeColumns, TimeField } from './time-columns.js';
import { isTimeUnit, secondsIn } from './time-units.js';
import { epochUnitOf, FIRST_DATE, isDateOrTime } from './times.js';

/** `from` and `to` are the seconds in each unit. */
export function convert(time: Exact, from: Exact, to: Exact): Exact {
  if (from === to) return time;
  return fromRational(divide(multiply(toRational(time), toRational(from)), toRational(to)));
}

const isSameUnit = (a?: string, b?: string): boolean => (secondsIn(a) ?? a) === (secondsIn(b) ?? b);

export class TimeScale {
  /** The field in whose unit all are counted. */
  readonly base: TimeField;
  /** Whether a number was brought into that unit. */
  hasConverted = false;
  /** The fields that must fit together, the base first. */
  private readonly fields: readonly TimeField[];
  private readonly units = new Map<TimeField, string | undefined>();
  private readonly seconds = new Map<TimeField, Exact | undefined>();

  constructor(
    private readonly table: InputTable,
    private readonly columns: Columns,
    private readonly sample: Sample,
    times: TimeColumns,
    { deadlines }: ReadOptions,
  ) {
    const { fields, events } = columns;
    const own = events
      ? (['time'] as const)
      : (['start', 'end', 'duration'] as const).filter((field) => fields.has(field));
    this.base = own[0] ?? 'duration';
    const hasClocks = valuesIn(sample, fields.get('duration')).some((cell) => isDateOrTime(asClock(cell)));
    // A duration such as 1:30:00 carries its own unit.
    this.fields = [
      ...own.filter((field) => field !== 'duration' || field === this.base || !hasClocks),
      ...(deadlines && fields.has('deadline') && own.length > 0 ? (['deadline'] as const) : []),
    ];
    for (const field of [this.base, 'end', 'duration', 'deadline'] as const) {
      let { unit } = times.fields[field];
      if (field === 'deadline' && !isTimeUnit(unit)) unit = undefined;
      if (field === 'duration' && field === this.base && hasClocks && !secondsIn(unit)) unit = 's';
      this.units.set(field, unit);
      this.seconds.set(field, secondsIn(unit));
    }
  }

  /** The seconds in the unit of all times, if it is known. Dates are in seconds by now, as are Slurm's plain times. */
  secondsPerUnit(hasDates: boolean, example: Exact): Exact | undefined {
    const isSlurmEpoch = this.table.isSlurm === true && toFloat(example) > FIRST_DATE;
    return hasDates || isSlurmEpoch ? 1 : this.seconds.get(this.base);
  }

  /** Whether a field and the start have different units, both known. */
  converts(field: TimeField): boolean {
    const from = this.seconds.get(field);
    const to = this.seconds.get(this.base);
    return from !== undefined && to !== undefined && from !== to;
  }

  /** For a plain number in a field that `converts`. */
  inBaseUnit(field: TimeField, time: Exact): Exact {
    this.hasConverted = true;
    return convert(time, this.seconds.get(field)!, this.seconds.get(this.base)!);
  }

  /** Refuses units that cannot be brought together, and says what was assumed of a column that names none. */
  check(example: Exact | undefined, note: Note): void {
    const time = toFloat(example ?? 0);
    if (this.fields.length < 2 || (this.table.isSlurm && time > FIRST_DATE)) return;
    const { base, fields, units } = this;
    const epochUnit = epochUnitOf(time);
    const unnamed = fields.filter((field) => !units.get(field));
    // Brackets may also hold a remark, as in "end (exclusive)".
    const named = fields.find((field) => isTimeUnit(units.get(field)));
    if (named) this.requireConvertible(named, note);
    if (unnamed.length === 0) return;
    const flag = `--unit ${unnamed.map((field) => `${field}=${(field === base && epochUnit) || 'UNIT'}`).join(',')}`;
    const doubt = this.doubt(named, epochUnit);
    if (doubt) note(`${doubt}, and all times are read in one unit; ${flag} says which each has`, 'warning');
    else if (named) note(`all times read in one unit, ${quote(units.get(named))}; ${flag} says otherwise`);
  }

  private requireConvertible(named: TimeField, note: Note): void {
    const { base, units, seconds } = this;
    for (const field of this.fields) {
      const unit = units.get(field);
      if (!unit || isSameUnit(unit, units.get(named))) continue;
      const unknown = [base, named, field].find((one) => seconds.get(one) === undefined);
      if (unknown)
        throw new InputError(
          `the header gives the times in different units, ${quote(units.get(named))} and ${quote(unit)}; convert them to one, or give that of the ${unknown} with --unit ${unknown}=UNIT`,
        );
      note(
        `the ${field} is converted from ${quote(unit)} to ${quote(units.get(base))}, the unit of the ${base}`,
      );
    }
  }

  /** Why a column with no unit may well have another than the rest. */
  private doubt(named: TimeField | undefined, epochUnit: string | undefined): string | undefined {
    const { base, fields, units } = this;
    const looks = `the ${base} looks like a count of ${epochUnit} since 1970`;
    if (named && !units.get(base) && !isSameUnit(units.get(named), epochUnit))
      return `the ${named} is in ${quote(units.get(named))} but ${epochUnit ? looks : `the ${base} names no unit`}`;
    const baseUnit = units.get(base) && isTimeUnit(units.get(base)) ? units.get(base) : epochUnit;
    const isFine = toFloat(secondsIn(baseUnit) ?? 1) < 1;
    if (isFine && fields.includes('duration') && !units.get('duration'))
      return `${baseUnit === epochUnit ? looks : `the ${base} is in ${quote(baseUnit)}`} but the duration names no unit`;
    if (!epochUnit) return undefined;
    const stranger = (['end', 'deadline'] as const).find((field) => {
      if (!fields.includes(field) || units.get(field)) return false;
      const times = valuesIn(this.sample, this.columns.fields.get(field)).map(Number);
      return times.some((time) => time > 0) && times.every((time) => epochUnitOf(time) !== epochUnit);
    });
    return stranger && `${looks} but the ${stranger} does not`;
  }
}
