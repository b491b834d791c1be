// An oracle for the baselines: each by its definition, with a plain scan of the bins and its own fractions.
import { expect } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { exact, fitTogether, isBefore } from '../support/brute-force.js';

export const colorsOf = async (instance, name, params?, runLimit?) =>
  (await (await findAlgorithm(name, { params })).color(instance, { seed: 1, runLimit })).assignment;

const plus = ([a, b], [c, d]) => [a * d + c * b, b * d];
const minus = (x, [c, d]) => plus(x, [-c, d]);
const times = ([a, b], [c, d]) => [a * c, b * d];
const sign = (x, y) => Math.sign(Number(minus(x, y)[0]));
export const byStart = (a, b) => sign(exact(a.start), exact(b.start));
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

export const BY_CLASS = [
  ['next-fit', {}, next],
  ['harmonic', {}, next, bySize(12)],
  ['harmonic', { classes: 3, fit: 'first' }, first, bySize(3)],
  ['classify-by-duration', {}, first, byDuration(2)],
  ['classify-by-duration', { ratio: 1.5, base: 2 }, first, byDuration(1.5, 2)],
  ['classify-by-departure', {}, first, byEnd()],
  ['classify-by-departure', { width: 2.5 }, first, byEnd(2.5)],
];
export const BY_SCORE = [
  ['dot-product', {}, largestDot],
  ['norm-fit', { norm: 1 }, leastNorm((left) => left.reduce(plus))],
  ['norm-fit', {}, leastNorm((left) => left.map((one) => times(one, one)).reduce(plus))],
  ['norm-fit', { norm: 'inf' }, leastNorm((left) => left.sort(sign).at(-1))],
];

export async function expectPlainColors(instance, cases) {
  for (const [name, params, pick, classOf] of cases)
    expect(await colorsOf(instance, name, params), name).toEqual(plainBins(instance, pick, classOf));
}
