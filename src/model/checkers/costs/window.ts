// Reads a window of a certificate against the instance: its slices, its requests cut down to it, and its cliques.
import { firstIndex, range, sum } from '../../arrays.js';
import type { WindowProof } from '../../cost-evidence.js';
import { compareExact, type Exact } from '../../exact-number.js';
import type { Instance } from '../../instance.js';
import { disjointPair, listedRequests, type Requests } from '../certificates/requests.js';
import { checkTime, ensure, Flaw } from '../certificates/verifying.js';
import { Load } from './load.js';
import type { Slice, SlicedTime } from './slices.js';
import { within } from './within.js';

interface Clique {
  /** By their places in the window's list. */
  readonly members: readonly number[];
  readonly size: number;
  readonly need: number;
}

export interface Window {
  /** Its first and last cut, among all cuts. */
  readonly from: number;
  readonly to: number;
  /** Its own cuts, and the slices between them. */
  readonly cuts: readonly Exact[];
  readonly slices: readonly Slice[];
  /** As they are listed. Each starts and ends at the number of one of the window's own cuts. */
  readonly requests: Requests;
  readonly cliques: readonly Clique[];
}

function cutAt({ cuts }: SlicedTime, time: Exact): number {
  const cut = firstIndex(0, cuts.length, (at) => compareExact(cuts[at], time) >= 0);
  ensure(cut < cuts.length && compareExact(cuts[cut], time) === 0, `no request starts or ends at ${time}`);
  return cut;
}

function cliqueOf(requests: Requests, placeOf: Map<number, number>, positions: readonly number[]): Clique {
  checkTime();
  ensure(new Set(positions).size === positions.length, 'a request is listed twice');
  for (const position of positions) ensure(placeOf.has(position), `request ${position} is not in the window`);
  const members = positions.map((position) => placeOf.get(position)!);
  const apart = disjointPair(members.map((place) => requests[place]))?.map(({ position }) => position);
  ensure(!apart, `requests ${apart?.join(' and ')} do not overlap`);
  const load = new Load();
  for (const place of members) load.change(requests[place], 1);
  return { members, size: load.size, need: load.need() };
}

export function windowOf(instance: Instance, time: SlicedTime, proof: WindowProof): Window {
  const from = cutAt(time, proof.from);
  const to = cutAt(time, proof.to);
  ensure(from < to, `its end ${proof.to} is not after its start ${proof.from}`);
  const slices = time.slices.slice(from, to);

  const isPresent = (index: number): boolean => time.start[index] < to && time.end[index] > from;
  const requests = listedRequests(instance, proof.requests).map((request) => {
    const index = request.position - 1;
    ensure(isPresent(index), `request ${request.position} is not present in it`);
    const start = Math.max(time.start[index], from) - from;
    const end = Math.min(time.end[index], to) - from;
    return { ...request, start, end };
  });
  const placeOf = new Map(proof.requests.map((position, place) => [position, place]));
  // Counting spares each window a pass through the whole instance.
  const present = slices[0].size + sum(slices.slice(1).map(({ arrivals }) => arrivals));
  if (requests.length < present) {
    const missing = range(time.start.length).find((index) => isPresent(index) && !placeOf.has(index + 1))!;
    throw new Flaw(`request ${missing + 1} is present, but not listed`);
  }

  const cliques = proof.cliques.map((positions, at) =>
    within(`in clique ${at}`, () => cliqueOf(requests, placeOf, positions)),
  );
  return { from, to, cuts: time.cuts.slice(from, to + 1), slices, requests, cliques };
}
