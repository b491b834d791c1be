import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colorChecked } from '../../src/algorithms/color.js';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { InputError } from '../../src/index.js';
import { installed, ROOT, workspace } from '../support/command.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';
import { loadProgram, program, RUN, wastefulCommand } from './support.js';

const hasPython = installed('python3');

test.skipIf(!hasPython)("the manual's programs color validly", async () => {
  const page = readFileSync(join(ROOT, 'docs/protocol.md'), 'utf8');
  const examples = [...page.matchAll(/^```python\n(.*?)^```/gms)];
  expect(examples).toHaveLength(2);
  for (const [, code] of examples) {
    const { folder } = workspace({ 'p.py': code });
    const algorithm = await findAlgorithm({ command: ['python3', 'p.py'], folder });
    for (const problem of PROBLEMS) {
      const colors = async (on) => {
        expect((await colorChecked(algorithm, on, RUN)).assignment).toHaveLength(on.requests.length);
      };
      await fc.assert(fc.asyncProperty(edgeInstances(problem), colors), { numRuns: 40 });
    }
  }
});

test('an on-line program hears nothing of the future, and stays alive', async () => {
  const { algorithm, read } = await loadProgram(program(`appendFileSync('heard', line + '\\n');`));
  await algorithm.color({ ...binPacking(1, [0.5, 0.25]), name: 'short' }, RUN);
  await algorithm.color({ ...binPacking(1, [0.5, 0.25, '1/7', 1]), name: 'long' }, RUN);
  const [short, long] = read('heard').split('{"type":"end"}\n');
  expect(short).toContain('0.25');
  expect(long.slice(0, short.length)).toBe(short);
  expect(read('pids')).toMatch(/^\d+ $/);
});

test.each([
  [['./absent'], /no such program/],
  [['./p.cjs'], /not executable/],
  [['p.cjs'], /write \.\/p.cjs/],
  [[], /a list of words/],
  [[process.execPath, 'p.cjs'], /speaks protocol 2/],
  [[process.execPath, '-e', '0'], /must first print/],
])('a command that cannot start is bad input: %j', async (command, cause) => {
  const { folder } = workspace({ 'p.cjs': program('', { protocol: 2 }) });
  const error = await findAlgorithm({ command, folder }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test('--command and --param work in solve', async () => {
  const json = wastefulCommand();
  expect(await json('solve a.json')).toMatchObject({ colors: 20, params: { waste: true } });
});
