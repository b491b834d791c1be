import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { solve } from '../../src/index.js';
import { installed, ROOT, workspace } from '../support/command.js';
import { edgeInstances, PROBLEMS } from '../support/instances.js';
import { RUN, wastefulCommand } from './support.js';

test.skipIf(!installed('g++'))('the C++ example is First-Color or best fit, by its parameter', async () => {
  const { folder } = workspace();
  spawnSync('g++', ['-o', 'best-fit', join(ROOT, 'docs/examples/best-fit.cpp')], { cwd: folder });
  for (const [candidates, builtIn] of [
    [1, 'first-color'],
    [99, 'greedy-fullest'],
  ]) {
    const algorithm = await findAlgorithm({ command: ['./best-fit'], folder }, { params: { candidates } });
    expect(algorithm).toMatchObject({ name: './best-fit', kind: 'on-line' });
    for (const problem of PROBLEMS) {
      const agree = async (on) => {
        expect((await algorithm.color(on, RUN)).assignment).toEqual(
          (await solve(on, { algorithm: builtIn })).assignment,
        );
      };
      await fc.assert(fc.asyncProperty(edgeInstances(problem), agree), { numRuns: 30 });
    }
  }
});

test('--command and --param work in the other commands', async () => {
  const json = wastefulCommand();
  expect((await json('compare a.json')).instances[0].results.at(-1).verdict).toBe('violated');
  expect((await json('theorems --effort 0.01')).claims[0].verdict).toBe('violated');
  expect((await json('hunt --problem weighted --steps 100')).refutes).toBe(true);
});
