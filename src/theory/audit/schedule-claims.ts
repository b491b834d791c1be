// Tries a bound on the makespan of priority rules: on random instances, and on those that a short hunt finds.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { generate } from '../../generators/index.js';
import { PROBLEMS, type Instance } from '../../model/instance.js';
import { createRandom, type Random } from '../../model/random.js';
import type { Bound } from '../../ratio-bounds/bound.js';
import { judge } from '../../ratio-bounds/verdict.js';
import { ScheduleSearch } from '../hunt/schedules.js';
import { provenRatio, type MeasuredInstance, type SearchSettings } from '../hunt/search.js';
import type { InstanceOrigin, Statement, Trial } from './claim.js';

/** At effort 1, for each class of instances. */
const RANDOM_INSTANCES = 40;
const STEPS_PER_HUNT = 150;

type InstanceClass = Pick<SearchSettings, 'problem' | 'categories' | 'equalReleases'>;

/** The classes that a bound speaks of. They have equal releases only where it needs them. */
function classesFor(bound: Bound, rule: Algorithm): InstanceClass[] {
  const classes: InstanceClass[] = [];
  for (const problem of PROBLEMS.filter((one) => rule.problems.includes(one))) {
    // Only Problem 5 is tried both with category limits and without.
    for (const categories of problem === 'weighted' ? [true, false] : [problem !== 'multidimensional']) {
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

  /** One trial, or none if nothing was found that the bound applies to. */
  function judged(origin: InstanceOrigin, search: ScheduleSearch, found?: MeasuredInstance): Trial[] {
    if (!found) return [];
    const { instance, cost, optimum } = found;
    const { objective, servers, algorithm } = search;
    const facts = objective.factsOf(instance);
    if (!bound.applies(facts)) return [];
    const verdict = judge(objective, () => bound, facts, cost, optimum);
    return [{ origin, instance, servers, algorithm: algorithm.name, ratio: provenRatio(found), verdict }];
  }

  return {
    ...bound,
    statement: `makespan of ${subject} <= ${bound.formula}${condition}`,
    async *trials({ effort, seed }, failures) {
      const random = createRandom(seed);
      const steps = Math.ceil(STEPS_PER_HUNT * effort);
      for (const instanceClass of classes) {
        const searchOn = (rule: Algorithm, servers: number): ScheduleSearch =>
          new ScheduleSearch(rule, { ...instanceClass, dimensions: 1, servers, seed, steps }, failures);
        for (let left = Math.ceil(RANDOM_INSTANCES * effort); left > 0 && !failures.shouldGiveUp; left--) {
          const instance = randomInstance(instanceClass, random);
          const search = searchOn(rules[left % rules.length], random.int(1, 3));
          yield* judged('random', search, await search.measure(instance));
        }
        for (const servers of [1, 2]) {
          const search = searchOn(rules[0], servers);
          yield* judged('adversarial', search, await search.run());
        }
      }
    },
  };
}
