import { expect, test } from 'vitest';
import { findBuiltIn } from '../../src/algorithms/built-in.js';
import { firstColor } from '../../src/heuristics/first-color.js';
import { audit } from '../../src/index.js';
import { auditClaims, claimsOn } from '../../src/theory/audit/audit.js';
import { enumerate } from '../../src/theory/audit/enumeration.js';
import { worstGreedy } from '../../src/theory/audit/worst-greedy.js';
import { bruteForceOptimum, plainGreedy } from '../support/brute-force.js';
import { workspace } from '../support/command.js';

test('every claim holds, with a witness on disk', () => {
  const { run, read } = workspace();
  const { status, stdout } = run('theorems --json --effort 0.1');
  const { claims, note } = JSON.parse(stdout);
  expect([status, note]).toEqual([0, expect.stringContaining('evidence, not proof')]);
  expect(claims.map(({ id }) => id)).toEqual(
    expect.arrayContaining([
      'lemma-2.1',
      'theorem-2.2',
      'corollary-3.1',
      'theorem-3.2',
      'corollary-3.3',
      'theorem-4.1',
      'lemma-4.2',
      'corollary-4.3',
      'theorem-5.1',
      'theorem-5.2',
      ...['a', 'u1', 'u2', 'u3', 'u4', 'n1', 'n2', 's1', 's2', 's3', 's4'].map((name) => `bound-${name}`),
      'lemma-size',
      'adversary-a1',
      'adversary-a2',
    ]),
  );
  for (const { id, verdict, origins, witness } of claims) {
    expect(verdict, id).toBe('holds');
    if (!/corollary-3.3|adversary|n2|bound-s/.test(id))
      expect(Math.min(...Object.values(origins)), id).toBeGreaterThan(0);
    expect(JSON.parse(read(witness)).requests.length).toBeGreaterThan(0);
  }
});

test.each([
  ['greedy', '(2-h/k)*opt', 'bounded', 6, (opt, { k, h }) => (2 - h / k) * opt],
  ['first-color', '2*opt+1', 'double-weighted', 60, (opt) => 2 * opt + 1],
])(
  '%s <= %s is refuted by an instance from which nothing can go',
  (algorithm, bound, problem, most, allowed) => {
    const { status, stdout } = workspace().run(
      `theorems --json --effort 0.1 --algorithm ${algorithm} --bound ${bound} --problem ${problem}`,
    );
    const [{ verdict, counterexample }] = JSON.parse(stdout).claims;
    const breaks = (requests) => {
      const instance = { ...counterexample, requests };
      return (
        Math.max(...plainGreedy(instance, (fitting) => fitting[0])) >
        allowed(bruteForceOptimum(instance), instance) + 1e-9
      );
    };
    const { requests } = counterexample;
    expect([status, verdict, breaks(requests)]).toEqual([1, 'violated', true]);
    expect(requests.length).toBeLessThanOrEqual(most);
    for (const index of requests.keys()) expect(breaks(requests.toSpliced(index, 1))).toBe(false);
  },
);

test('a broken First-Color is caught by each bound and each lemma', async () => {
  // It never returns to a color above the first.
  const run = async (instance) => ({
    assignment: firstColor.color(instance).assignment.map((color, index) => (color === 1 ? 1 : index + 2)),
  });
  const broken = { ...findBuiltIn('first-color'), run };
  const { tallies } = await auditClaims(claimsOn('first-color', broken), { effort: 0.05, seed: 1 });
  expect(tallies.map(({ verdict }) => verdict)).toEqual(tallies.map(() => 'violated'));
});

test('the enumeration has n! overlaps times the partitions into categories', () => {
  const sizes = [
    ...enumerate({ limits: { problem: 'bounded', k: 2, h: 1 }, letters: [{}], categories: Infinity }, 400),
  ].map(({ requests }) => requests.length);
  expect([1, 2, 3, 4, 5, 6, 7].map((size) => sizes.filter((other) => other === size).length)).toEqual([
    1,
    2 * 2,
    6 * 5,
    24 * 15,
    52,
    203,
    0,
  ]);
});

test('the worst rule of choice is found where another rule does well', async () => {
  const requests = [...'aabcc'].map((category, start) => ({ start, end: 9, category }));
  const instance = {
    problem: 'bounded',
    k: 3,
    h: 1,
    requests: [...requests.slice(0, 3), { start: 3, end: 9, category: 'd' }, ...requests.slice(3)],
  };
  const spread = plainGreedy(
    instance,
    (fitting) => fitting.toSorted((a, b) => a.active.length - b.active.length)[0],
  );
  expect(Math.max(...spread)).toBe(2);
  expect(Math.max(...(await worstGreedy.run(instance, { seed: 1 })).assignment)).toBe(3);
});

test.each([
  ['first-color', 'weighted', '4.9 opt'],
  ['first-color', 'double-weighted', '4.99 opt + 1'],
  ['first-color', 'multidimensional', '(2d - 1) opt + 1'],
  ['three-pass', 'weighted', '4.8 opt'],
  ['reserve-fit', 'multidimensional', 'd opt / 2'],
])('the bound of %s on %s, lowered to %s, fails', async (algorithm, problem, bound) => {
  expect((await audit({ algorithm, problem, bound, effort: 0.01 })).claims[0].verdict).toBe('violated');
});

test('a duel refutes a ratio before any search', async () => {
  const emptiest = (_request, servers) =>
    servers.filter(({ fits }) => fits).sort((a, b) => a.load - b.load)[0];
  const [claim] = (await audit({ algorithm: emptiest, bound: '1.8 opt' })).claims;
  expect(claim).toMatchObject({ verdict: 'violated', origins: { exhaustive: 0, random: 0 } });
});

test('a claim on a randomised rule is about every run, or about the expectation', async () => {
  // One request in ten opens a server for no reason.
  const fickle = (_request, servers, { random }) =>
    servers.length < 3 && random.float() < 0.1 ? undefined : servers.find(({ fits }) => fits);
  const verdictOn = async (bound, expectation) => {
    const [{ verdict, about }] = (
      await audit({ algorithm: fickle, problem: 'bounded', bound, expectation, effort: 0.01 })
    ).claims;
    return [verdict, about];
  };
  expect(await verdictOn('2 opt + 3')).toEqual(['holds', 'every run']);
  expect(await verdictOn('2 opt + 3', true)).toEqual(['holds', 'the expectation']);
  expect(await verdictOn('1.1 opt', true)).toEqual(['violated', 'the expectation']);
});
