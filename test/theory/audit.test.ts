import { expect, test } from 'vitest';
import { findBuiltIn } from '../../src/algorithms/built-in.js';
import { firstColor } from '../../src/heuristics/first-color.js';
import { audit } from '../../src/index.js';
import { auditClaims, claimsOn } from '../../src/theory/audit/audit.js';
import { enumerate } from '../../src/theory/audit/colorings/enumeration.js';
import { WORST_GREEDY } from '../../src/theory/audit/colorings/worst-greedy.js';
import { bruteForceOptimum, plainGreedy } from '../support/brute-force.js';
import { workspace } from '../support/command.js';

test('a claim of each kind holds, with a witness on disk', async () => {
  const ids = ['corollary-3.1', 'adversary-a2', 'bound-s4', 'theorem-3.2', 'bound-u3-pass-2'];
  const { main, read } = workspace();
  const { status, stdout } = await main(`theorems --json --effort 0.01 --claim ${ids.join(' --claim ')}`);
  const { claims } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(claims).toMatchObject(ids.map((id) => ({ id, verdict: 'holds' })));
  for (const { witness } of claims) expect(JSON.parse(read(witness)).requests.length).toBeGreaterThan(0);
});

test.each([
  ['greedy', '(2-h/k)*opt', 'bounded', 6, (opt, { k, h }) => (2 - h / k) * opt],
  ['first-color', '2*opt+1', 'double-weighted', 60, (opt) => 2 * opt + 1],
])(
  '%s <= %s is refuted by an instance from which nothing can go',
  async (algorithm, bound, problem, most, allowed) => {
    const { status, stdout } = await workspace().main(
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
  const color = async (instance) => ({
    assignment: firstColor.color(instance).assignment.map((color, index) => (color === 1 ? 1 : index + 2)),
  });
  const broken = { ...findBuiltIn('first-color'), color };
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
  expect(Math.max(...(await WORST_GREEDY.color(instance, { seed: 1 })).assignment)).toBe(3);
});

test.each([
  ['first-color', 'multidimensional', '(2d - 1) opt + 1'],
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

test("a built-in randomised rule keeps to Greedy's bound on average", async () => {
  const { claims } = await audit({ algorithm: 'greedy-random', expectation: true, effort: 0.01 });
  expect(claims).toMatchObject([{ id: 'theorem-3.2', verdict: 'holds', about: 'the expectation' }]);
});
