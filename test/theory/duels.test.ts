import { expect, test } from 'vitest';
import { duel } from '../../src/index.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { installed, workspace } from '../support/command.js';
import {
  A1_SETTINGS,
  expectA1,
  expectA2,
  isSmall,
  PYTHON_RULE,
  RULES,
  RULES_THAT_IGNORE_ENDS,
} from './duel-checks.js';

test.each(RULES)("A1 forces $name to Greedy's bound", ({ name }) =>
  expectA1(name, A1_SETTINGS.filter(isSmall)),
);

test.runIf(installed('python3'))('A1 forces a Python rule that reads the ends', () =>
  expectA1(workspace({ 'rule.py': PYTHON_RULE }).path('rule.py'), [{ k: 3, h: 1, opt: 3 }]),
);

test.each(RULES_THAT_IGNORE_ENDS)('A2 forces $name to 4 opt - 3', async (rule) => {
  for (const opt of [1, 2]) await expectA2(rule, opt);
});

test('the saved game replays for the oracle too', async () => {
  const { main, read } = workspace();
  const { colors, instance, file } = JSON.parse(
    (await main('duel --algorithm greedy-last --problem double-weighted --opt 2 --json')).stdout,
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
