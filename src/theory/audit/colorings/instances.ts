// The instances on which bounds on the cost of a coloring are tried.
import type { Algorithm } from '../../../algorithms/algorithm.js';
import { readInstance } from '../../../formats/read-instance.js';
import { generate } from '../../../generators/index.js';
import { fromRational, toRational, type Exact } from '../../../model/exact-number.js';
import type { Instance, Problem } from '../../../model/instance.js';
import { createRandom, type Random } from '../../../model/random.js';
import { multiply } from '../../../model/rational.js';
import { findFiles } from '../../../system/find-files.js';
import { packageFile } from '../../../system/package.js';
import { ColoringSearch } from '../../hunt/colorings/search.js';
import { MOST_REQUESTS } from '../../hunt/costs/moves.js';
import { CostSearch } from '../../hunt/costs/search.js';
import { laddersAt } from '../../ladders.js';
import type { AuditSettings, TestCase } from '../claim.js';
import { ALPHABETS, enumerate } from './enumeration.js';
import { isJudgedByMean } from './trials.js';

/** At effort 1, for each problem. */
const MOST_OF_ONE_SIZE = 8000;
const RANDOM_INSTANCES = 400;
const LARGEST_RANDOM = 40;
const HUNT_STEPS = 1500;

/** The same for busy time and fire-ups, whose optima take longer to prove. There is a hunt for each value of mu. */
const FOR_COSTS = {
  mostOfOneSize: 1000,
  largestRandom: 12,
  largestKnown: 30,
  huntSteps: 500,
  mus: [1, 2, 4, 10, 100],
};
export const COST_REACH = { requests: MOST_REQUESTS, mu: FOR_COSTS.mus.at(-1)! };
/** Busy time is in the instance's own unit, so a bound on it must hold in a much finer and a much coarser one too. */
const TIME_FACTORS = [1e6, 1e-6];

function randomInstance(problem: Problem, random: Random, mostRequests: number): Instance {
  let k: number | undefined;
  if (problem === 'bounded') k = random.int(2, 6);
  if (problem === 'weighted') k = random.pick([10, 100]);
  const categories = random.pick([0, 2, 3, 6]);
  return generate('random', {
    problem,
    k,
    categories,
    h: k && categories > 0 ? random.int(1, k) : undefined,
    n: random.int(5, mostRequests),
    density: random.int(3, 14),
    dimensions: random.int(1, 4),
    lengths: random.pick(['uniform', 'exponential', 'heavy-tailed']),
    weights: random.pick(['uniform', 'small', 'medium', 'large', 'bimodal']),
    seed: random.int(1, 2 ** 30),
  });
}

/** The largest optimum and dimension of the ladders that are tried. A ladder's size grows with the square of each. */
export function ladderReach(effort: number): { opt: number; dimensions: number } {
  const factor = Math.sqrt(Math.max(1, effort));
  return { opt: Math.round(12 * factor), dimensions: Math.min(30, Math.round(4 * factor)) };
}

/** Continues a rising list in steps of 40%, up to `last`. */
function continuedTo(last: number, first: readonly number[]): number[] {
  const values = [...first];
  while (values.at(-1)! < last) values.push(Math.min(last, Math.ceil(1.4 * values.at(-1)!)));
  return values;
}

/** The ladders, and the worst cases that ship with the package. */
export async function knownBadCases(problem: Problem, effort: number): Promise<Instance[]> {
  const reach = ladderReach(effort);
  const optima = continuedTo(reach.opt, [2, 3, 4, 6, 8, 12]);
  const dimensions = continuedTo(reach.dimensions, [1, 2, 3, 4]);
  const ladders = optima.flatMap((opt) => laddersAt(problem, opt, dimensions));
  const files = findFiles(packageFile('instances/worst-cases'));
  const shipped = await Promise.all(files.map((file) => readInstance(file)));
  return [...ladders, ...shipped.filter((instance) => instance.problem === problem)];
}

/** All small instances, and random ones of up to `largest` requests. */
function* ordinaryCases(
  problem: Problem,
  { effort, seed }: AuditSettings,
  mostOfOneSize: number,
  largest: number,
): Generator<TestCase> {
  for (const alphabet of ALPHABETS.filter(({ limits }) => limits.problem === problem))
    for (const instance of enumerate(alphabet, mostOfOneSize * effort))
      yield { origin: 'exhaustive', instance };

  const random = createRandom(seed);
  for (let made = 0; made < RANDOM_INSTANCES * effort; made++)
    yield { origin: 'random', instance: randomInstance(problem, random, largest) };
}

/** Only Problem 5 is hunted both with category limits and without. */
const categoryChoices = (problem: Problem): boolean[] => (problem === 'weighted' ? [true, false] : [true]);

/** All small instances, random ones, known bad ones, and each record of a short hunt against each of `hunted`. */
export async function* instancesFor(
  problem: Problem,
  hunted: readonly Algorithm[],
  settings: AuditSettings,
): AsyncGenerator<TestCase> {
  const { effort, seed } = settings;
  yield* ordinaryCases(problem, settings, MOST_OF_ONE_SIZE, LARGEST_RANDOM);
  for (const instance of await knownBadCases(problem, effort)) yield { origin: 'adversarial', instance };

  const shortHunt = { problem, dimensions: 2, fromScratch: true, seed, steps: HUNT_STEPS * effort };
  for (const algorithm of hunted) {
    const isRandom = isJudgedByMean(algorithm, settings);
    for (const categories of categoryChoices(problem)) {
      const records: TestCase[] = [];
      const search = new ColoringSearch(algorithm, { ...shortHunt, categories, isRandom });
      search.onRecord = ({ instance }) => records.push({ origin: 'adversarial', instance });
      await search.explore();
      yield* records;
    }
  }
}

function withTimesScaled(instance: Instance, factor: number): Instance {
  const scaled = (time: Exact): Exact => fromRational(multiply(toRational(time), toRational(factor)));
  const requests = instance.requests.map((one) => ({
    ...one,
    start: scaled(one.start),
    end: scaled(one.end),
  }));
  return { ...instance, requests };
}

/** The same for busy time and fire-ups, where a hunt gives only its worst instance. */
export async function* costInstancesFor(
  problem: Problem,
  hunted: readonly Algorithm[],
  settings: AuditSettings,
): AsyncGenerator<TestCase> {
  const { effort, seed, objective, gamma } = settings;
  const { mostOfOneSize, largestRandom, largestKnown, huntSteps, mus } = FOR_COSTS;
  yield* ordinaryCases(problem, settings, mostOfOneSize, largestRandom);
  for (const instance of await knownBadCases(problem, 1))
    if (instance.requests.length <= largestKnown) yield { origin: 'adversarial', instance };

  const shortHunt = { problem, objective, gamma, dimensions: 2, seed, steps: Math.ceil(huntSteps * effort) };
  const hunts = categoryChoices(problem).flatMap((categories) =>
    mus.flatMap((mu) => [false, true].map((fromScratch) => ({ ...shortHunt, categories, mu, fromScratch }))),
  );
  for (const algorithm of hunted) {
    const isRandom = isJudgedByMean(algorithm, settings);
    for (const hunt of hunts) {
      const found = await new CostSearch(algorithm, { ...hunt, isRandom }).run();
      if (!found) continue;
      yield { origin: 'adversarial', instance: found.instance };
      if (objective !== 'busy-time') continue;
      for (const factor of TIME_FACTORS)
        yield { origin: 'adversarial', instance: withTimesScaled(found.instance, factor) };
    }
  }
}
