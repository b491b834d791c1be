// The orders in which list scheduling goes through the waiting requests.
import { addExact, compareExact, fromRational, toRational, type Exact } from '../model/exact-number.js';
import type { Instance, Request } from '../model/instance.js';
import { add } from '../model/rational.js';
import { arrivalOrder, timelineOf } from '../model/timeline.js';

type Key = Exact | undefined;

const RISING = 1;
const FALLING = -1;

/** The indices of the requests by their keys. Those with no key come last, and ties in order of arrival. */
export function orderBy({ requests }: Instance, keys: readonly Key[], direction = RISING): number[] {
  return arrivalOrder(timelineOf(requests)).sort((a, b) => {
    if (keys[a] === undefined) return keys[b] === undefined ? 0 : 1;
    if (keys[b] === undefined) return -1;
    return direction * compareExact(keys[a], keys[b]);
  });
}

function priorityOrder(name: string, how: string, direction: number, keyOf: (request: Request) => Key) {
  const order = (instance: Instance): number[] => orderBy(instance, instance.requests.map(keyOf), direction);
  return { name, description: `List scheduling ${how}`, order };
}

function totalWeight({ weight, weights }: Request): Key {
  return weights ? fromRational(weights.map(toRational).reduce(add)) : weight;
}

/** `order` gives the indices of all requests, the most urgent first. */
export const PRIORITY_ORDERS = [
  priorityOrder('arrival', 'in order of release', RISING, () => undefined),
  priorityOrder('earliest-deadline', 'by earliest deadline', RISING, ({ deadline }) => deadline),
  priorityOrder('longest-first', 'by falling length', FALLING, ({ start, end }) => addExact(end, start, -1)),
  priorityOrder('heaviest-first', 'by falling weight, summed over the dimensions', FALLING, totalWeight),
];
