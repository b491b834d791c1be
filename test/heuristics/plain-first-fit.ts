// An oracle for the off-line heuristics.
import { expect } from 'vitest';
import { firstFitDecreasing, firstFitLongest } from '../../src/heuristics/offline-first-fit.js';
import { FEWEST_FILTERED } from '../../src/heuristics/offline/batch-first-fit.js';
import { groupBy, range } from '../../src/model/arrays.js';
import { totalShare, compile } from '../../src/model/core.js';
import { toFloat } from '../../src/model/exact-number.js';
import { exact, fitTogether, isBefore } from '../support/brute-force.js';

/** The copies of a request with a weight, as one heavier request. `fitTogether` takes quadratic time. */
function mergeCopies(requests) {
  return [...groupBy(requests, (request) => request)].flatMap(([request, copies]) => {
    if (request.weight === undefined || copies.length === 1) return copies;
    const total = (amount) => `${exact(amount)[0] * BigInt(copies.length)}/${exact(amount)[1]}`;
    return { ...request, weight: total(request.weight), genderWeight: total(request.genderWeight ?? 0) };
  });
}

/** First-fit by trying every server, on the requests as they were given. The order is of their indexes. */
export function plainFirstFit(instance, order) {
  const servers = [];
  const lastServerOf = new Map();
  const assignment = [];
  for (const index of order) {
    const request = instance.requests[index];
    const overlaps = ({ start, end }) => isBefore(start, request.end) && isBefore(request.start, end);
    // A server that has refused this very request before has only grown fuller since.
    let server = lastServerOf.get(request) ?? 0;
    while (
      server < servers.length &&
      !fitTogether(instance, [request, ...mergeCopies(servers[server].filter(overlaps))])
    )
      server++;
    servers[server] ??= [];
    servers[server].push(request);
    lastServerOf.set(request, server);
    assignment[index] = server + 1;
  }
  return assignment;
}

export function expectPlainAssignments(instance) {
  const core = compile(instance);
  const duration = ({ start, end }) => toFloat(end) - toFloat(start);
  for (const [heuristic, key] of [
    [firstFitDecreasing, (item) => totalShare(core, item)],
    [firstFitLongest, (item) => duration(instance.requests[core.request[item]])],
  ]) {
    const order = range(core.size)
      .sort((a, b) => key(b) - key(a))
      .map((item) => core.request[item]);
    expect(heuristic.color(instance, 1).assignment).toEqual(plainFirstFit(instance, order));
  }
}

/** Enough requests for the filter, with a last group that is not full. */
export const MANY = FEWEST_FILTERED + 101;
