// An oracle for busy time and fire-ups that shares no code with the product, and small instances to try it on.
import fc from 'fast-check';
import { exact, fitTogether } from './brute-force.js';
import { edgeInstances, PROBLEMS } from './instances.js';

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
const bitsOf = (set, size) => [...Array(size).keys()].filter((index) => (set >> index) & 1);

/** The times as whole numbers, and what they were multiplied by. */
function wholeTimes(requests) {
  const denominators = requests.flatMap(({ start, end }) => [exact(start)[1], exact(end)[1]]);
  const scale = denominators.reduce((common, den) => (common / gcd(common, den)) * den, 1n);
  const whole = (time) => (exact(time)[0] * scale) / exact(time)[1];
  return { scale, intervals: requests.map(({ start, end }) => ({ start: whole(start), end: whole(end) })) };
}

/** By set of requests, as bits: whether one server can hold it. The requests are in order of start. */
function fittingSets(instance, requests, intervals) {
  const size = requests.length;
  const fits = [true];
  for (let set = 1; set < 1 << size; set++) {
    // The last to start changes only the load at its own start, and after it.
    const last = 31 - Math.clz32(set);
    const present = bitsOf(set, size).filter((index) => intervals[index].end > intervals[last].start);
    const presentSet = present.reduce((bits, index) => bits | (1 << index), 0);
    if (!fits[set ^ (1 << last)]) fits[set] = false;
    else if (presentSet !== set) fits[set] = fits[presentSet];
    else
      fits[set] = fitTogether(
        instance,
        present.map((index) => requests[index]),
      );
  }
  return fits;
}

/** How long one server is busy with these intervals, which are in order of start, and how often it is switched on. */
function usageOf(intervals) {
  let busy = 0n;
  let fireUps = 0n;
  let until;
  for (const { start, end } of intervals) {
    if (until === undefined || start > until) {
      fireUps++;
      until = start;
    }
    if (end <= until) continue;
    busy += end - until;
    until = end;
  }
  return { busy, fireUps };
}

/** A fraction in one spelling: as a number if its quotient prints as it, and otherwise in lowest terms. */
function written(num, den) {
  const divisor = gcd(num, den);
  const [top, bottom] = [num / divisor, den / divisor];
  const float = Number(top) / Number(bottom);
  if (Number.isFinite(float) && exact(float)[0] * bottom === top * exact(float)[1]) return float;
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}

/** An exact value as the oracle spells it. The product may write one value as a number or as a fraction. */
export const canonical = (value) => written(...exact(value));

/** Negative, 0 or positive, as one exact value is below, equal to or above another. */
export function compareCosts(a, b) {
  return Math.sign(Number(exact(a)[0] * exact(b)[1] - exact(b)[0] * exact(a)[1]));
}

/** The least cost over all partitions into servers, by dynamic programming over subsets. For up to about 12 requests. */
export function leastCostByBruteForce(instance, costing) {
  const requests = instance.requests.toSorted((a, b) => compareCosts(a.start, b.start));
  const size = requests.length;
  const { scale, intervals } = wholeTimes(requests);
  const isBusyTime = costing.objective === 'busy-time';
  const [perFireUp, perServer] = exact(costing.gamma ?? 1);
  const alone = fittingSets(instance, requests, intervals).map((fits, set) => {
    if (!fits) return undefined;
    const { busy, fireUps } = usageOf(bitsOf(set, size).map((index) => intervals[index]));
    return isBusyTime ? busy : perServer + perFireUp * fireUps;
  });
  const least = [0n];
  for (let set = 1; set < 1 << size; set++) {
    const first = set & -set;
    for (let server = set; server > 0; server = (server - 1) & set) {
      if (!(server & first) || alone[server] === undefined) continue;
      const cost = alone[server] + least[set ^ server];
      if (least[set] === undefined || cost < least[set]) least[set] = cost;
    }
  }
  return written(least.at(-1), isBusyTime ? scale : perServer);
}

/** Each turns ticks into times, in the same order. With uneven ones, costs differ by less than floats can tell. */
const CLOCKS = {
  plain: [(tick) => tick, (tick) => tick * tick, (tick) => tick / 4 - 1, (tick) => `${tick}/3`],
  fine: [
    (tick) => 1_700_000_000_000 + 3_600_000 * tick + ((tick * tick) % 7),
    (tick) => `${2n ** 60n + BigInt(tick)}`,
    (tick) => `${tick}.0000000000000000${(tick * tick) % 7}`,
    (tick) => tick * 0.1,
    (tick) => `${tick * (tick + 2) + 1}/${tick + 2}`,
  ],
};
const GAMMAS = {
  plain: [1, 1, 0, 0.5, 2, '1/3', 0.1, 10],
  fine: [1e-9, 1e9, '1.00000000000000001', '0.49999999999999999'],
};

const choicesOf = ({ plain, fine }, isFine) => fc.constantFrom(...plain, ...(isFine ? fine : []));

/**
 * The weights of `edgeInstances`, with its zeros and duplicates, on times that touch, leave gaps and are fractions.
 * Without `fine`, all costs are far enough apart for floats.
 */
function costInstances(problem, { maxLength = 8, fine = true } = {}) {
  const intervals = fc.constantFrom(2, 4, 6, 10).chain((horizon) => {
    const length = fc.constantFrom(1, 1, 2, 2, 3, 4, 7);
    const interval = fc.tuple(fc.noBias(fc.nat(horizon)), fc.noBias(length), fc.noBias(fc.boolean()));
    return fc.array(interval, { minLength: maxLength, maxLength });
  });
  // The longer of two, since few requests seldom leave a choice.
  const weights = fc
    .tuple(fc.noBias(edgeInstances(problem, maxLength)), edgeInstances(problem, maxLength))
    .map(([a, b]) => (a.requests.length > b.requests.length ? a : b));
  return fc.tuple(weights, intervals, choicesOf(CLOCKS, fine)).map(([instance, ticks, clock]) => {
    const requests = [];
    for (const [index, request] of instance.requests.entries()) {
      const [start, length, staysCopy] = ticks[index];
      const isCopy = staysCopy && request === instance.requests[index - 1];
      requests.push(
        isCopy ? requests.at(-1) : { ...request, start: clock(start), end: clock(start + length) },
      );
    }
    return { ...instance, requests };
  });
}

function costings(objective, { fine = true } = {}) {
  if (objective === 'busy-time') return fc.constant({ objective });
  return choicesOf(GAMMAS, fine).map((gamma) => ({ objective, gamma }));
}

/** An `instance` of any of the four problems with a `costing`: for one `objective`, or by default for either. */
export function costCases({ objective, ...options } = {}) {
  const objectives = objective ? [objective] : ['busy-time', 'fire-ups'];
  return fc.record({
    instance: fc.oneof(...PROBLEMS.map((problem) => costInstances(problem, options))),
    costing: fc.oneof(...objectives.map((one) => costings(one, options))),
  });
}

export const BUSY_TIME = { objective: 'busy-time' };
export const fireUps = (gamma) => ({ objective: 'fire-ups', gamma });

/** Requests as [start, end, weight], on servers of 10. */
const weighted = (...rows) => ({
  problem: 'weighted',
  k: 10,
  requests: rows.map(([start, end, weight]) => ({ start, end, weight })),
});

/** On two servers the long requests must part, since each short one takes all but 1 of a server. */
const longAndShort = weighted([0, 10, 1], [0, 10, 1], [0, 1, 9], [0, 1, 9]);

/** Two servers need 4 fire-ups. With a third for the 10, the 1 joins the 5 and the 3, and there are 3. */
const bridgeOrServer = weighted([0, 6, 8], [0, 1, 5], [2, 3, 10], [4, 9, 3], [1, 7, 1]);

/** Least costs that were worked out by hand. */
export const HAND_CASES = [
  ['no requests take no time', weighted(), BUSY_TIME, 0],
  ['no requests need no server', weighted(), fireUps(1), 0],
  ['the least busy time needs a server more than the fewest', longAndShort, BUSY_TIME, 12],
  [
    'a weightless request keeps a server busy',
    weighted([0, 1, 10], [0, 1, 10], [0, 5, 0], [7, 8, 0]),
    BUSY_TIME,
    7,
  ],
  [
    'a weightless request bridges a gap',
    weighted([0, 1, 6], [0, 1, 6], [1, 2, 0], [2, 3, 6], [2, 3, 6]),
    fireUps(1),
    5,
  ],
  ['an idle server is off', weighted([0, 1, 6], [0, 1, 6], [0, 3, 4], [2, 3, 6], [2, 3, 6]), fireUps(1), 5],
  ['touching requests cause no fire-up', weighted([0, 1, 6], [0, 1, 6], [1, 2, 6], [1, 2, 6]), fireUps(1), 4],
  ['with gamma 0 only servers count', weighted([0, 1, 6], [0, 1, 6], [2, 3, 6], [2, 3, 6]), fireUps(0), 2],
  ['gamma is a fraction', weighted([0, 1, 6], [0, 1, 6], [2, 3, 6], [2, 3, 6]), fireUps('1/3'), '10/3'],
  [
    'busy times differ in their 18th digit',
    weighted(
      [0, 1, 5],
      [0, '2.00000000000000001', 5],
      [0, 2, 5],
      [0, '1.00000000000000002', 5],
      [0, '1.00000000000000003', 5],
    ),
    BUSY_TIME,
    '100000000000000001/25000000000000000',
  ],
  [
    'times are epoch milliseconds',
    weighted(
      ...[
        [86_400_001, 1],
        [86_400_000, 1],
        [1001, 9],
        [1000, 9],
      ].map(([length, weight]) => [1.7e12, 1.7e12 + length, weight]),
    ),
    BUSY_TIME,
    86_402_002,
  ],
  ['a server more saves a fire-up', bridgeOrServer, fireUps(2), 9],
  [
    'gamma is a hair above 1',
    bridgeOrServer,
    fireUps('1.00000000000000001'),
    '600000000000000003/100000000000000000',
  ],
  [
    'gamma is a hair below 1',
    bridgeOrServer,
    fireUps('0.99999999999999999'),
    '149999999999999999/25000000000000000',
  ],
].map(([name, instance, costing, least]) => ({ name, instance, costing, least }));
