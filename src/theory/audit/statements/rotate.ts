// Bound N2, on the algorithm `rotate`. It needs k far above h, which no small instance has, so it has instances of its
// own. docs/proofs/algorithms.md has the proof.
import { builtInWith } from '../../../algorithms/built-in.js';
import { colorChecked } from '../../../algorithms/color.js';
import { generate } from '../../../generators/index.js';
import type { Instance } from '../../../model/instance.js';
import { createRandom } from '../../../model/random.js';
import { ours } from '../../../ratio-bounds/bound.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import { SHORT_RUN, withOptimum } from '../../runs.js';
import type { InstanceOrigin, Statement, Trial } from '../claim.js';

/** At effort 1, for each of the two problems. */
const RANDOM_INSTANCES = 20;

/** One trial, or none if k/h is too small for the claim. All categories must have one limit. */
async function* tryOn(origin: InstanceOrigin, given: Instance, epsilon: number): AsyncGenerator<Trial> {
  const { instance, optimum } = await withOptimum(given);
  const { problem, k, h, requests } = instance;
  const allowedAt = (opt: number): number =>
    Math.max(Math.ceil((1 + epsilon) * opt), problem === 'bounded' ? opt : 3 * opt - 1);
  const margin = Math.log1p(epsilon) - epsilon / (1 + epsilon);
  const marginNeeded = Math.log(requests.length * allowedAt(optimum.upper));
  if ((Number(k) / Number(h)) * margin < marginNeeded) return;

  const rotate = await builtInWith('rotate', { epsilon });
  const { colors } = await colorChecked(rotate, instance, SHORT_RUN);
  const verdict = verdictOver(optimum, (opt) => colors <= allowedAt(opt));
  yield { origin, instance, algorithm: 'rotate', ratio: colors / optimum.upper, verdict };
}

export const BOUND_N2: Statement = {
  ...ours('Bound N2'),
  statement: 'rotate <= ceil((1 + e) opt) on Problem 1, and 3 opt on Problem 5, if k/h is large enough',
  algorithm: 'rotate',
  async *trials({ effort, seed }) {
    yield* tryOn('adversarial', generate('greedy-tight', { k: 150, opt: 12 }), 0.5);
    const random = createRandom(seed);
    for (let round = 0; round < RANDOM_INSTANCES * effort; round++) {
      const traffic = {
        n: 1000,
        density: random.int(300, 900),
        categories: random.int(100, 400),
        seed: random.int(1, 2 ** 30),
      };
      yield* tryOn('random', generate('random', { problem: 'bounded', k: 150, h: 1, ...traffic }), 0.5);
      yield* tryOn('random', generate('random', { problem: 'weighted', k: 300, h: 10, ...traffic }), 2);
    }
  },
};
