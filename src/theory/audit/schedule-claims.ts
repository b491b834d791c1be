import type { Algorithm } from '../../algorithms/algorithm.js';
import { generate } from '../../generators/index.js';
import { PROBLEMS, type Instance, type Problem } from '../../model/instance.js';
import { createRandom, type Random } from '../../model/random.js';
import type { Bound } from '../../ratio-bounds/bound.js';
import { leastMakespanOn } from '../../objectives/makespan.js';
import { measureRule, searchSchedules, type ScheduleFind } from '../hunt/schedules.js';
import { judge } from '../../ratio-bounds/verdict.js';
import type { Origin, Statement, Trial } from './claim.js';

/** At effort 1, for each problem. */
const [RANDOM_INSTANCES, HUNT_STEPS] = [40, 300];

function randomInstance(
  problem: Problem,
  categories: boolean,
  equalReleases: boolean,
  random: Random,
): Instance {
  return generate('random', {
    problem,
    categories: categories ? 3 : 0,
    n: random.int(3, 12),
    meanLength: 6,
    density: equalReleases ? 1000 : random.int(3, 20),
    dimensions: random.int(1, 3),
    weights: random.pick(['uniform', 'medium', 'large', 'bimodal']),
    slack: 1,
    seed: random.int(1, 2 ** 30),
  });
}

/** A bound on the makespan of priority rules, tried on random instances and on those that a short hunt finds. */
export function scheduleClaim(bound: Bound, rules: readonly Algorithm[]): Statement {
  const subject = rules.length > 1 ? 'any list order' : rules[0].name;
  const settings = PROBLEMS.filter((problem) => rules[0].problems.includes(problem)).flatMap((problem) =>
    (problem === 'weighted' ? [true, false] : [problem !== 'multidimensional']).flatMap((categories) => {
      const facts = { problem, n: 1, k: 1, h: 1, d: 1, categoryLimits: categories };
      const equalReleases = !bound.applies(facts);
      return bound.applies({ ...facts, equalReleases: true }) ? { problem, categories, equalReleases } : [];
    }),
  );
  return {
    ...bound,
    statement: `makespan of ${subject} <= ${bound.formula}${settings[0]?.equalReleases ? ', with equal releases' : ''}`,
    async *trials({ effort, seed }, failures) {
      const random = createRandom(seed);
      function* judged(
        origin: Origin,
        rule: Algorithm,
        servers: number,
        find?: ScheduleFind,
      ): Generator<Trial> {
        const objective = leastMakespanOn(servers);
        const facts = find && objective.factsOf(find.instance);
        if (!facts || !bound.applies(facts)) return;
        const { instance, makespan, least, ratio } = find;
        yield {
          origin,
          instance,
          servers,
          algorithm: rule.name,
          ratio,
          verdict: judge(objective, () => bound, facts, makespan, least),
        };
      }
      for (const { problem, categories, equalReleases } of settings) {
        for (let left = Math.ceil(RANDOM_INSTANCES * effort); left > 0 && !failures.hopeless; left--) {
          const instance = randomInstance(problem, categories, equalReleases, random);
          const [rule, servers] = [rules[left % rules.length], random.int(1, 3)];
          const find = await failures.attempt(instance, () => measureRule(rule, instance, servers));
          yield* judged('random', rule, servers, find);
        }
        for (const servers of [1, 2]) {
          const search = { problem, categories, equalReleases, servers, seed, dimensions: 1 };
          const steps = Math.ceil((HUNT_STEPS * effort) / 2);
          const { best } = await searchSchedules(
            rules[0],
            { ...search, steps, timeLimit: Infinity },
            failures,
          );
          yield* judged('adversarial', rules[0], servers, best);
        }
      }
    },
  };
}
