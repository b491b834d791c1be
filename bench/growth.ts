import { secondsSince } from '../src/algorithms/solve.js';
import { range } from '../src/model/arrays.js';

export const GROWTH = 10;

function secondsEach(runs: number, action: () => unknown): number {
  const started = performance.now();
  for (let run = 0; run < runs; run++) action();
  return secondsSince(started) / runs;
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The sizes take turns with the same number of requests, so that noise and garbage collection fall on both alike. */
export function timeBothSizes(small: () => unknown, large: () => unknown, rounds: number): number[] {
  const times = range(rounds).map(() => [secondsEach(GROWTH, small), secondsEach(1, large)]);
  return [0, 1].map((size) => median(times.map((round) => round[size])));
}
