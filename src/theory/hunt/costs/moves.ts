// The moves that lead from one draft to the next. Bad cases repeat a small pattern of the shortest and the longest
// requests, whose times meet or nearly meet, so the moves favour those.
import { largest, range } from '../../../model/arrays.js';
import type { Random } from '../../../model/random.js';
import type { ResourceVector, SearchSpace } from '../search-space.js';
import type { Draft, DraftRequest } from './draft.js';

/** The least duration. Times are whole, so a gap can be a tenth of it. */
export const SHORTEST = 10;
/** Few enough for the engine to prove the optimum. */
export const MOST_REQUESTS = 40;
const LONGEST_PATTERN = 8;

export interface Workshop {
  readonly space: SearchSpace;
  /** The longest duration. */
  readonly longest: number;
  readonly random: Random;
}

type Move = (draft: Draft, workshop: Workshop) => Draft;

function timed(vector: ResourceVector, start: number, length: number, { longest }: Workshop): DraftRequest {
  return { vector, start, end: start + Math.max(SHORTEST, Math.min(longest, length)) };
}

export function randomLength({ longest, random }: Workshop): number {
  return random.pick([SHORTEST, SHORTEST, longest, longest, random.int(SHORTEST, longest)]);
}

/** At the start or the end of some request, or just beside it. */
function timeNear(draft: Draft, random: Random): number {
  const { start, end } = random.pick(draft);
  return random.pick([start, end]) + random.pick([0, 0, 0, 1, -1, random.int(-SHORTEST, SHORTEST)]);
}

/** A random one, a tiny one, one that occurs, or one that fills or just overfills a server beside that one. */
function vectorFor(draft: Draft, { space, random }: Workshop): ResourceVector {
  const { vector } = random.pick(draft);
  const resource = random.pick(range(vector.length).filter((other) => vector[other] > 0));
  const full = space.capacity[resource];
  const amount = random.pick([1, full - vector[resource], full - vector[resource] + 1]);
  const fitted = space.holding(resource, Math.max(1, amount));
  return random.pick([space.randomVector(random), vector, fitted]);
}

/** A change that can be made to one request, or to several alike. */
function randomChange(draft: Draft, workshop: Workshop): (request: DraftRequest) => DraftRequest {
  const { random } = workshop;
  const newVector = vectorFor(draft, workshop);
  const time = timeNear(draft, random);
  const length = randomLength(workshop);
  return random.pick<(request: DraftRequest) => DraftRequest>([
    ({ start, end }) => ({ vector: newVector, start, end }),
    ({ vector, start }) => timed(vector, start, length, workshop),
    ({ vector, start }) => timed(vector, start, time - start, workshop),
    ({ vector, start, end }) => timed(vector, time, end - start, workshop),
    ({ vector, end }) => timed(vector, time, end - time, workshop),
  ]);
}

const changeOne: Move = (draft, workshop) => {
  const at = workshop.random.int(0, draft.length - 1);
  return draft.with(at, randomChange(draft, workshop)(draft[at]));
};

const changeAlike: Move = (draft, workshop) => {
  const kind = String(workshop.random.pick(draft).vector);
  const change = randomChange(draft, workshop);
  return draft.map((request) => (String(request.vector) === kind ? change(request) : request));
};

const add: Move = (draft, workshop) => {
  const { random } = workshop;
  const request = timed(
    vectorFor(draft, workshop),
    timeNear(draft, random),
    randomLength(workshop),
    workshop,
  );
  return draft.toSpliced(random.int(0, draft.length), 0, request);
};

const remove: Move = (draft, { random }) => {
  const count = Math.min(draft.length - 1, random.pick([1, 1, 2, 3]));
  return draft.toSpliced(random.int(0, draft.length - count), count);
};

const reorder: Move = (draft, { random }) => {
  const at = random.int(0, draft.length - 1);
  return draft.toSpliced(at, 1).toSpliced(random.int(0, draft.length - 1), 0, draft[at]);
};

/** Copies some requests in a row: at the same times, a moment later, or once they have ended. */
const repeatPattern: Move = (draft, { random }) => {
  const size = Math.min(draft.length, random.pick([1, 2, 2, random.int(1, LONGEST_PATTERN)]));
  const from = random.int(0, draft.length - size);
  const pattern = draft.slice(from, from + size);
  const span = largest(pattern.map(({ end }) => end - pattern[0].start));
  const delay = random.pick([0, 0, 1, span, span + 1, SHORTEST + 1]);
  const copies = pattern.map(({ vector, start, end }) => ({
    vector,
    start: start + delay,
    end: end + delay,
  }));
  return draft.toSpliced(from + size, 0, ...copies);
};

/** Looks for a cheaper hidden coloring. */
const unseat: Move = (draft, { random }) => {
  const share = random.pick([0.2, 0.5, 1]);
  return draft.map((request) => (random.float() < share ? { ...request, server: undefined } : request));
};

/** A move that is repeated is likelier. */
const MOVES = [
  changeOne,
  changeOne,
  changeOne,
  changeAlike,
  add,
  remove,
  reorder,
  repeatPattern,
  repeatPattern,
  unseat,
];

/** One to three moves in a row. */
export const randomMoves: Move = (start, workshop) => {
  const { random } = workshop;
  let draft = start;
  for (let moves = random.pick([1, 1, 2, 3]); moves > 0; moves--) {
    const next = random.pick(MOVES)(draft, workshop);
    if (next.length <= MOST_REQUESTS) draft = next.toSorted((a, b) => a.start - b.start);
  }
  return draft;
};
