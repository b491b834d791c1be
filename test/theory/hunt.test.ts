import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, hunt, solve } from '../../src/index.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { ROOT, workspace } from '../support/command.js';

const firstColors = (instance) => Math.max(0, ...plainGreedy(instance, (fitting) => fitting[0]));

test.each([
  ['weighted --no-categories', 2.5],
  ['double-weighted', 3],
])('hunt on %s reaches %d from scratch, and shrinks it', async (problem, ratio) => {
  const { main, read } = workspace();
  const { stdout } = await main(
    `hunt --problem ${problem} --algorithm first-color --from-scratch --seed 2 --steps 100000 --target ${ratio} --json`,
  );
  const { colors, instance, file } = JSON.parse(stdout);
  expect(isValid(instance, instance.knownAssignment)).toBe(true);
  expect(firstColors(instance)).toBe(colors);
  expect(colors / new Set(instance.knownAssignment).size).toBeGreaterThanOrEqual(ratio);
  expect(JSON.parse(read(file))).toEqual(instance);
  for (const index of instance.requests.keys())
    expect(firstColors({ ...instance, requests: instance.requests.toSpliced(index, 1) })).toBeLessThan(
      colors,
    );
});

test('randomness is noticed in a rule that does not declare it', async () => {
  const anyFit = (_request, servers) => servers.filter(({ fits }) => fits).find(() => Math.random() < 0.8);
  expect((await hunt({ problem: 'bounded', algorithm: anyFit, steps: 20 })).best.seeds).toBe(200);
  expect((await hunt({ problem: 'bounded', steps: 20 })).best.seeds).toBeUndefined();
});

test.each(['bounded', 'weighted', 'multidimensional', 'double-weighted'])(
  'a hunt on %s goes on from its openings with a true hidden coloring',
  async (problem) => {
    const seen = [];
    const { best } = await hunt({
      problem,
      algorithm: 'greedy-last',
      steps: 700,
      onRecord: ({ instance }) => seen.push(instance),
    });
    expect(best.ratio).toBeGreaterThanOrEqual({ bounded: 1.75, multidimensional: 1.5 }[problem] ?? 3);
    for (const instance of [...seen, best.instance])
      expect(check(instance, { assignment: instance.knownAssignment }).valid).toBe(true);
    expect((await solve(best.instance, { algorithm: 'greedy-last' })).colors).toBe(best.colors);
  },
);

const RECORDS = join(ROOT, 'instances/worst-cases');

test.each(readdirSync(RECORDS))('the record %s is what its name says', async (file) => {
  const instance = JSON.parse(readFileSync(join(RECORDS, file), 'utf8'));
  const [, algorithm, colors, optimum] = /^(\S+) uses (\d+) colors where (\d+) suffice$/.exec(instance.name);
  expect(isValid(instance, instance.knownAssignment)).toBe(true);
  expect((await solve(instance, { algorithm })).colors).toBe(Number(colors));
  expect(await solve(instance)).toMatchObject({ colors: Number(optimum), optimal: true });
});
