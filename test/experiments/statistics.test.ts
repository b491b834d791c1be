import { expect, test } from 'vitest';
import { betaQuantile } from '../../src/statistics/beta.js';
import { estimate } from '../../src/statistics/estimate.js';
import { marginOf, studentQuantile } from '../../src/statistics/margin.js';
import { holm, signTest } from '../../src/statistics/sign-test.js';
import { workspace } from '../support/command.js';

const observe = (values) => values.map((value, unit) => ({ lower: value, upper: value, unit: `${unit}` }));

test("beta quantiles give Clopper and Pearson's limits, as Newcombe (1998) tabulates them", () => {
  const limits = (hits, n) => [
    betaQuantile(0.025, hits, n - hits + 1),
    betaQuantile(0.975, hits + 1, n - hits),
  ];
  expect(limits(81, 263).map((limit) => limit.toFixed(4))).toEqual(['0.2527', '0.3676']);
  expect(limits(15, 148).map((limit) => limit.toFixed(4))).toEqual(['0.0578', '0.1617']);
  expect(limits(1, 29).map((limit) => limit.toFixed(4))).toEqual(['0.0009', '0.1776']);
});

test('the sign test is twice the tail of a fair coin', () => {
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  for (let n = 0; n <= 60; n++) {
    for (let wins = 0, tail = 0; 2 * wins <= n; wins++) {
      tail += choose(n, wins) / 2 ** n;
      expect(signTest(n - wins, wins) / Math.min(1, 2 * tail)).toBeCloseTo(1, 8);
    }
  }
});

test("Holm's correction steps down, and never reorders", () => {
  expect(holm([0.01, 0.04, 0.03, 0.005, 0.9]).map((p) => p.toFixed(3))).toEqual([
    '0.040',
    '0.090',
    '0.090',
    '0.025',
    '0.900',
  ]);
});

test("Student's quantiles are those of the tables", () => {
  expect([1, 4, 29, 120].map((degrees) => studentQuantile(degrees).toFixed(3))).toEqual([
    '12.706',
    '2.776',
    '2.045',
    '1.980',
  ]);
});

/** The method as the manual states it, over all resamples in place of random ones. */
function marginByEnumeration(sample) {
  const size = sample.length;
  const meanOf = (values) => values.reduce((a, b) => a + b) / size;
  const errorOf = (values) => {
    const center = meanOf(values);
    return Math.sqrt(meanOf(values.map((value) => (value - center) ** 2)) / (size - 1));
  };
  const statistics = Array.from({ length: size ** size }, (_, code) => {
    const resample = sample.map((_, draw) => sample[Math.floor(code / size ** draw) % size]);
    return (meanOf(resample) - meanOf(sample)) / errorOf(resample);
  }).sort((a, b) => a - b);
  const tail = Math.floor(0.025 * statistics.length);
  return Math.max(-statistics[tail], statistics.at(-1 - tail)) * errorOf(sample);
}

test('the margin is that of all resamples, up to the noise of drawing some', () => {
  for (const sample of [
    [1, 2, 4, 7, 11, 16],
    [3.1, 2.2, 5.9, 4.4, 3.7, 0.8],
  ])
    expect(Math.abs(marginOf(sample) / marginByEnumeration(sample) - 1)).toBeLessThan(0.15);
});

test("on an ordinary sample the interval is near Student's, and never inside it", () => {
  const differences = Array.from({ length: 30 }, (_, at) => -8 + ((7 * at * at + 3 * at) % 31));
  const center = differences.reduce((a, b) => a + b) / 30;
  const variance = differences.reduce((total, value) => total + (value - center) ** 2, 0) / 29;
  const { lower, upper } = estimate(observe(differences)).interval;
  const overStudent = (upper - lower) / (2 * 2.045 * Math.sqrt(variance / 30));
  expect(overStudent).toBeGreaterThanOrEqual(1);
  expect(overStudent).toBeLessThan(1.25);
});

test('too few values have no interval, and neither have nearly equal ones', () => {
  const ones = Array(28).fill(1);
  for (const values of [[1], [1, 2], [1, 2, 4], ones, [...ones, 1.5, 2], [...ones.map(() => 0.3), 0.1 + 0.2]])
    expect(estimate(observe(values), { least: 0 }).interval).toBeUndefined();
});

const SPREAD = [1, 1.2, 1.5, 1.3, 1.1, 1.9, 1.4];

test('copies of a seed narrow nothing, and order and sign change nothing', () => {
  const { lower, upper } = estimate(observe(SPREAD)).interval;
  const close = (low, high) => ({ lower: expect.closeTo(low, 9), upper: expect.closeTo(high, 9) });
  expect(estimate([...observe(SPREAD), ...observe(SPREAD)]).interval).toEqual(close(lower, upper));
  const mirrored = SPREAD.toReversed().map((value) => -value);
  expect(estimate(observe(mirrored)).interval).toEqual(close(-upper, -lower));
});

test('nor do they where values lie equally far on both sides of the mean', () => {
  const sample = [0, 2, -2, 1, -2, -2];
  for (const other of [sample.toReversed(), sample.map((value) => -value)])
    expect(marginOf(other)).toBeCloseTo(marginOf(sample), 9);
});

test('an open bracket stays in the mean, and widens its interval', () => {
  const { mean, interval } = estimate([...observe(SPREAD), { lower: 2, upper: 6, unit: 'open' }]);
  expect(mean).toEqual({ lower: expect.closeTo(1.425), upper: expect.closeTo(1.925) });
  expect(interval).toEqual({
    lower: estimate(observe([...SPREAD, 2])).interval.lower,
    upper: estimate(observe([...SPREAD, 6])).interval.upper,
  });
});

test('two seeds have a sign test, and no interval', async () => {
  const instances = [{ generator: 'random', problem: 'weighted', n: [20, 30, 40], seeds: 2 }];
  const { main, rows, read } = workspace({
    'study.json': { instances, algorithms: ['next-fit', 'first-color'] },
  });
  expect((await main('run study.json --out out --jobs 1')).status).toBe(0);
  expect(rows('out/tables/study-paired-comparison.csv')).toMatchObject([
    { '95% CI': '', Units: '2', p: '0.500' },
  ]);
  expect(read('out/report.html')).toContain('has no interval');
});

test('a ladder moves no figure of a random family, and gets no interval', async () => {
  const random = { generator: 'random', problem: 'multidimensional', n: [20, 30], seeds: 25 };
  const ladder = { generator: 'first-color-ladder', problem: 'multidimensional', opt: [4, 6], seeds: 3 };
  const { main, rows, write } = workspace();
  const tablesOf = async (instances) => {
    write('study.json', { instances, algorithms: ['first-color', 'first-fit-decreasing'] });
    expect((await main('run study.json --out out --jobs 1')).status).toBe(0);
    return [...rows('out/tables/study.csv'), ...rows('out/tables/study-paired-comparison.csv')];
  };
  const before = await tablesOf([random]);
  const after = await tablesOf([random, ladder]);
  const isLadder = ({ Family }) => Family.includes('ladder');
  expect(after.filter((row) => !isLadder(row))).toEqual(before);
  expect(before.at(-1)).toMatchObject({ Instances: '50', Units: '25' });
  expect(after.filter(isLadder).map((row) => row['95% CI'])).toEqual(Array(6).fill(''));
});

test('many algorithms are compared with one baseline, unless all pairs are asked for', async () => {
  const { main, rows } = workspace({
    'study.json': { instances: [{ generator: 'random', n: 9, seeds: 3 }] },
  });
  const firstsAfter = async (command) => {
    expect((await main(command)).status).toBe(0);
    return rows('out/tables/study-paired-comparison.csv').map(({ First }) => First);
  };
  expect(await firstsAfter('run study.json --out out --jobs 1')).toEqual(Array(8).fill('greedy'));
  expect(await firstsAfter('report out --baseline three-pass')).toEqual(Array(8).fill('three-pass'));
  expect(await firstsAfter('report out --all-pairs')).toHaveLength(36);
});
