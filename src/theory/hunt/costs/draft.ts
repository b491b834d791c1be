// A draft is an instance in the form that the hunt for a high cost changes, with a hidden coloring of low cost.
import { groupBy, largest, range, sum } from '../../../model/arrays.js';
import { periodsOfServer, type Costing } from '../../../model/costs.js';
import { toFloat } from '../../../model/exact-number.js';
import { compactColors, type Instance } from '../../../model/instance.js';
import type { ResourceVector, SearchSpace } from '../search-space.js';

export interface DraftRequest {
  readonly vector: ResourceVector;
  readonly start: number;
  readonly end: number;
  /** Its hidden server. A request that was changed has none until it is seated again. */
  readonly server?: number;
}

/** Requests with equal starts arrive in this order. */
export type Draft = readonly DraftRequest[];

function fits(request: DraftRequest, others: Draft, capacity: ResourceVector): boolean {
  const overlapping = others.filter(({ start, end }) => start < request.end && request.start < end);
  // The load is highest when some request starts.
  return [request, ...overlapping].every(({ start: instant }) => {
    const present = overlapping.filter(({ start, end }) => start <= instant && instant < end);
    const loadOf = (resource: number): number => sum(present.map(({ vector }) => vector[resource]));
    return request.vector.every(
      (amount, resource) => amount === 0 || amount + loadOf(resource) <= capacity[resource],
    );
  });
}

/** In floats, which is enough to choose a server by. */
function costOfServer(members: Draft, costing: Costing): number {
  const inOrder = members.toSorted((a, b) => a.start - b.start);
  const start = Float64Array.from(inOrder, (request) => request.start);
  const end = Float64Array.from(inOrder, (request) => request.end);
  const periods = periodsOfServer({ start, end }, range(members.length));
  if (costing.objective === 'busy-time')
    return sum(periods.map(({ first, last }) => end[last] - start[first]));
  return members.length === 0 ? 0 : 1 + toFloat(costing.gamma) * periods.length;
}

/** Gives each request that has no hidden server the one where it adds the least cost. The longest go first. */
export function seated(draft: Draft, { capacity }: SearchSpace, costing: Costing): Draft {
  const result = [...draft];
  const lengthOf = (index: number): number => draft[index].end - draft[index].start;
  const waiting = range(draft.length).filter((index) => draft[index].server === undefined);
  for (const index of waiting.sort((a, b) => lengthOf(b) - lengthOf(a))) {
    const request = draft[index];
    const unused = 1 + largest(result.map(({ server = 0 }) => server));
    let best = { server: unused, added: costOfServer([request], costing) };
    for (const [server, members] of groupBy(result, (other) => other.server)) {
      if (server === undefined || !fits(request, members, capacity)) continue;
      const added = costOfServer([...members, request], costing) - costOfServer(members, costing);
      if (added < best.added) best = { server, added };
    }
    result[index] = { ...request, server: best.server };
  }
  return result;
}

/** Lists a seated draft in order of arrival, from time 0. */
export function toInstance(draft: Draft, space: SearchSpace): Instance {
  const inOrder = draft.toSorted((a, b) => a.start - b.start);
  const origin = inOrder[0].start;
  const requests = inOrder.map(({ vector, start, end }, index) => ({
    start: start - origin,
    end: end - origin,
    ...space.fieldsOf(vector, index),
  }));
  return { ...space.limits, requests, knownAssignment: compactColors(inOrder.map(({ server }) => server!)) };
}
