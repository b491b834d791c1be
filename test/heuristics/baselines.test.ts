import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { BASELINES, HEURISTICS } from '../../src/heuristics/index.js';
import { generate } from '../../src/index.js';
import { exact, fitTogether, isBefore } from '../support/brute-force.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';

const colorsOf = async (instance, name, params?, runLimit?) =>
  (await (await findAlgorithm(name, { params })).run(instance, { seed: 1, runLimit })).assignment;

const plus = ([a, b], [c, d]) => [a * d + c * b, b * d];
const minus = (x, [c, d]) => plus(x, [-c, d]);
const times = ([a, b], [c, d]) => [a * c, b * d];
const sign = (x, y) => Math.sign(Number(minus(x, y)[0]));
const byStart = (a, b) => sign(exact(a.start), exact(b.start));
const sizes = ({ weight = 1, weights = [weight] }) => weights.map(exact);
const length = ({ start, end }) => minus(exact(end), exact(start));

/** One pass in on-line order. `pick` sees every bin that the request's class ever opened, the oldest first. */
function plainBins(instance, pick, classOf = () => 0) {
  const arrivals = instance.requests.map((request, index) => ({ ...request, index })).sort(byStart);
  const bins = [];
  const assignment = [];
  for (const request of arrivals) {
    for (const bin of bins) bin.active = bin.active.filter(({ end }) => isBefore(request.start, end));
    const kind = classOf(request, arrivals[0], instance);
    const fits = ({ active }) => active.length > 0 && fitTogether(instance, [...active, request]);
    let bin = pick(
      bins.filter((other) => other.kind === kind),
      fits,
      request,
      instance,
    );
    if (!bin) {
      let color = 1;
      while (bins.some((other) => other.color === color && other.active.length > 0)) color++;
      bins.push((bin = { color, kind, active: [] }));
    }
    bin.active.push(request);
    assignment[request.index] = bin.color;
  }
  return assignment;
}

const next = (bins, fits) => bins.slice(-1).find(fits);
const first = (bins, fits) => bins.find(fits);
const least =
  (cost) =>
  (bins, fits, request, { k = 1 }) => {
    const room = ({ active }) =>
      sizes(request).map((_, slot) => active.map((other) => sizes(other)[slot]).reduce(minus, exact(k)));
    return bins
      .filter(fits)
      .sort((a, b) => sign(cost(room(a), sizes(request)), cost(room(b), sizes(request))))[0];
  };
const leastNorm = (norm) => least((room, need) => norm(room.map((free, slot) => minus(free, need[slot]))));
const largestDot = least((room, need) =>
  room.map((free, slot) => (room.length > 1 ? times(free, need[slot]) : free)).reduce(minus, exact(0)),
);

const bySize =
  (classes) =>
  (request, _, { k = 1 }) => {
    let kind = classes;
    while (sizes(request).some((size) => sign(times(size, exact(kind)), exact(k)) > 0)) kind--;
    return kind;
  };
const byDuration = (ratio, base?) => (request, earliest) => {
  let [kind, border] = [0, base ? exact(base) : length(earliest)];
  for (; sign(border, length(request)) <= 0; kind++) border = times(border, exact(ratio));
  for (; sign(border, length(request)) > 0; kind--) border = times(border, exact(ratio).toReversed());
  return kind;
};
const byEnd =
  (width?) =>
  ({ end }, earliest) => {
    const step = width ? exact(width) : length(earliest);
    let kind = 0;
    while (sign(plus(exact(earliest.start), times(step, exact(kind))), exact(end)) < 0) kind++;
    return kind;
  };

const BY_CLASS = [
  ['next-fit', {}, next],
  ['harmonic', {}, next, bySize(12)],
  ['harmonic', { classes: 3, fit: 'first' }, first, bySize(3)],
  ['classify-by-duration', {}, first, byDuration(2)],
  ['classify-by-duration', { ratio: 1.5, base: 2 }, first, byDuration(1.5, 2)],
  ['classify-by-departure', {}, first, byEnd()],
  ['classify-by-departure', { width: 2.5 }, first, byEnd(2.5)],
];
const BY_SCORE = [
  ['dot-product', {}, largestDot],
  ['norm-fit', { norm: 1 }, leastNorm((left) => left.reduce(plus))],
  ['norm-fit', {}, leastNorm((left) => left.map((one) => times(one, one)).reduce(plus))],
  ['norm-fit', { norm: 'inf' }, leastNorm((left) => left.sort(sign).at(-1))],
];

async function expectPlainColors(instance, cases) {
  for (const [name, params, pick, classOf] of cases)
    expect(await colorsOf(instance, name, params), name).toEqual(plainBins(instance, pick, classOf));
}

test.each(PROBLEMS)('each baseline colors as its plain version does: %s', async (problem) => {
  // With one resource, fullness is compared to about 12 digits.
  const isScoredExactly = ({ requests }) =>
    requests.every(
      ({ weight = 1, weights = [weight] }) => weights.length > 1 || /^[\d.]{1,11}$/.test(weights[0]),
    );
  await fc.assert(
    fc.asyncProperty(edgeInstances(problem, 16), (instance) =>
      expectPlainColors(instance, isScoredExactly(instance) ? [...BY_CLASS, ...BY_SCORE] : BY_CLASS),
    ),
  );
});

test.each(PROBLEMS)('and so among many bins: %s', (problem) =>
  expectPlainColors(generate('random', { problem, n: 200, density: 70, categories: 3 }), [
    ...BY_CLASS,
    ...BY_SCORE,
  ]),
);

// On such an instance rotate falls back on First-Color, and so shows nothing of being off-line.
test.each([...HEURISTICS, ...BASELINES].filter(({ name }) => name !== 'rotate'))(
  '$name knows no more than it declares',
  (heuristic) => {
    const problem = heuristic.problems.includes('weighted') ? 'weighted' : heuristic.problems[0];
    const instance = generate('random', { problem, n: 200, density: 40 });
    const requests = instance.requests.toSorted(byStart);
    const past = requests.slice(0, 100);
    // Which requests share a server, whatever its number.
    const groupsOfPast = (list) =>
      heuristic
        .color({ ...instance, requests: list }, 1)
        .assignment.slice(0, 100)
        .map((color, _, all) => all.indexOf(color))
        .join();
    const prolonged = past.map((request, index) =>
      request.end > past.at(-1).start ? { ...request, end: request.end + 1000 * index } : request,
    );
    expect(groupsOfPast(requests) === groupsOfPast(past)).toBe(heuristic.kind === 'on-line');
    if (heuristic.kind === 'on-line')
      expect(groupsOfPast(prolonged) !== groupsOfPast(past)).toBe(heuristic.readsEnds);
  },
);

const intervals = (...spans) => ({
  problem: 'bounded',
  k: 9,
  requests: spans.map(([start, end]) => ({ start, end })),
});
const vectors = (...list) => ({
  problem: 'multidimensional',
  requests: list.map((weights) => ({ start: 0, end: 1, weights })),
});

test('Next Fit never goes back to a bin, but takes an idle server again', async () => {
  const instance = binPacking(10, [6, 7, 4, 3]);
  instance.requests.push({ start: 1, end: 2, weight: 1 });
  expect(await colorsOf(instance, 'next-fit')).toEqual([1, 2, 3, 3, 1]);
});

test('Harmonic puts a third with the thirds, and a hair more with the halves', async () => {
  const instance = binPacking(1, ['1/3', '0.33333333333333334', 0.5, 0.3, 0.1]);
  expect(await colorsOf(instance, 'harmonic')).toEqual([1, 2, 2, 1, 3]);
  expect(await colorsOf(instance, 'harmonic', { classes: 3 })).toEqual([1, 2, 2, 1, 1]);
});

test('each score for vectors has a favourite of its own', async () => {
  // The last request would leave (0.45, 0.45), (0, 0.5), (0.35, 0.35) or (0.2, 0.4).
  const instance = vectors([0.51, 0.51], [0.96, 0.46], [0.61, 0.61], [0.76, 0.56], [0.04, 0.04]);
  expect(await colorsOf(instance, 'dot-product')).toEqual([1, 2, 3, 4, 1]);
  for (const [norm, color] of [
    [1, 2],
    ['inf', 3],
    [2, 4],
  ])
    expect(await colorsOf(instance, 'norm-fit', { norm })).toEqual([1, 2, 3, 4, color]);
});

test('a duration on a border starts the next class', async () => {
  const instance = intervals([0, 0.1], [0, 99.9], [0, 100], [0, 10], [0, 0.099]);
  expect(await colorsOf(instance, 'classify-by-duration', { ratio: 10 })).toEqual([1, 2, 3, 2, 4]);
});

test('an end on a border closes its window', async () => {
  const instance = intervals([0.1, 0.2], [0.1, 0.4], [0.1, 0.41], [0.3, 0.31], [0.3, 0.7]);
  expect(await colorsOf(instance, 'classify-by-departure')).toEqual([1, 2, 3, 2, 1]);
});

test.each([
  ['harmonic', { classes: 0 }],
  ['norm-fit', { norm: 3 }],
  ['classify-by-duration', { ratio: 1 }],
  ['classify-by-departure', { width: 0 }],
])('%s refuses %o', (name, params) =>
  expect(findAlgorithm(name, { params })).rejects.toThrow(
    `the parameters of ${name}: ${Object.keys(params)[0]}`,
  ),
);

test('a scan of many bins gives up at the time limit', async () => {
  const instance = vectors(...Array(1200).fill([0.6, 0.6]), ...Array(1200).fill([0.1, 0.1]));
  await expect(colorsOf(instance, 'dot-product', {}, 0)).rejects.toThrow('timed out');
});
