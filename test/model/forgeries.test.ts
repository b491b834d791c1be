// No certificate may prove one server more than brute force needs. FORGERIES sets the least number that is tried.
import process from 'node:process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certificateFault } from '../../src/model/checkers/certificates/certificate.js';
import { createRandom } from '../../src/model/random.js';
import { bruteForceOptimum } from '../support/brute-force.js';
import { Forger } from '../support/forger.js';
import { cornerInstances, PROBLEMS } from '../support/instances.js';

const FORGERIES = Number(process.env.FORGERIES ?? 6000);
const RUNS_IN_A_BATCH = 50;

// Nearly every forgery ends in a thrown Flaw, whose stack trace would cost more than finding it did.
Error.stackTraceLimit = 0;

const instances = fc.oneof(...PROBLEMS.map(cornerInstances));

/** Attacks a batch of instances, and passes on each certificate with whether the checker took it. */
function forge(batch, serversOverOptimum, onVerdict) {
  fc.assert(
    fc.property(fc.noBias(instances), fc.noBias(fc.integer()), (instance, seed) => {
      const bound = bruteForceOptimum(instance) + serversOverOptimum;
      const submit = (certificate) => {
        const fault = certificateFault(instance, certificate);
        onVerdict(certificate, fault === undefined);
        return fault;
      };
      new Forger(instance, bound, createRandom(seed), submit).attack();
    }),
    { seed: batch, numRuns: RUNS_IN_A_BATCH, endOnFailure: true },
  );
}

test('no forged certificate is accepted', { timeout: 180_000 + FORGERIES }, () => {
  let tried = 0;
  for (let batch = 1; tried < FORGERIES; batch++)
    forge(batch, 1, (certificate, isAccepted) => {
      tried++;
      if (isAccepted) expect.fail(`accepted after ${tried} tries: ${JSON.stringify(certificate)}`);
    });
});

// This tests the forger, not the checker, so it belongs to the long runs.
test.runIf(process.env.FORGERIES)('the forger can prove true bounds, with each kind and each rule', () => {
  const accepted = new Set();
  for (let batch = 1; batch <= 4; batch++)
    forge(batch, 0, ({ kind, filled = [], forced = [], tree = [] }, isAccepted) => {
      if (!isAccepted) return;
      accepted.add(kind);
      for (const { length } of filled) accepted.add(`a fill of ${length}`);
      if (forced.length > 0) accepted.add('a contraction');
      if (tree.some(Array.isArray)) accepted.add('a tie');
    });
  expect([...accepted].sort()).toEqual([
    'a contraction',
    'a fill of 1',
    'a fill of 2',
    'a fill of 3',
    'a tie',
    'branch-and-price',
    'conflict',
    'load',
    'pattern-lp',
    'search-tree',
  ]);
});
