import { colorChecked } from '../../algorithms/color.js';
import { builtInWith } from '../../algorithms/built-in.js';
import { generate } from '../../generators/index.js';
import type { Instance } from '../../model/instance.js';
import { createRandom } from '../../model/random.js';
import { verdictOver } from '../../ratio-bounds/verdict.js';
import type { Origin, Statement, Trial } from './claim.js';
import { optimumOf, RUN_OPTIONS } from './optimum.js';

const RANDOM_INSTANCES = 20;

/** Undefined where N2's condition does not hold. All categories must have one limit. */
async function trialOn(origin: Origin, given: Instance, epsilon: number): Promise<Trial | undefined> {
  const { instance, ...optimum } = await optimumOf(given);
  const allowed = (opt: number): number =>
    Math.max(Math.ceil((1 + epsilon) * opt), instance.problem === 'bounded' ? opt : 3 * opt - 1);
  const margin = Math.log1p(epsilon) - epsilon / (1 + epsilon);
  if (
    (Number(instance.k) / Number(instance.h)) * margin <
    Math.log(instance.requests.length * allowed(optimum.upper))
  )
    return undefined;
  const { colors } = await colorChecked(builtInWith('rotate', { epsilon }), instance, {
    ...RUN_OPTIONS,
  });
  return {
    origin,
    instance,
    algorithm: 'rotate',
    ratio: colors / optimum.upper,
    verdict: verdictOver(optimum, (opt) => colors <= allowed(opt)),
  };
}

/** The claim needs k far above h, which no small instance has, so it has samples of its own. */
export const rotateClaim: Statement = {
  id: 'bound-n2',
  source: 'project',
  label: 'Bound N2',
  statement: 'rotate <= ceil((1 + e) opt) on Problem 1, and 3 opt on Problem 5, if k/h is large enough',
  async *trials({ effort, seed }) {
    const random = createRandom(seed);
    const cases: [Origin, Instance, number][] = [
      ['adversarial', generate('greedy-tight', { k: 150, opt: 12 }), 0.5],
    ];
    for (let left = Math.ceil(RANDOM_INSTANCES * effort); left > 0; left--) {
      const shape = {
        n: 1000,
        density: random.int(300, 900),
        categories: random.int(100, 400),
        seed: random.int(1, 2 ** 30),
      };
      cases.push(['random', generate('random', { problem: 'bounded', k: 150, h: 1, ...shape }), 0.5]);
      cases.push(['random', generate('random', { problem: 'weighted', k: 300, h: 10, ...shape }), 2]);
    }
    for (const [origin, instance, epsilon] of cases) {
      const trial = await trialOn(origin, instance, epsilon);
      if (trial) yield trial;
    }
  },
};
