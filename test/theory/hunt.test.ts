import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { ROOT, workspace } from '../support/command.js';

const firstColors = (instance) => Math.max(0, ...plainGreedy(instance, (fitting) => fitting[0]));

test.each([
  ['weighted --no-categories', 2.5],
  ['double-weighted', 3],
])('hunt on %s reaches %d from scratch, and shrinks it', (problem, ratio) => {
  const { run, read } = workspace();
  const { colors, instance, file } = JSON.parse(
    run(`hunt --problem ${problem} --algorithm first-color --seed 2 --steps 100000 --target ${ratio} --json`)
      .stdout,
  );
  expect(isValid(instance, instance.knownAssignment)).toBe(true);
  expect(firstColors(instance)).toBe(colors);
  expect(colors / new Set(instance.knownAssignment).size).toBeGreaterThanOrEqual(ratio);
  expect(JSON.parse(read(file))).toEqual(instance);
  for (const index of instance.requests.keys())
    expect(firstColors({ ...instance, requests: instance.requests.toSpliced(index, 1) })).toBeLessThan(
      colors,
    );
});

const RECORDS = join(ROOT, 'instances/worst-cases');

test.each(readdirSync(RECORDS))('the record %s is what its name says', async (file) => {
  const instance = JSON.parse(readFileSync(join(RECORDS, file), 'utf8'));
  const [, algorithm, colors, optimum] = /^(\S+) uses (\d+) colors where (\d+) suffice$/.exec(instance.name);
  expect(isValid(instance, instance.knownAssignment)).toBe(true);
  expect((await solve(instance, { algorithm })).colors).toBe(Number(colors));
  expect(await solve(instance)).toMatchObject({ colors: Number(optimum), optimal: true });
});
