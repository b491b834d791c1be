// No certificate may prove a cost above the least that brute force finds. FORGERIES sets the least number that is tried.
import process from 'node:process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXACT } from '../../src/algorithms/built-in.js';
import { colorForCost } from '../../src/algorithms/least-cost.js';
import { costCertificateFault } from '../../src/model/checkers/costs/certificate.js';
import { addExact } from '../../src/model/exact-number.js';
import { createRandom } from '../../src/model/random.js';
import { CostForger } from '../support/cost-forger.js';
import { costCases, HAND_CASES, leastCostByBruteForce } from '../support/least-cost.js';

const FORGERIES = Number(process.env.FORGERIES ?? 3000);
const RUNS_IN_A_BATCH = 20;
const LONG = { timeout: 180_000 + FORGERIES };
/** Less than any two costs of these instances differ by. */
const HAIR = '1e-60';

// Nearly every forgery ends in a thrown Flaw, whose stack trace would cost more than finding it did.
Error.stackTraceLimit = 0;

const casesUpTo = (...lengths) =>
  fc
    .oneof(...lengths.map((maxLength) => costCases({ maxLength })))
    .filter(({ instance }) => instance.requests.length > 0);

function needsWindows({ instance, costing }) {
  const bound = leastCostByBruteForce(instance, costing);
  const bare = { kind: 'busy-periods', bound, servers: [], cases: [{ windows: [] }] };
  return costCertificateFault(instance, costing, bare) !== undefined;
}

/** On most small instances the needs show the least cost. Only on others can a count be wrongly held at its least. */
const hardCases = fc.oneof(
  casesUpTo(5).filter(needsWindows),
  fc.constantFrom(...HAND_CASES.filter(needsWindows)),
);

/** Gives `attack` a forger for each instance of a batch, and passes on each certificate with whether it was taken. */
function forge(batch, cases, overLeast, attack, onVerdict) {
  return fc.assert(
    fc.asyncProperty(fc.noBias(cases), fc.noBias(fc.integer()), async ({ instance, costing }, seed) => {
      const bound = addExact(leastCostByBruteForce(instance, costing), overLeast);
      const submit = (certificate) => {
        const fault = costCertificateFault(instance, costing, certificate);
        onVerdict(certificate, fault === undefined, costing);
        return fault;
      };
      await attack(new CostForger(instance, costing, bound, createRandom(seed), submit));
    }),
    { seed: batch, numRuns: RUNS_IN_A_BATCH, endOnFailure: true },
  );
}

async function expectNoneAccepted(forgeries, cases, attack) {
  let tried = 0;
  for (let batch = 1; tried < forgeries; batch++)
    await forge(batch, cases, HAIR, attack, (certificate, isAccepted) => {
      tried++;
      if (isAccepted) expect.fail(`accepted after ${tried} tries: ${JSON.stringify(certificate)}`);
    });
}

test('no certificate that is forged from scratch is accepted', LONG, () =>
  expectNoneAccepted(FORGERIES, fc.oneof(casesUpTo(3, 4, 6), hardCases), (forger) => forger.attack()),
);

test("the engine's certificates are accepted, and none is once it is bent to claim more", LONG, () =>
  expectNoneAccepted(FORGERIES / 4, fc.oneof(casesUpTo(8), hardCases), async (forger) => {
    const { costing } = forger;
    for (const instance of [forger.instance, forger.harderTwin()]) {
      const { evidence } = await colorForCost(EXACT, instance, costing, { timeLimit: 2, seed: 1 });
      if (evidence.kind !== 'busy-periods') continue;
      expect(costCertificateFault(instance, costing, evidence)).toBeUndefined();
      forger.bend(evidence);
    }
  }),
);

// This tests the forger, not the checker, so it belongs to the long runs.
test.runIf(process.env.FORGERIES)('the forger can prove what the needs alone do not show', async () => {
  const proven = new Set();
  for (let batch = 1; batch <= 4; batch++)
    await forge(
      batch,
      hardCases,
      0,
      (forger) => forger.attack(),
      ({ cases }, isAccepted, { objective }) => {
        if (isAccepted && cases.some(({ windows }) => windows.length > 0)) proven.add(objective);
      },
    );
  expect([...proven].sort()).toEqual(['busy-time', 'fire-ups']);
});
