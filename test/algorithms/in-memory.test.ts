import { Buffer } from 'node:buffer';
import { expect, test } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { compare, generate, RunError, solve } from '../../src/index.js';
import { plot } from '../../src/report/plot.js';
import { audit } from '../../src/theory/audit/index.js';
import { hunt } from '../../src/theory/hunt/index.js';

const instance = generate('greedy-tight', { k: 4 });
const firstFit = (request, servers) => servers.find(({ fits }) => fits);
const wasteful = {
  params: { waste: false },
  bound: '2*opt',
  choose: (request, servers, { params }) => (params.waste ? undefined : firstFit(request, servers)),
};

test('a function, an on-line rule and an off-line algorithm are algorithms', async () => {
  const apart = { name: 'apart', color: ({ requests }) => requests.map((_, index) => index + 1) };
  const { results } = await compare(instance, { algorithms: [firstFit, wasteful, apart] });
  expect(results.slice(-3).map(({ algorithm, colors }) => [algorithm, colors])).toEqual([
    ['firstFit', 7],
    ['your rule', 7],
    ['apart', instance.requests.length],
  ]);
  expect([(await findAlgorithm(firstFit)).kind, (await findAlgorithm(apart)).kind]).toEqual([
    'on-line',
    'off-line',
  ]);
});

test("a namesake of a built-in does not get that one's theorem", async () => {
  const { results } = await compare(instance, { algorithms: [{ name: 'greedy', choose() {} }] });
  expect(results.at(-1)).toMatchObject({ algorithm: 'your greedy', verdict: 'none' });
});

test('Math.random is seeded for the run alone, and an exception fails the run', async () => {
  const unseeded = Math.random;
  const algorithm = () => {
    throw new Error(`${Math.random()}`);
  };
  const [one, other] = await Promise.all(
    [1, 1].map((seed) => solve(instance, { algorithm, seed }).catch((error) => error)),
  );
  expect(one).toBeInstanceOf(RunError);
  expect(one.message).toBe(other.message);
  expect(Math.random).toBe(unseeded);
});

test('audit and hunt take a rule with its parameters', async () => {
  const subject = { algorithm: wasteful, problem: 'bounded', params: { waste: true } };
  const [claim] = (await audit({ ...subject, effort: 0.01 })).claims;
  expect([claim.verdict, claim.witness.instance.requests.length]).toEqual(['violated', 3]);
  expect((await hunt({ ...subject, steps: 60 })).refutes).toBe(true);
  expect((await hunt({ ...subject, params: {}, steps: 60 })).refutes).toBe(false);
  await expect(hunt({ ...subject, step: 1 })).rejects.toThrow(/did you mean "steps"/);
});

test('plot gives SVG text or PDF bytes', async () => {
  const result = await solve(instance, { algorithm: firstFit });
  expect(await plot(instance, result)).toMatch(/<svg.*firstFit.*optimum/s);
  expect(Buffer.from(await plot(instance, result, { format: 'pdf' })).toString('latin1', 0, 4)).toBe('%PDF');
  await expect(plot(generate('greedy-tight', { k: 2 }), result)).rejects.toThrow(
    /does not color this instance/,
  );
});
