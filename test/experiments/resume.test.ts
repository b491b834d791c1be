import { readdirSync, statSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { storedRows, toDo, withoutTimes } from './stored.js';

test('shards divide the work, and a torn record is done again', async () => {
  const space = workspace({
    'study.json': { instances: [{ generator: 'random', n: 9, seeds: 5 }], algorithms: ['greedy-random'] },
  });
  const runShard = (shard) => space.main(`run study.json --out out --no-report --jobs 1 --shard ${shard}`);
  await runShard('2/2');
  const firstRows = withoutTimes(storedRows(space.path('out')));
  expect(firstRows.map(({ status }) => status)).toEqual(['missing', 'done', 'missing', 'done', 'missing']);

  const torn = space.path(`out/records/${readdirSync(space.path('out/records'))[0]}`);
  truncateSync(torn, statSync(torn).size - 20);
  expect(await toDo(space)).toEqual({ instances: 4, optima: 3, runs: 4 });
  await runShard('1/1');
  expect(await toDo(space)).toEqual({ instances: 0, optima: 0, runs: 0 });
  expect(withoutTimes(storedRows(space.path('out')))[3]).toEqual(firstRows[3]);
});

test('a change reruns only the cells that it touches', async () => {
  const study = (seeds, algorithms) => ({
    instances: [{ generator: 'greedy-tight', seeds }, { files: 'in' }],
    algorithms,
    timeLimit: 0,
  });
  const space = workspace({
    'study.json': study(2, ['greedy', 'rule.ts']),
    'in/open.json': generate('random', { problem: 'multidimensional', n: 60, weights: 'medium' }),
    'in/small.json': generate('greedy-tight', { k: 2 }),
    'rule.ts': "export { choose } from './part.js';",
    'part.ts': 'export const choose = () => undefined;',
  });
  const after = async (name, content) => {
    space.write(name, content);
    const { optima, runs } = await toDo(space);
    await space.main('run study.json --out out --no-report --jobs 1');
    return [optima, runs];
  };
  expect(await after('unrelated.txt', '')).toEqual([4, 8]);
  expect(await after('study.json', study(2, ['greedy', 'rule.ts', 'first-color']))).toEqual([0, 4]);
  expect(await after('study.json', study(3, ['greedy', 'rule.ts', 'first-color']))).toEqual([1, 3]);
  expect(await after('part.ts', 'export const choose = () => null;')).toEqual([0, 5]);
  expect(await after('in/small.json', generate('greedy-tight', { k: 4 }))).toEqual([1, 3]);
  expect(await toDo(space)).toEqual({ instances: 0, optima: 0, runs: 0 });
  expect(await toDo(space, ' --time-limit 5')).toEqual({ instances: 1, optima: 1, runs: 0 });
});

test('--rerun, or an edit to a file under depends, repeats the runs of one algorithm', async () => {
  const algorithms = ['greedy', { algorithm: 'first-color', label: 'Mine', depends: 'data.txt' }];
  const space = workspace({
    'study.json': { instances: [{ generator: 'random', n: 5, seeds: 2 }], algorithms },
    'data.txt': '1',
  });
  await space.main('run study.json --out out --no-report --jobs 1');
  const runsToDo = async (flags?) => (await toDo(space, flags)).runs;
  expect(await runsToDo()).toBe(0);
  expect(await runsToDo(' --rerun Mine')).toBe(2);
  expect(await runsToDo(' --rerun first-color --rerun greedy')).toBe(4);
  space.write('data.txt', '2');
  expect(await runsToDo()).toBe(2);
});
