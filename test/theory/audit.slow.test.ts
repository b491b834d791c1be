import { expect, test } from 'vitest';
import { findBuiltIn } from '../../src/algorithms/built-in.js';
import { audit } from '../../src/index.js';
import { conjecture } from '../../src/ratio-bounds/bound.js';
import { claimOf } from '../../src/theory/audit/audit.js';
import { instancesFor } from '../../src/theory/audit/colorings/instances.js';
import { tryClaims } from '../../src/theory/audit/colorings/trials.js';
import { workspace } from '../support/command.js';

test('every claim holds, with a witness on disk', async () => {
  const { main, read } = workspace();
  const { status, stdout } = await main('theorems --json --effort 0.1');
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

// A whole audit would spend most of its time on shrinking these large counterexamples.
test.each([
  ['first-color', 'weighted', '4.9 opt'],
  ['first-color', 'double-weighted', '4.99 opt + 1'],
  ['three-pass', 'weighted', '4.8 opt'],
])("the audit's instances refute the bound of %s on %s, lowered to %s", async (name, problem, formula) => {
  const claim = claimOf(conjecture(name, formula), [findBuiltIn(name)]);
  const settings = { effort: 0.01, seed: 1 };
  let trial;
  for await (const testCase of instancesFor(problem, claim.subjects, settings)) {
    [[trial]] = await tryClaims([claim], testCase, settings);
    if (trial.verdict === 'violated') break;
  }
  expect(trial.verdict).toBe('violated');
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
