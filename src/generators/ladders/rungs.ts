// First-Color's bad cases in one dimension, which the deep ladders lift. docs/proofs/ladders.md has their steps in
// tables, as L1 and L4, with the same numbers and the same sorts of hidden server: Z, which is server 0, X, Y and W.
import { range } from '../../model/arrays.js';

/** A request, with its hidden server and the color that First-Color gives it. All three numbers count from 0. */
export interface Arrival {
  readonly number: number;
  readonly size: number;
  readonly server: number;
  readonly color: number;
  /** Unless it stays to the end. One request arrives in each unit of time. */
  duration?: number;
}

/** An instance that ends with all of First-Color's colors occupied. Z keeps room for one more unit for each server. */
export class Rungs {
  readonly arrivals: Arrival[] = [];
  colors = 0;

  constructor(readonly capacity: number) {}

  /** Sends requests that together open the next color. */
  open(...requests: readonly (readonly [size: number, server: number])[]): Arrival[] {
    const color = this.colors++;
    return requests.map(([size, server]) => {
      this.arrivals.push({ number: this.arrivals.length, size, server, color });
      return this.arrivals.at(-1)!;
    });
  }

  end(ending: readonly Arrival[]): void {
    for (const arrival of ending) arrival.duration = this.arrivals.length - arrival.number;
  }
}

const Z = 0;
const serversFrom = (first: number, count: number): number[] => range(count).map((at) => first + at);

/** L1: floor(5 (servers - 1) / 2) colors. */
export function plainRungs(servers: number): Rungs {
  const m = Math.floor((servers - 1) / 2);
  const third = 3 * m + 1;
  const rungs = new Rungs(3 * third + 2);
  const xs = serversFrom(1, m);
  const ys = serversFrom(1 + m, servers - 1 - m);
  const endOn = (sort: readonly number[], arrivals: readonly Arrival[]): void =>
    rungs.end(arrivals.filter(({ server }) => sort.includes(server)));

  // Step 1. Each X and Y has places for two thirds. Where the Ys are one more, the last color takes two of theirs.
  const xPlaces = xs.flatMap((x) => [x, x]);
  const yPlaces = ys.flatMap((y) => [y, y]);
  const low = [...xs, ...ys].map((server) => {
    const first = yPlaces.pop()!;
    const second = xPlaces.pop() ?? yPlaces.pop()!;
    const [, a, b, smaller] = rungs.open([3, Z], [third, first], [third, second], [third - 1, server]);
    return { thirds: [a, b], smaller };
  });
  const thirds = low.flatMap((color) => color.thirds);
  // Step 2.
  rungs.end(low.map(({ smaller }) => smaller));
  const larger = xs.flatMap((x, at) => rungs.open([third + 2, x], [third + 2, ys[at]]));
  // Step 3.
  endOn(xs, thirds);
  for (const x of xs) rungs.open([2 * third, x]);
  // Step 4.
  endOn(ys, [...thirds, ...larger]);
  for (const y of ys) rungs.open([rungs.capacity, y]);
  return rungs;
}

/** L4: 16m colors on 6m + 1 servers. */
export function steepRungs(m: number): Rungs {
  const sixth = 40 * m * m;
  const rungs = new Rungs(6 * sixth);
  const xs = serversFrom(1, 3 * m);
  const ys = serversFrom(1 + 3 * m, m);
  const ws = serversFrom(1 + 4 * m, 2 * m);

  /** Pairs of falling sizes: a request on each server of a sort, and an equal twin on the next. */
  const sendPairs = (sort: readonly number[], largest: number): Arrival[][] =>
    sort.map((server, at) => rungs.open([largest - at, server], [largest - at, sort[at + 1] ?? Z]));

  /** Fills up the server of each pair, once the twin that it holds has ended. */
  function sendComplements(pairs: readonly Arrival[][]): void {
    pairs.forEach(([{ size, server }], at) => {
      if (at > 0) rungs.end([pairs[at - 1][1]]);
      rungs.open([rungs.capacity - size, server]);
    });
  }

  // Step 1.
  const low = range(6 * m).map((color) => {
    const x = xs[Math.floor(color / 2)];
    const y = ys[Math.floor(color / 6)];
    const w = ws[Math.floor(color / 3)];
    const [, a, b, c, d] = rungs.open(
      [4 * m + 1, Z],
      [2 * sixth - m - 1, x],
      [sixth, y],
      [sixth - 3 * m, x],
      [2 * sixth, w],
    );
    return { a, b, c, d };
  });
  // Step 2.
  rungs.end(low.map(({ a }) => a));
  const thirds = sendPairs(xs, 2 * sixth + 3 * m);
  // Steps 3 and 4.
  rungs.end(low.map(({ b }) => b));
  sendComplements(sendPairs(ys, 3 * sixth - 1));
  // Step 5.
  rungs.end(low.map(({ c }) => c));
  sendComplements(thirds);
  // Step 6.
  rungs.end(low.map(({ d }) => d));
  for (const w of ws) rungs.open([rungs.capacity, w]);
  return rungs;
}
