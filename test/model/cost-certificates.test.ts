// Each rule of docs/proofs/costs.md, on certificates that were worked out by hand, and each of its assumptions broken.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range, sum } from '../../src/model/arrays.js';
import { OutOfTime } from '../../src/model/checkers/certificates/verifying.js';
import { costCertificateFault } from '../../src/model/checkers/costs/certificate.js';
import { createRandom } from '../../src/model/random.js';
import { fitTogether } from '../support/brute-force.js';
import { cutsOf, presentIn } from '../support/cost-forger.js';
import { binPacking } from '../support/instances.js';
import { BUSY_TIME, costCases, fireUps } from '../support/least-cost.js';

/** Requests as [start, end, weight], on servers of 10. */
const weighted = (...rows) => ({
  problem: 'weighted',
  k: 10,
  requests: rows.map(([start, end, weight]) => ({ start, end, weight })),
});
const leaf = (prices, charges, cliqueCharges = []) => ({ prices, charges, cliqueCharges });
const window = (from, to, requests, tree, rest = {}) => ({
  from,
  to,
  requests,
  scale: 1,
  cliques: [],
  tree,
  ...rest,
});
const withWindows = (...windows) => ({ cases: [{ windows }] });
const certificate = (parts) => ({
  kind: 'busy-periods',
  bound: 1e18,
  servers: [],
  ...withWindows(),
  ...parts,
});

/** The bound that a certificate proves, or else its fault. */
function verdict(instance, costing, parts = {}) {
  const fault = costCertificateFault(instance, costing, certificate(parts));
  const proven = /^it proves (.*), not/.exec(fault)?.[1];
  if (proven === undefined) return fault;
  expect(costCertificateFault(instance, costing, certificate({ ...parts, bound: proven }))).toBeUndefined();
  return Number.isNaN(Number(proven)) ? proven : Number(proven);
}

/** The needs show 2 + 9. But either the long requests part, or a third server takes a short one, which costs 12. */
const longAndShort = weighted([0, 10, 1], [0, 10, 1], [0, 1, 9], [0, 1, 9]);
/** The long ones share a period, which no short one fits, or they are apart. */
const togetherOrApart = [{ slice: 1, atMost: 1 }, leaf([6, 6, 1, 1], [1, 11]), leaf([0, 0, 0, 0], [0, 0])];
const longAndShortWindow = window(0, 10, [1, 2, 3, 4], togetherOrApart);

/** Two servers at either end, and only one request in between: 3 fire-ups. */
const oneBridge = weighted([0, 1, 6], [0, 1, 6], [1, 2, 0], [2, 3, 6], [2, 3, 6]);
const oneBridgeWindow = window(0, 3, [1, 2, 3, 4, 5], [leaf([1, 1, -1, 1, 1], [0, 0, 0])]);

describe('needs', () => {
  test.each([
    ['no requests', weighted(), 0, 0],
    ['a weightless request', weighted([0, 5, 0]), 5, 2],
    ['an exactly full server', weighted([0, 2, 3], [0, 2, 7]), 2, 2],
    ['a hair more', weighted([0, 2, 3], [0, 2, '7.00000000000000001']), 4, 4],
    ['touching requests', weighted([0, 1, 6], [1, 3, 6]), 3, 2],
    ['two stretches', weighted([0, 1, 6], [0, 2, 6], [3, 4, 6]), 4, 5],
    ['a dip inside a stretch', oneBridge, 5, 4],
    ['fractional times', weighted([0, '1/3', 6], ['1/7', '1/3', 6]), '11/21', 4],
    ['halves, which rounding leaves alone', binPacking(10, [5, 5, 5, 5]), 2, 4],
    ...[1, 2, 3, 4, 5, 6].map((k) => [
      `${k + 1} x ${k} + 1 requests, just over 1/${k + 1} each`,
      binPacking(1000 * (k + 1), Array((k + 1) * k + 1).fill(1001)),
      k + 2,
      2 * (k + 2),
    ]),
  ])('%s', (_, instance, busyTime, withFireUps) => {
    expect(verdict(instance, BUSY_TIME)).toBe(busyTime);
    expect(verdict(instance, fireUps(1))).toBe(withFireUps);
  });

  test('every resource counts, and each category apart', () => {
    const request = (category, weights) => ({ start: 0, end: 1, category, weights });
    const vectors = (...requests) => ({ problem: 'multidimensional', h: 1, requests });
    expect(verdict(vectors(request('a', [0, 0.6]), request('b', [0.6, 0])), BUSY_TIME)).toBe(1);
    expect(verdict(vectors(request('a', [0, 0.6]), request('b', [0, 0.6])), BUSY_TIME)).toBe(2);
    expect(verdict(vectors(request('a', [0, 0]), request('a', [0, 0])), BUSY_TIME)).toBe(2);
  });

  test('a bound a hair above what is proven fails', () => {
    const claim = certificate({ bound: '11.000000000000000001' });
    expect(costCertificateFault(longAndShort, BUSY_TIME, claim)).toBe(
      'it proves 11, not 11.000000000000000001',
    );
  });
});

describe('certificates for servers', () => {
  // Each two of the first three conflict in some dimension, but no dimension shows more than 2 servers.
  const triangle = {
    problem: 'multidimensional',
    requests: [
      { start: 0, end: 4, weights: [0.6, 0.6, 0] },
      { start: 1, end: 5, weights: [0.6, 0, 0.6] },
      { start: 2, end: 6, weights: [0, 0.6, 0.6] },
      { start: 3, end: 7, weights: [0, 0, 0] },
      { start: 4, end: 7, weights: [0, 0, 0] },
    ],
  };
  const conflict = { kind: 'conflict', bound: 3, requests: [1, 2, 3] };
  const searched = (requests) => ({ kind: 'search-tree', bound: 3, requests, forced: [], tree: [1, 2, 3] });

  test.each([
    ['none', [], 11, 4],
    ['one counts in each slice that has all its requests', [conflict], 13, 6],
    ['and in no other', [searched([1, 2, 3, 4])], 12, 6],
    ['one whose requests only touch counts for the servers alone', [searched([1, 2, 3, 5])], 11, 6],
    ['a weaker one takes nothing away', [conflict, { ...conflict, bound: 1 }], 13, 6],
    ['one without requests shows nothing', [{ kind: 'conflict', bound: 0, requests: [] }], 11, 4],
  ])('%s', (_, servers, busyTime, withFireUps) => {
    expect(verdict(triangle, BUSY_TIME, { servers })).toBe(busyTime);
    expect(verdict(triangle, fireUps(1), { servers })).toBe(withFireUps);
  });

  test.each([
    [{ ...conflict, bound: 4 }, 'it proves 3 servers, not 4'],
    [{ ...conflict, bound: 2.5 }, 'the bound must be a whole number below 2^53'],
    [{ ...conflict, requests: [1, 2, 9] }, 'there is no request 9'],
    [{ ...conflict, kind: 'backend' }, 'this release knows no such kind'],
    [{ ...conflict, kind: 'pattern-lp' }, 'prices must be a list'],
    [{ ...searched([1, 2, 3]), forced: [null] }, 'an object is expected'],
  ])('a false one is named: %j', (entry, fault) => {
    expect(verdict(triangle, BUSY_TIME, { servers: [conflict, entry] })).toBe(
      `in entry 2 of servers, ${fault}`,
    );
  });
});

describe('windows', () => {
  // `longAndShort` twice, with no gap between the two.
  const twice = weighted(
    ...[0, 10].flatMap((at) =>
      longAndShort.requests.map(({ start, end, weight }) => [at + start, at + end, weight]),
    ),
  );
  const second = window(10, 20, [5, 6, 7, 8], togetherOrApart);

  test('for busy time they add up, with the needs outside them', () => {
    expect(verdict(twice, BUSY_TIME)).toBe(22);
    expect(verdict(twice, BUSY_TIME, withWindows(longAndShortWindow))).toBe(23);
    expect(verdict(twice, BUSY_TIME, withWindows(second))).toBe(23);
    expect(verdict(twice, BUSY_TIME, withWindows(longAndShortWindow, second))).toBe(24);
  });

  test('requests are cut down to the window, and are priced in the order listed', () => {
    const longer = weighted([-5, 12, 1], [-2, 10, 1], [0, 1, 9], [0, 1, 9]);
    expect(verdict(longer, BUSY_TIME, withWindows(longAndShortWindow))).toBe(5 + 12 + 2);
    const shuffled = window(0, 3, [3, 1, 2, 4, 5], [leaf([-1, 1, 1, 1, 1], [0, 0, 0])]);
    expect(verdict(oneBridge, fireUps(1), withWindows(shuffled))).toBe(5);
  });

  test('no period crosses a slice with nothing, whatever its charge', () => {
    const gap = weighted([0, 1, 1], [3, 4, 1]);
    for (const charge of [-9, 0, 9])
      expect(verdict(gap, BUSY_TIME, withWindows(window(0, 4, [1, 2], [leaf([1, 1], [1, charge, 1])])))).toBe(
        2,
      );
  });

  test('a window with a weak tree keeps its needs', () => {
    const weak = { ...longAndShortWindow, tree: [leaf([-9, -9, -9, -9], [0, 0])] };
    expect(verdict(longAndShort, BUSY_TIME, withWindows(weak))).toBe(11);
  });

  test.each([
    [{ from: 0.5 }, 'no request starts or ends at 0.5'],
    [{ to: 21 }, 'no request starts or ends at 21'],
    [{ to: 0 }, 'its end 0 is not after its start 0'],
    [{ requests: [1, 2, 4] }, 'request 3 is present, but not listed'],
    [{ to: 11 }, 'request 5 is present, but not listed'],
    [{ requests: [1, 2, 3, 5] }, 'request 5 is not present in it'],
    [{ from: 10, to: 20 }, 'request 1 is not present in it'],
    [{ requests: [1, 2, 3, 3] }, 'request 3 is listed twice'],
    [{ requests: [0, 1, 2, 3] }, 'there is no request 0'],
    [{ scale: 0 }, 'the scale must be positive, not 0'],
    [{ scale: -1 }, 'the scale must be positive, not -1'],
    [{ cliques: [[1], [1, 5]] }, 'in clique 1, request 5 is not in the window'],
    [{ cliques: [[3, 3]] }, 'in clique 0, a request is listed twice'],
  ])('%j fails', (change, fault) => {
    const parts = withWindows({ ...longAndShortWindow, ...change });
    expect(verdict(twice, BUSY_TIME, parts)).toBe(`in window 1, ${fault}`);
  });

  test('no two share a slice', () => {
    const inside = window(1, 10, [1, 2], [leaf([0, 0], [0])]);
    for (const first of [longAndShortWindow, inside, second])
      expect(verdict(twice, BUSY_TIME, withWindows(first, inside))).toBe(
        'in window 2, it starts before the end of the window before',
      );
  });

  test('for fire-ups each is a whole stretch, and stretches add up', () => {
    const more = { ...oneBridge, requests: [...oneBridge.requests, { start: 4, end: 5, weight: 1 }] };
    expect(verdict(more, fireUps(1), withWindows(oneBridgeWindow))).toBe(2 + 3 + 1);
    for (const part of [
      window(0, 1, [1, 2], [leaf([0, 0], [0])]),
      window(2, 3, [4, 5], [leaf([0, 0], [0])]),
      window(0, 5, [1, 2, 3, 4, 5, 6], [leaf([0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0])]),
    ])
      expect(verdict(more, fireUps(1), withWindows(part))).toBe(
        'in case 1, in window 1, it is not one whole stretch, from a gap to the next',
      );
  });
});

describe('prices', () => {
  const bridged = (change) => verdict(oneBridge, fireUps(1), withWindows({ ...oneBridgeWindow, ...change }));
  const AT_ROOT = 'in case 1, in window 1, at node 1';

  test('a request with no weight and no positive price still bridges a gap', () => {
    expect(bridged({})).toBe(5);
    expect(bridged({ tree: [leaf([1, 1, 0, 1, 1], [0, 0, 0])] })).toBe(
      `${AT_ROOT}, a period that ends at 3 is worth 1 more than it is charged`,
    );
    expect(bridged({ scale: 4, tree: [leaf([4, 4, -3, 4, 4], [0, 0, 0])] })).toMatch('worth 1 more');
  });

  test('a charge above the length is paid by the most periods, and one below earns by the least', () => {
    expect(bridged({ tree: [leaf([1, 1, 0, 1, 1], [0, 1, 0])] })).toBe(2 + (4 - 1));
    expect(bridged({ tree: [leaf([0, 0, -1, 1, 1], [-1, 0, 0])] })).toBe(2 + (1 + 2));
    const onBoth = leaf([2, 2, -1, 1, 1], [1, 0, 0]);
    expect(bridged({ tree: [onBoth] })).toBe(2 + (5 - 2));
  });

  test('a clique is charged once to a period, and counted as a slice is', () => {
    const cliques = [[3], [1, 2], [1, 2], []];
    expect(bridged({ cliques, tree: [leaf([1, 1, 0, 1, 1], [0, 0, 0], [[0, 1]])] })).toBe(5);
    const rebates = [
      [1, -2],
      [2, 1],
      [3, -7],
    ];
    expect(bridged({ cliques, tree: [leaf([0, 0, -1, 1, 1], [0, 0, 0], rebates)] })).toBe(5);
    const both = window(0, 10, [1, 2, 3, 4], [leaf([1, 1, 0, 0], [0, 0], [[0, 1]])], { cliques: [[1, 2]] });
    expect(verdict(longAndShort, BUSY_TIME, withWindows(both))).toMatch('ends at 10 is worth 1 more');
  });

  test('requests that only touch are no clique', () => {
    expect(bridged({ cliques: [[1, 3]] })).toMatch('in clique 0, requests 1 and 3 do not overlap');
  });

  test('the scale need not be whole', () => {
    expect(bridged({ scale: 1.4 })).toBe(5);
    expect(bridged({ scale: 1.5 })).toBe(4);
    expect(bridged({ scale: 0.9 })).toMatch('worth 1 more');
  });

  test('busy time is rounded up to a multiple of what divides all lengths', () => {
    const inThirds = weighted([0, '20/3', 1], [0, '20/3', 1], [0, '2/3', 9], [0, '2/3', 9]);
    // A hundred units of price make 2/3, and the first leaf shows 1101 of them.
    const tree = togetherOrApart.with(1, leaf([1, 1, 1, 1], [1, 1]));
    const parts = withWindows(window(0, '20/3', [1, 2, 3, 4], tree, { scale: 150 }));
    expect(verdict(inThirds, BUSY_TIME, parts)).toBe(8);
    const twoAndSeven = weighted([0, 9, 1], [0, 9, 1], [0, 2, 9], [0, 2, 9]);
    const odd = window(0, 9, [1, 2, 3, 4], togetherOrApart.with(1, leaf([7, 7, 2, 2], [2, 12])));
    expect(verdict(twoAndSeven, BUSY_TIME, withWindows(odd))).toBe(13);
  });

  test.each([
    ['1/3', '2/3', 'fit'],
    ['1/3', '0.66666666666666666', 'fit'],
    ['1/3', '0.66666666666666667', 'do not fit'],
    ['1e-17', 1, 'do not fit'],
    ['1e-17', '0.99999999999999999', 'fit'],
  ])('shares of %s and %s %s', (a, b, fit) => {
    const parts = withWindows(window(0, 1, [1, 2], [leaf([1, 1], [1])]));
    expect(verdict(binPacking(1, [a, b]), BUSY_TIME, parts)).toEqual(
      fit === 'fit' ? expect.stringContaining('worth 1 more') : 2,
    );
  });

  test.each([
    [{ prices: [1, 1, -1, 1] }, 'it has 4 prices for 5 requests'],
    [{ prices: [1, 1, -1, 1, 1, 9] }, 'it has 6 prices for 5 requests'],
    [{ charges: [0, 0] }, 'it has 2 charges for 3 slices'],
    [{ prices: [1, 1, -0.5, 1, 1] }, 'entry 3 of prices must be a whole number below 2^53'],
    [{ charges: [0, NaN, 0] }, 'entry 2 of charges must be a whole number below 2^53'],
    [{ charges: Array(3) }, 'entry 1 of charges must be a whole number below 2^53'],
    [
      { charges: [2 ** 52, -(2 ** 52), 0] },
      'the prices and charges, without signs, must add up to less than 2^53',
    ],
    [
      { cliqueCharges: [[0, 2 ** 53 - 1]] },
      'the prices and charges, without signs, must add up to less than 2^53',
    ],
    [{ cliqueCharges: [[1, 0]] }, 'there is no clique 1'],
    [{ cliqueCharges: [[-1, 0]] }, 'there is no clique -1'],
    [{ cliqueCharges: [[0]] }, 'cliqueCharges must be pairs'],
    [
      {
        cliqueCharges: [
          [0, 1],
          [0, 1],
        ],
      },
      'clique 0 is charged twice',
    ],
    [{ slice: 0, atMost: 1 }, 'exactly one of slice, clique and prices is expected'],
  ])('%j fails', (change, fault) => {
    const tree = [{ ...oneBridgeWindow.tree[0], ...change }];
    expect(bridged({ cliques: [[3]], tree })).toBe(`${AT_ROOT}, ${fault}`);
  });

  test('a leaf passes just if no period, of all subsets of the requests, is worth more than it is charged', () => {
    fc.assert(
      fc.property(costCases({ maxLength: 7 }), fc.integer(), ({ instance }, seed) => {
        const random = createRandom(seed);
        const cuts = cutsOf(instance).slice(random.int(0, 1), random.pick([undefined, -1]));
        fc.pre(cuts.length > 1);
        const slices = cuts.slice(1).map((cut, slice) => presentIn(instance, cuts[slice], cut));
        const requests = random.shuffle(presentIn(instance, cuts[0], cuts.at(-1)));
        fc.pre(requests.length > 0);
        const cliques = range(3).map(() => random.shuffle(random.pick(slices)).slice(0, random.int(1, 3)));
        const prices = requests.map(() => random.int(-4, 9));
        const charges = [...slices, ...cliques].map(() => random.int(-3, 4));

        // What each period is worth beyond its charges.
        const excesses = range(2 ** requests.length).flatMap((bits) => {
          const places = range(requests.length).filter((place) => (bits >> place) & 1);
          const meets = (positions) => places.some((place) => positions.includes(requests[place]));
          const hasNoGap = /^0*1+0*$/.test(slices.map((own) => Number(meets(own))).join(''));
          const members = places.map((place) => instance.requests[requests[place] - 1]);
          if (!hasNoGap || !fitTogether(instance, members)) return [];
          const charged = sum([...slices, ...cliques].map((own, at) => (meets(own) ? charges[at] : 0)));
          return [{ places, excess: sum(places.map((place) => prices[place])) - charged }];
        });
        // Lowers each price in turn until no period is worth too much. Then a unit more shows just where one is tight.
        for (const place of range(requests.length)) {
          const own = excesses.filter(({ places }) => places.includes(place));
          const cut = Math.max(
            0,
            ...own.filter(({ places }) => places.at(-1) === place).map(({ excess }) => excess),
          );
          prices[place] -= cut;
          for (const period of own) period.excess -= cut;
        }
        const cliqueCharges = cliques.map((_, clique) => [clique, charges[slices.length + clique]]);
        for (const raised of [-1, ...range(requests.length)]) {
          const own = prices.map((price, place) => price + Number(place === raised));
          const tree = [leaf(own, charges.slice(0, slices.length), cliqueCharges)];
          const parts = {
            bound: 0,
            ...withWindows(window(cuts[0], cuts.at(-1), requests, tree, { cliques })),
          };
          const isTight = excesses.some(({ places, excess }) => excess === 0 && places.includes(raised));
          expect(costCertificateFault(instance, BUSY_TIME, certificate(parts))).toEqual(
            isTight ? expect.stringContaining('worth 1 more') : undefined,
          );
        }
      }),
      { numRuns: 80 },
    );
  });
});

describe('splits', () => {
  const [split, together, apart] = togetherOrApart;
  const withTree = (...tree) =>
    verdict(longAndShort, BUSY_TIME, withWindows({ ...longAndShortWindow, cliques: [[1, 2]], tree }));
  const unread = leaf([], []);

  test('the lowest leaf counts, and a split holds in its own subtree alone', () => {
    expect(withTree(split, together, apart)).toBe(12);
    expect(withTree(split, apart, apart)).toBe(11);
    expect(withTree(split, apart, together)).toBe(11);
    expect(withTree(together)).toBe(11);
  });

  test('a split may name a clique', () => {
    const onClique = leaf([6, 6, 1, 1], [1, 0], [[0, 11]]);
    const apartInClique = leaf([0, 0, 0, 0], [0, 1], [[0, -1]]);
    expect(withTree({ clique: 0, atMost: 1 }, onClique, apartInClique)).toBe(12);
  });

  test('a branch whose least is above its most needs no prices', () => {
    expect(withTree({ slice: 0, atMost: 1 }, unread, split, together, apart)).toBe(12);
    expect(withTree({ slice: 1, atMost: 2 }, split, together, apart, unread)).toBe(12);
    expect(withTree({ slice: 1, atMost: -1 }, unread, split, together, apart)).toBe(12);
    expect(withTree(split, split, together, unread, split, unread, apart)).toBe(12);
    expect(withTree({ slice: 0, atMost: 2 }, unread, apart)).toMatch('at node 2, it has 0 prices');
    expect(withTree(split, together, unread)).toMatch('at node 3, it has 0 prices');
  });

  test.each([
    [[], 'the tree leaves a branch open'],
    [[split, together], 'the tree leaves a branch open'],
    [[together, apart], 'at node 2, the tree has already ended'],
    [[{ slice: 2, atMost: 1 }, together, apart], 'at node 1, there is no slice 2'],
    [[{ clique: -1, atMost: 1 }, together, apart], 'at node 1, there is no clique -1'],
  ])('%j fails', (tree, fault) => {
    expect(withTree(...tree)).toBe(`in window 1, ${fault}`);
  });

  test('a split is at a whole number', () => {
    expect(withTree({ slice: 1, atMost: 0.5 }, unread, apart)).toMatch(
      'at node 1, atMost must be a whole number',
    );
  });
});

describe('cases', () => {
  /** Two servers need 4 fire-ups. With a third for the 10, the 1 joins the 5 and the 3, and there are 3. */
  const bridgeOrServer = weighted([0, 6, 8], [0, 1, 5], [2, 3, 10], [4, 9, 3], [1, 7, 1]);
  const whole = (tree) => window(0, 9, [1, 2, 3, 4, 5], tree);
  // Only a period that is on in the slice from 2 to 3 can be worth 2, so with two servers there are 6 - 2 periods.
  const onTwo = whole([leaf([2, 1, 2, 1, 0], [0, 0, 1, 0, 0, 0, 0])]);
  const withCases = (gamma, ...cases) => verdict(bridgeOrServer, fireUps(gamma), { cases });
  const open = { windows: [] };

  test.each([
    [0, 2],
    ['1/3', '10/3'],
    [1, 6],
    [2, 9],
  ])('with gamma %s the lowest case costs %s', (gamma, least) => {
    expect(withCases(gamma, { mostServers: 2, windows: [onTwo] }, open)).toBe(least);
  });

  test('the limit of a case holds in that case alone', () => {
    expect(withCases(2, { windows: [onTwo] })).toBe(2 + 2 * 3);
    expect(withCases(2, { mostServers: 3, windows: [onTwo] }, open)).toBe(2 + 2 * 3);
    expect(withCases(2, { mostServers: 2, windows: [] }, { windows: [onTwo] })).toBe(2 + 2 * 2);
  });

  test('a case with fewer servers than are shown has no coloring', () => {
    expect(withCases(1, { mostServers: 0, ...open }, { mostServers: 1, ...open }, open)).toBe(4);
  });

  test.each([
    [[], 'it needs a last case with no mostServers'],
    [[2], 'it needs a last case with no mostServers'],
    [[undefined, undefined], 'in case 1, mostServers must be at least 0'],
    [[3, 3, undefined], 'in case 2, mostServers must be at least 4'],
    [[1.5, undefined], 'in case 1, mostServers must be a whole number below 2^53'],
  ])('limits of %j fail', (limits, fault) => {
    expect(withCases(1, ...limits.map((mostServers) => ({ mostServers, windows: [] })))).toBe(fault);
  });

  test('busy time has one, and gamma is not negative', () => {
    const cases = [{ mostServers: 2, ...open }, open];
    expect(verdict(bridgeOrServer, BUSY_TIME, { cases })).toBe('busy time has one case, not 2');
    expect(withCases(-1, open)).toBe('gamma must not be negative');
  });
});

test('junk in any field is a fault, and no exception', () => {
  const servers = [
    { kind: 'load', bound: 2, requests: [3, 4], resource: 'total' },
    { kind: 'pattern-lp', bound: 2, requests: [3, 4], prices: [1, 1], perServer: 1 },
    { kind: 'search-tree', bound: 2, requests: [3, 4], forced: [], tree: [3, 4] },
    {
      kind: 'branch-and-price',
      bound: 2,
      requests: [3, 4],
      copies: [2],
      filled: [],
      tree: [{ prices: [1], perServer: 1 }],
    },
  ];
  const tree = togetherOrApart.with(1, leaf([1, 1, 1, 1], [1, 1], [[0, 0]]));
  const parts = withWindows({ ...longAndShortWindow, cliques: [[1, 2]], tree });
  const proof = certificate({ bound: 12, servers, ...parts });
  expect(costCertificateFault(longAndShort, BUSY_TIME, proof)).toBeUndefined();
  function* spoilt(value) {
    yield* [undefined, null, NaN, true, 'junk', '1/0', 1n, {}, [null], [[null]]];
    if (typeof value !== 'object') return;
    for (const key of Object.keys(value))
      for (const own of spoilt(value[key]))
        yield Array.isArray(value) ? value.with(Number(key), own) : { ...value, [key]: own };
  }
  for (const junk of spoilt(proof))
    expect(costCertificateFault(longAndShort, BUSY_TIME, junk)).toEqual(expect.any(String));
});

test('a window with too many sets, or no time at all, ends in OutOfTime', () => {
  // Any of the 2^40 sets fits.
  const crowd = binPacking(100, Array(40).fill(1));
  const positions = range(40).map((index) => index + 1);
  const servers = [{ kind: 'conflict', bound: 1, requests: [1] }];
  const parts = { servers, ...withWindows(window(0, 1, positions, [leaf(Array(40).fill(0), [0])])) };
  expect(() => costCertificateFault(crowd, BUSY_TIME, certificate(parts), 0.02)).toThrow(OutOfTime);
  expect(() => costCertificateFault(longAndShort, BUSY_TIME, certificate({}), 0)).toThrow(OutOfTime);
});
