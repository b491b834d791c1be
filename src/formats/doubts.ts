// What is valid as it stands, and may still not be what the user meant.
import { groupBy } from '../model/arrays.js';
import { quote } from '../model/errors.js';
import { toFloat } from '../model/exact-number.js';
import type { Instance } from '../model/instance.js';
import type { ReadContext } from './draft.js';
import { isMissing } from './text/text.js';

/** sacct's columns of names are ten characters wide or so. */
const CUT_NAME = /^.{6,}[^+]\+$/;
const MOST_GROUPS_SHOWN = 5;
const SHARES_SAMPLED = 200;
const REQUESTS_SAMPLED = 10_000;
const LARGEST_DENOMINATOR = 10_000;

export function categoriesOf({ requests }: Instance): string[] {
  const names = new Set(requests.map(({ category }) => category));
  return [...names].filter((name) => name !== undefined);
}

export function doubtCategories(instance: Instance, isTable: boolean, { note, warn }: ReadContext): void {
  const names = categoriesOf(instance);
  const areLimited = instance.h !== undefined || instance.problem === 'double-weighted';
  if (isTable && !areLimited && names.length > 0)
    note('the categories have no limit and no effect, since --h is not given');
  const missing = names.find(isMissing);
  if (areLimited && missing)
    warn(
      `the category ${quote(missing)} looks like a missing value, and its requests share one limit; --where 'COLUMN!=${missing}' leaves them out`,
    );
  const cut = names.find((name) => CUT_NAME.test(name));
  if (areLimited && isTable && cut)
    warn(
      `the category ${quote(cut)} looks cut short at its +, so different categories may share one limit; sacct cuts nothing with --parsable2`,
    );
  const spellings = groupBy(names, (name) => name.normalize('NFC').toLowerCase().replace(/\s/g, ''));
  const similar = [...spellings.values()].filter((group) => group.length > 1);
  for (const group of similar.slice(0, MOST_GROUPS_SHOWN))
    note(
      `the categories ${group.map(quote).join(' and ')} differ only in case or spaces, and count as different`,
    );
}

/** The fraction that a decimal is a rounding of. Denominators are kept so small that chance seldom finds one. */
function roundedFraction(decimal: string): string | undefined {
  const digits = decimal.length - '0.'.length;
  const value = Number(decimal);
  const tolerance = Math.max(0.7 * 10 ** -digits, 1e-16);
  for (let den = 2; den <= Math.min(LARGEST_DENOMINATOR, 10 ** (digits / 2 - 1)); den++) {
    const num = Math.round(value * den);
    if (num === 0 || Math.abs(value - num / den) > tolerance) continue;
    const isExact = BigInt(decimal.slice(-digits)) * BigInt(den) === BigInt(num) * 10n ** BigInt(digits);
    return isExact ? undefined : `${num}/${den}`;
  }
  return undefined;
}

/** Six requests of 0.166666666666667 overload a server that six of 1/6 fill. */
export function doubtRoundedShares({ k = 1, requests }: Instance, { warn }: ReadContext): void {
  if (toFloat(k) !== 1) return;
  const decimals = new Set<string>();
  for (const { weight, weights = [weight] } of requests.slice(0, REQUESTS_SAMPLED))
    for (const share of weights)
      if (decimals.size < SHARES_SAMPLED && /^0\.\d{3,}$/.test(`${share}`)) decimals.add(`${share}`);
  // Shares such as 0.125 or 0.0625 are exact, and say nothing either way.
  const inexact = [...decimals].filter((decimal) => !Number.isInteger(Number(decimal) * 2 ** 12));
  const rounded = inexact.filter(roundedFraction);
  const areCommon = rounded.length > 0 && 3 * rounded.length >= inexact.length;
  if (!areCommon) return;
  warn(
    `shares such as ${rounded[0]} look like rounded fractions (${roundedFraction(rounded[0])}), and are taken as written, which can change the optimum; --capacity takes the raw amounts`,
  );
}
