// Flags that name a field which this table, with the other flags, has no use for.
import { InputError, quote } from '../../../model/errors.js';
import { warnOfIdleFlag, warnOfIdleFlags } from '../../flags.js';
import { secondsIn } from '../../times/units.js';
import { columnFlag } from '../columns/chosen.js';
import { DATE_FIELDS, isWeightField } from '../columns/header.js';
import { chosenUnits } from '../times/time-columns.js';
import type { ColumnUsage } from './column-usage.js';

function reasonFor(field: string, { columns, amounts, options }: ColumnUsage): string {
  if (isWeightField(field)) return `a ${amounts.problem} instance has no ${field}`;
  if (options.allOverlap) return '--all-overlap starts every request at 0';
  if (field === 'date' || DATE_FIELDS.has(field)) return 'no time of day, such as 9:30, is joined to it';
  if (columns.events) return 'a log of events has one time in each row, which --column time=NAME names';
  return 'only a log of events has one time in each row';
}

/** A weight that is named and dropped would make requests smaller than the user means. Only `--problem` may ask for that. */
function checkNamedColumns(usage: ColumnUsage): void {
  const { table, columns, amounts, used, options, note } = usage;
  const weights = [...amounts.columns.values()];
  for (const [field, column] of columns.named) {
    const isWeight = isWeightField(field);
    // A named date with no time of day is the whole time.
    const isRead = isWeight
      ? weights.includes(column)
      : [used.get(field), used.get(DATE_FIELDS.get(field) ?? field)].includes(column);
    if (isRead || columns.restated?.field === field) continue;
    const flag = columnFlag(field, table.header[column]);
    if (isWeight && columns.resources.length > 0)
      throw new InputError(
        `${flag} would go unused, since --capacity names the resources; add ${quote(table.header[column])} to it, or leave the flag out`,
      );
    if (isWeight && options.problem === undefined)
      throw new InputError(
        `${flag} would go unused in a ${amounts.problem} instance; name each resource with --capacity NAME=AMOUNT,NAME=AMOUNT, or choose with --problem`,
      );
    warnOfIdleFlag(flag, reasonFor(field, usage), note);
  }
}

function checkUnits({ columns, used, times, options, note, warn }: ColumnUsage, hasDates: boolean): void {
  for (const [field, unit] of chosenUnits(options)) {
    const flag = `--unit ${field}=${unit}`;
    const { headerUnit } = times.fields[field];
    const seconds = secondsIn(unit);
    if (!used.has(field) && columns.restated?.field !== field)
      warnOfIdleFlag(flag, `no ${field} is read`, note);
    else if (hasDates && seconds && field !== 'duration')
      warnOfIdleFlag(flag, 'the times are no plain numbers', note);
    else if (seconds && (secondsIn(headerUnit) ?? seconds) !== seconds)
      warn(`${flag} replaces the header's ${quote(headerUnit)}`);
  }
}

export function checkUnusedFlags(usage: ColumnUsage, hasDates: boolean): void {
  const { columns, used, options, note } = usage;
  checkNamedColumns(usage);
  checkUnits(usage, hasDates);
  if (!columns.events)
    warnOfIdleFlags({ events: options.events }, '--column names the times of each row', note);
  if (!options.allOverlap) return;
  const missing = {
    'missing-start': options.missingStart,
    'missing-end': used.has('duration') ? undefined : options.missingEnd,
  };
  warnOfIdleFlags(missing, '--all-overlap sets the times aside', note);
}
