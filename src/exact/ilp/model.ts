// The assignment model of a coloring, as an integer linear program that every back end and `export` can take.
import { byDecreasing } from '../../heuristics/offline-first-fit.js';
import { bestBy, range, sum } from '../../model/arrays.js';
import { rowMembers, type Rows } from '../../model/cliques.js';
import { activeAt, amountIn, fitsExactly, slotOf, totalShare, type Core } from '../../model/core.js';
import { enforceLimit } from '../../model/limits.js';
import { compareRationals, type Rational } from '../../model/rational.js';

export interface Constraint {
  readonly name: string;
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly sense: '<=' | '=' | '>=';
  readonly limit: number;
}

/** Minimize the sum of the first `counted` variables. All variables are binary and all numbers whole. */
export interface IlpModel {
  readonly counted: number;
  readonly names: readonly string[];
  readonly constraints: readonly Constraint[];
}

/** At most `most` of the items share a server. This cuts off overloads that rounded amounts would allow. */
export interface Cover {
  readonly items: readonly number[];
  readonly most: number;
}

/** Solvers accept an overload of about 1e-6 of a row, so one unit must be well above that. */
export const SAFE_CAPACITY = 100_000;

/** An item's amount in a row, rounded down to a capacity of at most `finest`. */
export function coarseAmount(core: Core, rows: Rows, row: number, item: number, finest: number): number {
  const amount = amountIn(core, item, rows.resource[row]);
  if (rows.capacity[row] <= finest) return amount;
  return Number((BigInt(amount) * BigInt(finest)) / BigInt(rows.capacity[row]));
}

/** Forbids a set that overloads a resource, and with it every set that swaps in requests at least as large. */
export function coverOf(core: Core, overloaded: readonly number[], resource: number): Cover {
  const slot = slotOf(core, resource);
  const share = (item: number): Rational => core.share(core.request[item], slot);
  const set = overloaded.toSorted((a, b) => compareRationals(share(b), share(a)));
  while (!fitsExactly(core, set.slice(0, -1), resource)) set.pop();
  const lastToStart = bestBy(set, (item) => core.start[item]);
  const isLarger = (item: number): boolean =>
    core.resource[item * core.width + slot] === resource && compareRationals(share(item), share(set[0])) >= 0;
  const larger = activeAt(core, core.start[lastToStart]).filter(isLarger);
  return { items: [...new Set([...set, ...larger])].sort((a, b) => a - b), most: set.length - 1 };
}

export function enforceModelSize(core: Core, rows: Rows, servers: number): void {
  enforceLimit('ilpEntries', servers * (core.size + sum(rows.to) - sum(rows.from)));
}

/**
 * The assignment model: y_s says that server s is used and x_r_s that it serves request r. There is one constraint of
 * the paper's (1), (2), (5), (7) or (8) for each server and row, in amounts that are rounded down to a capacity of
 * `finest`. `colorsOf` reads a solution back.
 */
export function buildModel(
  core: Core,
  rows: Rows,
  { servers, lowerBound, covers }: { servers: number; lowerBound: number; covers: readonly Cover[] },
  finest = SAFE_CAPACITY,
): { model: IlpModel; colorsOf(ones: readonly number[]): Int32Array } {
  enforceModelSize(core, rows, servers);
  // The variable y_s has the number of its server.
  const y = range(servers);
  const names = y.map((server) => `y_${server + 1}`);
  const constraints: Constraint[] = [];
  const requireSum = (name: string, variables: number[], sense: '=' | '>=', limit: number) =>
    constraints.push({ name, variables, coefficients: variables.map(() => 1), sense, limit });

  // Symmetry: servers are numbered by their largest request, so the i-th largest needs only the first i servers.
  const x: number[][] = range(core.size).map(() => []);
  const largestFirst = byDecreasing(core, (item) => totalShare(core, item));
  for (const [rank, item] of largestFirst.entries()) {
    for (let server = 0; server < Math.min(servers, rank + 1); server++) {
      x[item].push(names.length);
      names.push(`x_${core.request[item] + 1}_${server + 1}`);
    }
    requireSum(`assign_${core.request[item] + 1}`, x[item], '=', 1);
  }
  for (let server = 1; server < servers; server++) {
    const variables = [y[server], y[server - 1]];
    constraints.push({ name: `order_${server}`, variables, coefficients: [1, -1], sense: '<=', limit: 0 });
  }
  requireSum('lower_bound', y, '>=', lowerBound);

  // By item: its amount in the constraint that is being written.
  const amounts = new Float64Array(core.size);
  /** Of these items, a used server holds at most `capacity`, and an unused one nothing. */
  function limitEachServer(name: string, items: readonly number[], capacity: number): void {
    for (let server = 0; server < servers; server++) {
      const allowed = items.filter((item) => server < x[item].length);
      if (allowed.length === 0) continue;
      const variables = [...allowed.map((item) => x[item][server]), y[server]];
      const coefficients = [...allowed.map((item) => amounts[item]), -capacity];
      constraints.push({ name: `${name}_${server + 1}`, variables, coefficients, sense: '<=', limit: 0 });
    }
  }
  const inNoRow = new Set(range(core.size));
  for (let row = 0; row < rows.count; row++) {
    const members = rowMembers(core, rows, row);
    for (const item of members) amounts[item] = coarseAmount(core, rows, row, item, finest);
    const items = members.filter((item) => amounts[item] > 0);
    for (const item of items) inNoRow.delete(item);
    limitEachServer(`load_${row + 1}`, items, Math.min(finest, rows.capacity[row]));
  }
  amounts.fill(1);
  for (const item of inNoRow) limitEachServer(`use_${core.request[item] + 1}`, [item], 1);
  for (const [index, { items, most }] of covers.entries()) limitEachServer(`cover_${index + 1}`, items, most);

  function colorsOf(ones: readonly number[]): Int32Array {
    const chosen = new Set(ones);
    return Int32Array.from(x, (variables) => variables.findIndex((variable) => chosen.has(variable)));
  }
  return { model: { counted: servers, names, constraints }, colorsOf };
}
