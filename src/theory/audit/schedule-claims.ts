// Tries a bound on the makespan of priority rules: on random instances, and on those that a short hunt finds.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { generate } from '../../generators/index.js';
import { PROBLEMS, type Instance, type Problem } from '../../model/instance.js';
import { createRandom, type Random } from '../../model/random.js';
import { objectiveOf } from '../../objectives/index.js';
import type { Bound } from '../../ratio-bounds/bound.js';
import { judge } from '../../ratio-bounds/verdict.js';
import { measureSchedulingRule, SCHEDULE_HUNT } from '../hunt/schedules.js';
import { provenRatio, Search, type MeasuredInstance } from '../hunt/search.js';
import type { InstanceOrigin, Statement, Trial } from './claim.js';

/** At effort 1, for each class of instances. */
const RANDOM_INSTANCES = 40;
const STEPS_PER_HUNT = 150;

/** Whether each problem is tried with category limits, without, or both. */
const WITH_CATEGORIES: Record<Problem, boolean[]> = {
  bounded: [true],
  weighted: [true, false],
  multidimensional: [false],
  'double-weighted': [true],
};

interface InstanceClass {
  readonly problem: Problem;
  readonly categories: boolean;
  readonly equalReleases: boolean;
}

/** The classes that a bound speaks of. They have equal releases only where it needs them. */
function classesFor(bound: Bound, rule: Algorithm): InstanceClass[] {
  const classes: InstanceClass[] = [];
  for (const problem of PROBLEMS.filter((one) => rule.problems.includes(one))) {
    for (const categories of WITH_CATEGORIES[problem]) {
      const facts = { problem, n: 1, k: 1, h: 1, d: 1, categoryLimits: categories };
      if (bound.applies({ ...facts, equalReleases: true }))
        classes.push({ problem, categories, equalReleases: !bound.applies(facts) });
    }
  }
  return classes;
}

function randomInstance({ problem, categories, equalReleases }: InstanceClass, random: Random): Instance {
  return generate('random', {
    problem,
    categories: categories ? 3 : 0,
    n: random.int(3, 12),
    meanLength: 6,
    // At this density, all requests have the same start.
    density: equalReleases ? 1000 : random.int(3, 20),
    dimensions: random.int(1, 3),
    weights: random.pick(['uniform', 'medium', 'large', 'bimodal']),
    slack: 1,
    seed: random.int(1, 2 ** 30),
  });
}

export function scheduleClaim(bound: Bound, rules: readonly Algorithm[]): Statement {
  const classes = classesFor(bound, rules[0]);
  const subject = rules.length > 1 ? bound.family : rules[0].name;
  const condition = classes[0]?.equalReleases ? ', with equal releases' : '';

  /** One trial, or none if the bound does not apply to the instance. */
  function judged(
    origin: InstanceOrigin,
    rule: Algorithm,
    servers: number,
    measured: MeasuredInstance,
  ): Trial[] {
    const { instance, cost, optimum } = measured;
    const objective = objectiveOf({ servers });
    const facts = objective.factsOf(instance);
    if (!bound.applies(facts)) return [];
    const verdict = judge(objective, () => bound, facts, cost, optimum);
    return [{ origin, instance, servers, algorithm: rule.name, ratio: provenRatio(measured), verdict }];
  }

  return {
    kind: 'statement',
    id: bound.id,
    source: bound.source,
    label: bound.label,
    statement: `makespan of ${subject} <= ${bound.formula}${condition}`,
    async *trials({ effort, seed }, failures) {
      const random = createRandom(seed);
      const steps = Math.ceil(STEPS_PER_HUNT * effort);
      for (const instanceClass of classes) {
        for (let left = Math.ceil(RANDOM_INSTANCES * effort); left > 0 && !failures.shouldGiveUp; left--) {
          const instance = randomInstance(instanceClass, random);
          const rule = rules[left % rules.length];
          const servers = random.int(1, 3);
          const measured = await failures.attempt(instance, () =>
            measureSchedulingRule(rule, instance, servers),
          );
          if (measured) yield* judged('random', rule, servers, measured);
        }
        for (const servers of [1, 2]) {
          const settings = { ...instanceClass, dimensions: 1, servers, seed, steps };
          const found = await new Search(rules[0], settings, failures).run(SCHEDULE_HUNT);
          if (found) yield* judged('adversarial', rules[0], servers, found);
        }
      }
    },
  };
}
