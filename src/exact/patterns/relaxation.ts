import { range, sum } from '../../model/arrays.js';
import type { Task } from '../task.js';
import { trim, type Packing, type Pattern } from './packing.js';
import { MOST_EFFORT, Pricer } from './pricing.js';
import { CoveringLp } from './simplex.js';

/** The whole-number price of one server. */
const SERVER_PRICE = 1e8;
/** Worth less above a server's price than this is rounding noise. */
const NOISE = 50;

/** Whole prices by kind, and the most that a server can hold at them. */
export interface PriceProof {
  readonly bound: number;
  readonly prices: readonly number[];
  readonly perServer: number;
}

export interface Relaxation {
  /** The fractional number of servers reached. */
  readonly value: number;
  readonly used: readonly { pattern: Pattern; amount: number }[];
  /** Promising patterns for related packings, the used ones first. */
  readonly pool: readonly Pattern[];
  readonly proof?: PriceProof;
}

export interface Goal {
  /** Given the LP's value and the proven bound: whether there is no point in going on. */
  enough(value: number, bound: number): boolean;
  readonly effort?: number;
}

export const roundUp = (value: number): number => Math.ceil(value - 1e-6);

/** Enough once `servers` are ruled out, or once they suffice and a round gains little of the room that is left. */
export function settles(servers: number): Goal['enough'] {
  let previous = Infinity;
  return (value, bound) => {
    const gain = previous - value;
    previous = value;
    return bound > servers || (value < servers && gain < 0.05 * (servers - value));
  };
}

function proofOf({ kinds }: Packing, prices: readonly number[], perServer: number): PriceProof {
  const total = BigInt(sum(kinds.map(({ copies }, kind) => copies.length * prices[kind])));
  return { bound: Number((total + BigInt(perServer - 1)) / BigInt(perServer)), prices, perServer };
}

/** Solves the pattern LP by column generation. Each complete pricing gives a bound in whole numbers (Farley's). */
export function* relax(packing: Packing, start: readonly Pattern[], goal: Goal): Task<Relaxation> {
  const { kinds } = packing;
  const kindOf = range(kinds.length).filter((kind) => kinds[kind].copies.length > 0);
  const rowOf = new Int32Array(kinds.length);
  kindOf.forEach((kind, row) => (rowOf[kind] = row));
  const lp = new CoveringLp(kindOf.map((kind) => kinds[kind].copies.length));
  const add = (patterns: readonly Pattern[]): void => {
    for (const pattern of patterns)
      if (pattern.length > 1) lp.columns.push(pattern.map((kind) => rowOf[kind]));
  };
  const trimmed = start.map((pattern) => trim(packing, pattern));
  yield 300 * start.length + 500 * kinds.length;
  // The pool starts with a basis that was good, which is quicker to reach before the rest comes in.
  add(trimmed.slice(0, kindOf.length));
  yield* lp.optimize();
  add(trimmed.slice(kindOf.length));

  const pricer = new Pricer(packing);
  let proof: PriceProof | undefined;
  let effort = 0;
  while ((yield* lp.optimize()) && !goal.enough(lp.objective, proof?.bound ?? 0)) {
    const prices = kinds.map(() => 0);
    kindOf.forEach(
      (kind, row) => (prices[kind] = Math.floor(SERVER_PRICE * Math.min(1, Math.max(0, lp.duals[row])))),
    );
    const { patterns, most } = yield* pricer.search(prices, SERVER_PRICE + NOISE, effort);
    const found = most === undefined ? undefined : proofOf(packing, prices, most);
    if (found && found.bound > (proof?.bound ?? 0)) proof = found;
    add(patterns);
    if (patterns.length === 0 && (found || effort++ >= (goal.effort ?? MOST_EFFORT))) break;
  }

  const toPattern = (column: readonly number[]): Pattern => column.map((row) => kindOf[row]);
  const used = range(kindOf.length)
    .filter((position) => lp.basis[position] >= 0 && lp.values[position] > 1e-5)
    .map((position) => ({ pattern: toPattern(lp.columns[lp.basis[position]]), amount: lp.values[position] }))
    .sort((a, b) => b.amount - a.amount);
  const basic = new Set(lp.basis);
  const promise = lp.columns.map((column, index) => lp.worth(column) + (basic.has(index) ? 1 : 0));
  const pool = range(promise.length)
    .sort((a, b) => promise[b] - promise[a])
    .slice(0, 8 * kindOf.length);
  return { value: lp.objective, used, pool: pool.map((index) => toPattern(lp.columns[index])), proof };
}

/** The patterns that the LP uses whole, each as often as it does. */
export function wholePatterns({ used }: Relaxation): Pattern[] {
  return used.flatMap(({ pattern, amount }) => range(Math.floor(amount + 1e-3)).map(() => pattern));
}
