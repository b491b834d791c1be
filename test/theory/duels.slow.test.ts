import process from 'node:process';
import { test } from 'vitest';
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

const LARGER_SETTINGS = A1_SETTINGS.filter((setting) => !isSmall(setting));

test.each(RULES)("A1 forces $name to Greedy's bound in larger games", ({ name }) =>
  expectA1(name, LARGER_SETTINGS),
);

test.runIf(installed('python3'))('A1 forces a Python rule that reads the ends, in every game', () =>
  expectA1(workspace({ 'rule.py': PYTHON_RULE }).path('rule.py'), A1_SETTINGS),
);

// DUEL_OPT=4 takes a minute more.
test.each(RULES_THAT_IGNORE_ENDS)('A2 forces $name to 4 opt - 3 in larger games', async (rule) => {
  for (let opt = 3; opt <= Number(process.env.DUEL_OPT ?? 3); opt++) await expectA2(rule, opt);
});
