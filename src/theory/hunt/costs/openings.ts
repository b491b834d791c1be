// The drafts that a hunt for a high cost starts from.
import { range } from '../../../model/arrays.js';
import type { Costing } from '../../../model/costs.js';
import type { Draft, DraftRequest } from './draft.js';
import { MOST_REQUESTS, randomLength, SHORTEST, type Workshop } from './moves.js';

/** A few requests that start together. */
export function randomDraft(workshop: Workshop): Draft {
  const { space, random } = workshop;
  return range(4).map(() => ({ vector: space.randomVector(random), start: 0, end: randomLength(workshop) }));
}

function tiny({ space }: Workshop, start: number, length: number): DraftRequest {
  return { vector: space.holding(0, 1), start, end: start + length };
}

/** Short requests that hold this much together. In Problem 1 each holds 1, so it takes several. */
function fillers({ space }: Workshop, amount: number): Draft {
  const vector = space.holding(0, amount);
  return range(Math.ceil(amount / vector[0])).map(() => ({ vector, start: 0, end: SHORTEST }));
}

/** Each server is filled with short requests and one tiny long one, which keeps it on. One server could take all those. */
function stragglers(workshop: Workshop): Draft {
  const [full] = workshop.space.capacity;
  const load = [...fillers(workshop, full - 1), tiny(workshop, 0, workshop.longest)];
  const servers = Math.min(full, Math.floor(MOST_REQUESTS / load.length));
  return range(servers).flatMap(() => load);
}

/** A long request keeps the second server on, while short ones that it could take fire up the first again and again. */
function flickers(workshop: Workshop): Draft {
  const [full] = workshop.space.capacity;
  const first = [...fillers(workshop, full), tiny(workshop, 0, workshop.longest)];
  const period = SHORTEST + 1;
  const count = Math.min(Math.floor(workshop.longest / period), MOST_REQUESTS - first.length);
  return [...first, ...range(count).map((index) => tiny(workshop, (index + 1) * period, SHORTEST))];
}

/** A case that is bad for an on-line rule that takes the first server with room. */
export const KNOWN_BAD_CASE: Readonly<Record<Costing['objective'], (workshop: Workshop) => Draft>> = {
  'busy-time': stragglers,
  'fire-ups': flickers,
};
