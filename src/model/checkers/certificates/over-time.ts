// The most that one server can hold over time, by dynamic programming. It goes through the requests in order of start,
// and keeps the best worth for each set of requests that the server may still hold.
import type { PatternFinder } from './prices.js';
import { FINE_UNITS, fineShare, type ListedRequest, type Requests } from './requests.js';
import { checkTime, OutOfTime } from './verifying.js';

/** More would not fit the memory, and count as running out of time. */
const MOST_STATES = 2e6;
/** A state's key has one character for each request. */
const MOST_REQUESTS = 2 ** 16 - 1;
const STATES_BETWEEN_CLOCKS = 4096;

/** A way to fill a server up to now. */
interface State {
  /** The requests that it still holds, by their places in the order of start. */
  readonly held: readonly number[];
  readonly worth: number;
  /** All that it has taken, as a list from the last one back. */
  readonly taken?: { readonly request: ListedRequest; readonly before: State['taken'] };
}

/**
 * Each kind must have one copy. Being tied or kept apart binds only requests that overlap, and shares are rounded down.
 * Both let a server hold more, so a limit that passes here is a true one.
 */
export function finderOverTime(requests: Requests): PatternFinder {
  const order = requests.toSorted((a, b) => a.start - b.start);
  const names = [...new Set(requests.flatMap(({ shares }) => [...shares.keys()]))];
  const units = order.map((request) => names.map((name) => fineShare(request, name)));
  const resourcesOf = order.map(({ shares }) => [...shares.keys()].map((name) => names.indexOf(name)));

  function fitsBeside(held: readonly number[], place: number): boolean {
    for (const resource of resourcesOf[place]) {
      let load = units[place][resource];
      for (const other of held) load += units[other][resource];
      if (load > FINE_UNITS) return false;
    }
    return true;
  }

  return (kinds, prices, most) => {
    const kindOf = new Map(kinds.flatMap(({ copies }, kind) => copies.flat().map((own) => [own, kind])));
    const kindAt = order.map((request) => kindOf.get(request)!);
    // What has no price only takes up room.
    const places = [...order.keys()].filter((place) => prices[kindAt[place]] > 0);
    let states: State[] = [{ held: [], worth: 0 }];
    for (const [turn, place] of places.entries()) {
      const request = order[place];
      const kind = kindAt[place];
      const earlierOfKind = places.filter((other) => other < place && kindAt[other] === kind);
      // A kind's price goes to its first request.
      const price = earlierOfKind.length === 0 ? prices[kind] : 0;
      const tied = earlierOfKind.filter((other) => order[other].end > request.start);
      const nextStart = order[places[turn + 1]]?.start ?? Infinity;
      const best = new Map<string, State>();
      const keep = (held: readonly number[], worth: number, taken: State['taken']): void => {
        const staying = held.filter((other) => order[other].end > nextStart);
        const key = String.fromCharCode(...staying);
        if (worth > (best.get(key)?.worth ?? -1)) best.set(key, { held: staying, worth, taken });
      };
      for (const { held, worth, taken } of states) {
        const maySkip = !tied.some((other) => held.includes(other));
        const mayTake =
          fitsBeside(held, place) &&
          tied.every((other) => held.includes(other)) &&
          !held.some((other) => kinds[kind].apart.includes(kindAt[other]));
        if (maySkip) keep(held, worth, taken);
        if (mayTake) keep([...held, place], worth + price, { request, before: taken });
        if (best.size % STATES_BETWEEN_CLOCKS === 1) checkTime();
      }
      if (best.size > MOST_STATES || order.length > MOST_REQUESTS) throw new OutOfTime();
      states = [...best.values()];
    }
    // After the last request nothing is held, so one state is left.
    const [{ worth, taken }] = states;
    const pattern: ListedRequest[] = [];
    for (let last = taken; last; last = last.before) pattern.unshift(last.request);
    return worth > most ? pattern : undefined;
  };
}
