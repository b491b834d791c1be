// What the quick and the slow tests of the duels both check, each on its own sizes.
import { expect } from 'vitest';
import { BASELINES, HEURISTICS } from '../../src/heuristics/index.js';
import { duel, solve } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';

export const RULES = [...HEURISTICS, ...BASELINES].filter(
  ({ kind, problems }) => kind === 'on-line' && problems.includes('bounded'),
);
export const RULES_THAT_IGNORE_ENDS = RULES.filter(({ readsEnds }) => !readsEnds);

export const PYTHON_RULE = `def choose(request, servers, context):
  fitting = [s for s in servers if s["fits"]]
  return fitting[int(request["end"]) % len(fitting)] if fitting else None
`;

export const A1_SETTINGS = range(6).flatMap((k) =>
  range(k + 1).flatMap((h) => range(5).map((opt) => ({ k: k + 1, h: h + 1, opt: opt + 1 }))),
);
export const isSmall = ({ k, opt }) => k <= 3 && opt <= 3;

async function expectForced(algorithm, setting, least) {
  const { colors, instance, escaped } = await duel({ algorithm, ...setting });
  expect([colors >= least, escaped], JSON.stringify(setting)).toEqual([true, false]);
  expect((await solve(instance, { algorithm })).colors).toBe(colors);
  expect(await solve(instance)).toMatchObject({ colors: setting.opt, optimal: true });
  return colors;
}

export async function expectA1(algorithm, settings) {
  for (const { k, h, opt } of settings) {
    const forced = Math.floor((2 - h / k) * opt + (h - 1) / k + 1e-9);
    const colors = await expectForced(algorithm, { problem: 'bounded', k, h, opt }, forced);
    // Theorem 3.2 keeps any Greedy from doing worse.
    if (algorithm.startsWith('greedy')) expect(colors).toBe(forced);
  }
}

export async function expectA2({ name, problems }, opt) {
  for (const problem of problems.filter((one) => one.endsWith('weighted')))
    await expectForced(name, { problem, opt }, 4 * opt - 3);
}
