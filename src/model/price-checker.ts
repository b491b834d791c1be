// Verifies the heart of a pattern-LP certificate: the most that one server can hold. Every number here is a BigInt
// or a whole number below 2^53.
import { groupBy, range } from './arrays.js';
import type { Term } from './checker.js';
import { toRational } from './exact-number.js';
import { add, compare, divide, floor, integer, multiply, ZERO, type Rational } from './rational.js';

/** Shares of a server, rounded down to this many parts, rule sets out; a set is only ruled in exactly. */
const PARTS = 2 ** 40;
const TABLE_CELLS = 8_000_000;

export function overloads(terms: readonly Term[]): boolean {
  return [...groupBy(terms, ({ name }) => name).values()].some((same) => {
    const load = same.reduce((total, { amount }) => add(total, toRational(amount)), ZERO);
    return compare(load, toRational(same[0].limit)) > 0;
  });
}

const shareOf = ({ amount, limit }: Term): Rational => divide(toRational(amount), toRational(limit));
const inParts = (share: Rational, parts: number): number => Number(floor(multiply(share, integer(parts))));

/** The mean share of the resources that all requests use. On one server these add up to at most 1. */
function meanShare(terms: readonly Term[]): Rational {
  const common = terms.filter(({ name }) => !name.startsWith('category '));
  return divide(common.map(shareOf).reduce(add, ZERO), integer(common.length));
}

/** `table[i][room]`: the most that requests from `i` on are worth, if only their sizes had to fit `room`. */
function worthTable(sizes: readonly number[], prices: readonly number[], grid: number): Float64Array[] {
  const table = [new Float64Array(grid + 1)];
  for (let index = sizes.length - 1; index >= 0; index--) {
    const without = table[table.length - 1];
    const row = without.slice();
    for (let room = sizes[index]; room <= grid; room++)
      row[room] = Math.max(row[room], without[room - sizes[index]] + prices[index]);
    table.push(row);
  }
  return table.reverse();
}

/** The indices of simultaneous requests that fit one server and are worth more than `most`, if there are any. */
export function findRicherServer(
  terms: readonly Term[][],
  prices: readonly number[],
  most: number,
): number[] | undefined {
  const grid = Math.max(1, Math.min(100_000, Math.floor(TABLE_CELLS / (terms.length + 1))));
  const names = new Map(
    [...new Set(terms.flat().map(({ name }) => name))].map((name, index) => [name, index]),
  );
  const items = range(terms.length)
    .filter((index) => prices[index] > 0)
    .map((index) => ({
      index,
      price: prices[index],
      size: inParts(meanShare(terms[index]), grid),
      uses: terms[index].map((term) => ({
        resource: names.get(term.name)!,
        parts: inParts(shareOf(term), PARTS),
      })),
      key: JSON.stringify([prices[index], terms[index]]),
    }))
    .sort(
      (a, b) =>
        b.price * (a.size + 1) - a.price * (b.size + 1) || (a.key < b.key ? -1 : Number(a.key > b.key)),
    );
  const repeats = items.map(({ key }, at) => key === items[at - 1]?.key);
  const table = worthTable(
    items.map(({ size }) => size),
    items.map(({ price }) => price),
    grid,
  );
  const free = new Float64Array(names.size).fill(PARTS);
  const chosen: number[] = [];

  function extend(candidates: readonly number[], room: number, worth: number): boolean {
    if (worth > most) return !overloads(chosen.flatMap((index) => terms[index]));
    for (let position = 0; position < candidates.length; position++) {
      const at = candidates[position];
      if (worth + table[at][room] <= most) break;
      // Of identical requests, only the first ones need be taken.
      if (repeats[at] && position > 0 && candidates[position - 1] === at - 1) continue;
      const { index, price, size, uses } = items[at];
      if (size > room || worth + price + table[at + 1][room - size] <= most) continue;
      for (const { resource, parts } of uses) free[resource] -= parts;
      chosen.push(index);
      const rest = candidates
        .slice(position + 1)
        .filter((next) => items[next].uses.every(({ resource, parts }) => parts <= free[resource]));
      if (extend(rest, room - size, worth + price)) return true;
      chosen.pop();
      for (const { resource, parts } of uses) free[resource] += parts;
    }
    return false;
  }
  return extend(range(items.length), grid, 0) ? chosen : undefined;
}
