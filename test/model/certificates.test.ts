import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, solve } from '../../src/index.js';
import { certificateFault } from '../../src/model/checkers/certificates/certificate.js';
import { fitTogether } from '../support/brute-force.js';
import { ROOT, workspace } from '../support/command.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';

// No three fit one server, so 15 servers are needed where the load gives 11.
const thirds = binPacking(
  100,
  Array.from({ length: 30 }, (_, index) => 34 + (index % 3)),
);

test('a pattern-LP certificate is verified, and each tampering is named', async () => {
  const result = await solve(thirds);
  const { evidence } = result;
  expect(evidence).toMatchObject({ kind: 'pattern-lp', bound: 15 });
  expect(check(thirds, result)).toEqual({ valid: true, colors: 15, certified: true });
  const reasonOf = (change, inEvidence = {}) =>
    check(thirds, { ...result, ...change, evidence: { ...evidence, ...inEvidence } }).reason;
  expect(reasonOf({}, { perServer: Math.floor(evidence.perServer * 0.9) })).toMatch(
    /fit one server and are worth more/,
  );
  expect(reasonOf({}, { perServer: evidence.perServer * 2 })).toMatch(/proves 8 servers, not 15/);
  expect(reasonOf({}, { prices: evidence.prices.with(0, -1) })).toMatch(/whole numbers/);
  expect(reasonOf({}, { requests: evidence.requests.with(0, 2) })).toMatch(/listed twice/);
  expect(reasonOf({}, { requests: evidence.requests.with(0, 99) })).toMatch(/no request 99/);
  expect(reasonOf({}, { requests: evidence.requests.with(0, '2') })).toMatch(/no request "2"/);
  expect(reasonOf({ lowerBound: 14 })).toMatch(/"optimal" is true/);
  expect(reasonOf({ colors: 14 })).toMatch(/assignment uses 15/);
  expect(reasonOf({ assignment: result.assignment.map(() => 1) })).toMatch(
    /constraint \(1\) fails on server 1/,
  );
});

test('load and conflict certificates must be true', () => {
  const instance = binPacking(10, [5, 5, 6]);
  const load = { kind: 'load', bound: 2, requests: [1, 2, 3], resource: 'total' };
  expect(certificateFault(instance, load)).toBeUndefined();
  expect(certificateFault(instance, { ...load, requests: [1, 2] })).toMatch(/proves 1/);
  expect(certificateFault(instance, { kind: 'conflict', bound: 3, requests: [1, 2, 3] })).toMatch(
    /1 and 2 fit one server/,
  );
  instance.requests[2] = { start: 1, end: 2, weight: 6 };
  expect(certificateFault(instance, load)).toMatch(/do not overlap/);
});

test('a bound from a search is not passed off as verified', () => {
  const result = {
    assignment: [1, 2],
    lowerBound: 2,
    evidence: { kind: 'exhausted-search', bound: 2, by: 'backtracking' },
  };
  expect(check(binPacking(1, [1, 1]), result)).toEqual({ valid: true, colors: 2, certified: false });
});

test('a bound above the knownAssignment is refuted, with or without evidence', () => {
  const instance = { ...binPacking(2, [1, 1]), knownAssignment: [1, 1] };
  expect(check(instance, { assignment: [1, 2], lowerBound: 2, optimal: true }).reason).toMatch(
    /knownAssignment/,
  );
});

test('a certificate is verified where a server holds thousands of requests', async () => {
  const instance = binPacking(10_001, Array(10_001).fill(2));
  const result = await solve(instance);
  expect(result.evidence.kind).toBe('pattern-lp');
  expect(check(instance, result)).toEqual({ valid: true, colors: 3, certified: true });

  const prices = Array.from({ length: 4000 }, (_, index) => index + 1);
  const certificate = { kind: 'pattern-lp', bound: 2, requests: prices, prices, perServer: 2000 * 4001 - 1 };
  expect(certificateFault(instance, certificate)).toMatch(/and 3950 more fit one server/);
});

test.each(PROBLEMS)('perServer is accepted from the true maximum on: %s', (problem) => {
  const priceLists = fc.array(fc.oneof(fc.constant(3), fc.integer({ min: 2, max: 9 })), {
    minLength: 8,
    maxLength: 8,
  });
  fc.assert(
    fc.property(edgeInstances(problem), priceLists, (drawn, all) => {
      const requests = drawn.requests.map((request) => ({ ...request, start: 0, end: 1 }));
      fc.pre(requests.length > 0);
      const instance = { ...drawn, requests };
      const prices = all.slice(0, requests.length);
      let most = 0;
      for (let set = 1; set < 2 ** requests.length; set++) {
        const inSet = (_, index) => set & (1 << index);
        const worth = prices.filter(inSet).reduce((a, b) => a + b);
        if (worth > most && fitTogether(instance, requests.filter(inSet))) most = worth;
      }
      const certificate = {
        kind: 'pattern-lp',
        bound: 1,
        requests: requests.map((_, index) => index + 1),
        prices,
      };
      expect(certificateFault(instance, { ...certificate, perServer: most })).toBeUndefined();
      expect(certificateFault(instance, { ...certificate, perServer: most - 1 })).toMatch(/worth more/);
    }),
    { numRuns: 60 },
  );
});

test('a certificate that release 4733b5d wrote is verified', async () => {
  const files = ['instance', 'result'].map((name) => join(ROOT, `test/model/version-1/${name}.json`));
  const { stdout } = await workspace().main(['check', ...files, '--require-certificate']);
  expect(stdout).toContain('verified from a pattern-lp');
});
