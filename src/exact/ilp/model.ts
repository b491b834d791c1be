import { range, sum } from '../../model/arrays.js';
import { membersOf, type Rows } from '../../model/cliques.js';
import { totalShare, slotOf, type Core } from '../../model/core.js';
import { enforceLimit } from '../../model/limits.js';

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

/** At most `most` of the items share a server. */
export interface Cover {
  readonly items: readonly number[];
  readonly most: number;
}

/** Solvers accept an overload of about 1e-6 of a row, so one unit must be well above that. */
export const SAFE_CAPACITY = 100_000;

/** An item's amount in a row, rounded down to a capacity of at most `finest`. */
export function coarseAmount(core: Core, rows: Rows, row: number, item: number, finest: number): number {
  const amount = core.amount[item * core.width + slotOf(core, rows.resource[row])];
  return rows.capacity[row] <= finest
    ? amount
    : Number((BigInt(amount) * BigInt(finest)) / BigInt(rows.capacity[row]));
}

export function enforceModelSize(core: Core, rows: Rows, servers: number): void {
  enforceLimit('ilpEntries', servers * (core.size + sum(rows.to) - sum(rows.from)));
}

export interface ModelOptions {
  readonly servers: number;
  readonly lowerBound: number;
  readonly covers: readonly Cover[];
  readonly finest?: number;
}

/**
 * The assignment model: y_s says that server s is used and x_r_s that it serves request r. There is one constraint of
 * the paper's (1), (2), (5), (7) or (8) for each server and row. `colorsOf` reads a solution back.
 */
export function buildModel(
  core: Core,
  rows: Rows,
  { servers, lowerBound, covers, finest = SAFE_CAPACITY }: ModelOptions,
): { model: IlpModel; colorsOf(ones: readonly number[]): Int32Array } {
  enforceModelSize(core, rows, servers);
  const names = range(servers).map((server) => `y_${server + 1}`);
  const constraints: Constraint[] = [];
  const require = (
    name: string,
    terms: (readonly number[])[],
    sense: Constraint['sense'],
    limit: number,
  ): void => {
    constraints.push({
      name,
      variables: terms.map((term) => term[0]),
      coefficients: terms.map((term) => term[1]),
      sense,
      limit,
    });
  };

  // Symmetry: servers are numbered by their largest request, so the i-th largest needs only the first i servers.
  const x: number[][] = range(core.size).map(() => []);
  const bulks = range(core.size).map((item) => totalShare(core, item));
  for (const [rank, item] of range(core.size)
    .sort((a, b) => bulks[b] - bulks[a])
    .entries()) {
    x[item] = range(Math.min(servers, rank + 1)).map(
      (server) => names.push(`x_${core.request[item] + 1}_${server + 1}`) - 1,
    );
    require(`assign_${core.request[item] + 1}`, x[item].map((variable) => [variable, 1]), '=', 1);
  }
  for (let server = 1; server < servers; server++)
    require(`order_${server}`, [
      [server, 1],
      [server - 1, -1],
    ], '<=', 0);
  require('lower_bound', range(servers).map((server) => [server, 1]), '>=', lowerBound);

  const limitEachServer = (
    name: string,
    held: readonly { item: number; amount: number }[],
    capacity: number,
  ): void => {
    for (let server = 0; server < servers; server++) {
      const terms = held
        .filter(({ item }) => server < x[item].length)
        .map(({ item, amount }) => [x[item][server], amount]);
      if (terms.length > 0) require(`${name}_${server + 1}`, [...terms, [server, -capacity]], '<=', 0);
    }
  };
  const inSomeRow = new Set<number>();
  for (let row = 0; row < rows.count; row++) {
    const held = membersOf(core, rows, row)
      .map((item) => ({ item, amount: coarseAmount(core, rows, row, item, finest) }))
      .filter(({ amount }) => amount > 0);
    for (const { item } of held) inSomeRow.add(item);
    limitEachServer(`load_${row + 1}`, held, Math.min(finest, rows.capacity[row]));
  }
  for (const item of range(core.size).filter((item) => !inSomeRow.has(item))) {
    limitEachServer(`use_${core.request[item] + 1}`, [{ item, amount: 1 }], 1);
  }
  covers.forEach(({ items, most }, index) =>
    limitEachServer(
      `cover_${index + 1}`,
      items.map((item) => ({ item, amount: 1 })),
      most,
    ),
  );

  return {
    model: { counted: servers, names, constraints },
    colorsOf(ones) {
      const chosen = new Set(ones);
      return Int32Array.from(x, (variables) => variables.findIndex((variable) => chosen.has(variable)));
    },
  };
}
