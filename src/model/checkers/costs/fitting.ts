// Whether a request fits one server with others. Whole units decide where they can, and the true shares elsewhere.
import { groupBy } from '../../arrays.js';
import { ceil, floor, integer, multiply } from '../../rational.js';
import { exactUnits, FINE_UNITS, overloadedBy, shareIn, type Requests } from '../certificates/requests.js';
import { checkTime } from '../certificates/verifying.js';

/** A resource in whole units, so few that floats add them up exactly. */
interface Measure {
  readonly capacity: number;
  /** By the place of a request that uses it: its share, rounded down and rounded up. */
  readonly low: number[];
  readonly high: number[];
}

function measureOf(requests: Requests, places: readonly number[], resource: string): Measure {
  checkTime();
  const users = places.map((place) => requests[place]);
  const capacity = Math.min(Number(exactUnits(users, resource)), FINE_UNITS);
  const measure: Measure = { capacity, low: [], high: [] };
  for (const place of places) {
    const units = multiply(shareIn(requests[place], resource), integer(capacity));
    measure.low[place] = Number(floor(units));
    measure.high[place] = Number(ceil(units));
  }
  return measure;
}

/** The test takes places in `requests`. They must all overlap, and those in `held` must fit one server. */
export function fitTest(requests: Requests): (held: readonly number[], place: number) => boolean {
  const uses = requests.flatMap(({ shares }, place) => [...shares.keys()].map((name) => ({ name, place })));
  const measuresOf = requests.map((): Measure[] => []);
  for (const [name, own] of groupBy(uses, (use) => use.name)) {
    const places = own.map(({ place }) => place);
    const measure = measureOf(requests, places, name);
    for (const place of places) measuresOf[place].push(measure);
  }

  return (held, place) => {
    let isSure = true;
    for (const { capacity, low, high } of measuresOf[place]) {
      let least = low[place];
      let most = high[place];
      for (const other of held) {
        least += low[other] ?? 0;
        most += high[other] ?? 0;
      }
      if (least > capacity) return false;
      if (most > capacity) isSure = false;
    }
    return isSure || overloadedBy([...held, place].map((own) => requests[own])).size === 0;
  };
}
