import { expect, test } from 'vitest';
import { findBuiltIn } from '../../src/algorithms/built-in.js';
import { compare, generate } from '../../src/index.js';
import { FEWEST_SERVERS } from '../../src/objectives/servers.js';
import { provenBound, verdictOn, allowedCost, judge } from '../../src/ratio-bounds/verdict.js';
import { conjecture } from '../../src/ratio-bounds/bound.js';
import { factsOf } from '../../src/ratio-bounds/facts.js';
import { parseFormula } from '../../src/ratio-bounds/formula.js';

const abcxxx = {
  problem: 'bounded',
  k: 3,
  h: 2,
  requests: [...'abcxxx'].map((category) => ({ start: 0, end: 1, category })),
};
const facts = factsOf(abcxxx);

test('a ratio above the asymptotic one is no violation', async () => {
  const [greedy] = (await compare(abcxxx)).results;
  expect(greedy).toMatchObject({ colors: 3, ratio: { lower: 1.5, upper: 1.5 }, verdict: 'holds' });
  expect(greedy.bound.ratio).toBeCloseTo(4 / 3);
});

test("the smallest bound judges, and the paper's stays in view", async () => {
  const boundsAt = async (opt) => {
    const { results } = await compare(generate('first-color-ladder', { problem: 'weighted', opt }));
    const { bound, boundInForce } = results.find(({ algorithm }) => algorithm === 'first-color');
    return [bound.id, boundInForce.id, boundInForce.allowedColors];
  };
  expect(await boundsAt(2)).toEqual(['theorem-4.1', 'bound-a', 11]);
  expect(await boundsAt(4)).toEqual(['theorem-4.1', 'bound-u2', 24]);
  const weighted = factsOf(generate('first-color-ladder', { problem: 'weighted' }));
  expect(
    [24, 25].map((colors) =>
      verdictOn(FEWEST_SERVERS, findBuiltIn('first-color'), weighted, colors, { lower: 4, upper: 4 }),
    ),
  ).toEqual(['holds', 'violated']);
});

test('a verdict must hold over the whole bracket', () => {
  const bound = conjecture('greedy', '2 opt');
  const verdicts = [6, 7, 8, 9].map((colors) =>
    judge(FEWEST_SERVERS, () => bound, facts, colors, { lower: 3, upper: 4 }),
  );
  expect(verdicts).toEqual(['holds', 'undecided', 'undecided', 'violated']);
  expect(
    judge(FEWEST_SERVERS, () => conjecture('greedy', '(opt - 3)^2'), facts, 1, { lower: 2, upper: 4 }),
  ).toBe('undecided');
});

test('h is clamped to k, over the categories that occur', () => {
  expect(factsOf({ ...abcxxx, h: { a: 9, b: 9, c: 9, x: 9, absent: 1 } }).h).toBe(3);
});

test('no theorem covers Greedy with weights, and none fails on an empty instance', async () => {
  expect(
    provenBound(
      FEWEST_SERVERS,
      findBuiltIn('greedy-emptiest'),
      factsOf(generate('random', { problem: 'weighted' })),
      'paper',
    ),
  ).toBeUndefined();
  expect((await compare({ ...abcxxx, requests: [] })).results[0].verdict).toBe('holds');
});

test.each([
  ['2*opt + 1', 13],
  ['(2 - h/k) opt', 8],
  ['0.1 * 30 - -1', 4],
  ['max(1, n, d) - min(k, h)^2', 2],
  ['ceil(opt/4) + floor(-1/2)', 1],
  ['12/2/3', 2],
  ['1000 y(1)', 3146],
  ['1000 (4 + ln(y(2)))', 5505],
  ['16 sqrt(4) + ln(1)', 32],
])('%s is %i', (formula, value) => {
  expect(allowedCost(FEWEST_SERVERS, conjecture('greedy', formula), facts, 6)).toBe(value);
});

test.each(['process.exit(1)', 'constructor(1)', '2 +', '(opt', '2 3', 'opt; 1', '', '1e999999999'])(
  '%j is refused',
  (formula) => {
    expect(() => parseFormula(formula)).toThrow(/^the bound/);
  },
);
