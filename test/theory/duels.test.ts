import process from 'node:process';
import { expect, test } from 'vitest';
import { BASELINES, HEURISTICS } from '../../src/heuristics/index.js';
import { duel, solve } from '../../src/index.js';
import { range } from '../../src/model/arrays.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { installed, workspace } from '../support/command.js';

const RULES = [...HEURISTICS, ...BASELINES].filter(
  ({ kind, problems }) => kind === 'on-line' && problems.includes('bounded'),
);
const SETTINGS = range(6).flatMap((k) =>
  range(k + 1).flatMap((h) => range(5).map((opt) => ({ k: k + 1, h: h + 1, opt: opt + 1 }))),
);

async function expectForced(algorithm, setting, least) {
  const { colors, instance, escaped } = await duel({ algorithm, ...setting });
  expect([colors >= least, escaped], JSON.stringify(setting)).toEqual([true, false]);
  expect((await solve(instance, { algorithm })).colors).toBe(colors);
  expect(await solve(instance)).toMatchObject({ colors: setting.opt, optimal: true });
  return colors;
}

async function expectA1(algorithm) {
  for (const { k, h, opt } of SETTINGS) {
    const forced = Math.floor((2 - h / k) * opt + (h - 1) / k + 1e-9);
    const colors = await expectForced(algorithm, { problem: 'bounded', k, h, opt }, forced);
    // Theorem 3.2 keeps any Greedy from doing worse.
    if (algorithm.startsWith('greedy')) expect(colors).toBe(forced);
  }
}

test.each(RULES.map(({ name }) => name))("A1 forces %s to Greedy's bound", expectA1);

test.runIf(installed('python3'))('A1 forces a Python rule that reads the ends', async () => {
  const rule =
    'def choose(request, servers, context):\n  fitting = [s for s in servers if s["fits"]]\n  return fitting[int(request["end"]) % len(fitting)] if fitting else None\n';
  await expectA1(workspace({ 'rule.py': rule }).path('rule.py'));
});

// DUEL_OPT=4 takes a minute more.
test.each(RULES.filter(({ readsEnds }) => !readsEnds))(
  'A2 forces $name to 4 opt - 3',
  async ({ name, problems }) => {
    for (const problem of problems.filter((one) => one.endsWith('weighted')))
      for (let opt = 1; opt <= Number(process.env.DUEL_OPT ?? 3); opt++)
        await expectForced(name, { problem, opt }, 4 * opt - 3);
  },
);

test('the saved game replays for the oracle too', () => {
  const { run, read } = workspace();
  const { colors, instance, file } = JSON.parse(
    run('duel --algorithm greedy-last --problem double-weighted --opt 2 --json').stdout,
  );
  expect([colors, isValid(instance, instance.knownAssignment), JSON.parse(read(file))]).toEqual([
    5,
    true,
    instance,
  ]);
  expect(Math.max(...plainGreedy(instance, (fitting) => fitting.at(-1)))).toBe(5);
});

test('a duel says what it does not prove', async () => {
  const byEnds = await duel({ algorithm: 'classify-by-duration', problem: 'weighted', opt: 3 });
  expect(byEnds).toMatchObject({
    escaped: true,
    conclusion: expect.stringContaining('change with the ends'),
  });
  expect(isValid(byEnds.instance, byEnds.instance.knownAssignment)).toBe(true);
  const random = (_request, servers) => servers.filter(({ fits }) => fits).find(() => Math.random() < 0.7);
  expect((await duel({ algorithm: random, problem: 'bounded', opt: 3 })).conclusion).toContain(
    'nothing of its expected ratio',
  );
  await expect(duel({ algorithm: 'first-fit-longest', problem: 'bounded', opt: 2 })).rejects.toThrow(
    /off-line/,
  );
  await expect(duel({ algorithm: 'greedy', problem: 'multidimensional', opt: 2 })).rejects.toThrow(
    /no adversary/,
  );
});
