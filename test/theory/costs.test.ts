import { expect, test } from 'vitest';
import { audit, hunt } from '../../src/index.js';
import { factsOf } from '../../src/ratio-bounds/facts.js';
import { judgeCost } from '../../src/theory/audit/colorings/cost-bounds.js';
import { isValid, plainGreedy } from '../support/brute-force.js';
import { workspace } from '../support/command.js';
import { PROBLEMS } from '../support/instances.js';
import { plainCost, STRAGGLERS } from '../support/plain-costs.js';

const BUSY_TIME = { objective: 'busy-time' };
const FIRE_UPS = { objective: 'fire-ups', gamma: 2 };

/** First-Color's cost and that of the known coloring, both worked out apart from the product. */
function replay(instance, costing) {
  expect(isValid(instance, instance.knownAssignment)).toBe(true);
  const firstColor = plainGreedy(instance, ([first]) => first);
  return [firstColor, instance.knownAssignment].map((assignment) => plainCost(instance, assignment, costing));
}

test.each(PROBLEMS)('a hunt from scratch on %s finds a bad case that replays, within mu', async (problem) => {
  for (const costing of [BUSY_TIME, FIRE_UPS]) {
    const { best } = await hunt({ problem, ...costing, mu: 4, fromScratch: true, steps: 3000, target: 1.4 });
    const [cost, known] = replay(best.instance, costing);
    expect(best).toMatchObject({ cost, least: { upper: known }, ratio: cost / known });
    expect(best.ratio).toBeGreaterThanOrEqual(1.4);
    const lengths = best.instance.requests.map(({ start, end }) => end - start);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(4 * Math.min(...lengths));
  }
});

test("First-Color's ratio on busy time grows with mu, and the hunt's file replays", async () => {
  const { main } = workspace();
  const huntAt = async (mu) =>
    JSON.parse(
      (await main(`hunt --problem weighted --objective busy-time --mu ${mu} --steps 1 --json`)).stdout,
    );
  const low = await huntAt(2);
  const high = await huntAt(20);
  // With 20 servers that each keep a long request, the ratio is at least 20 mu / (20 + mu).
  expect(low.ratio).toBeLessThan(2);
  expect(high.ratio).toBeGreaterThanOrEqual(10);
  expect(high.least.lower).toBe(high.least.upper);
  const replayed = await main(`solve ${high.file} --objective busy-time --algorithm first-color --json`);
  expect(JSON.parse(replayed.stdout).cost).toBe(high.cost);
});

test('a hunt reports the mean of a randomised rule, and ignores a bound declared on servers', async () => {
  const choose = (_, servers, { random }) => random.pick([...servers.filter(({ fits }) => fits), undefined]);
  const found = await hunt({
    problem: 'bounded',
    ...FIRE_UPS,
    algorithm: { choose, bound: 'opt' },
    steps: 5,
  });
  expect(found.refutes).toBeUndefined();
  expect(found.best.seeds).toBe(200);
  expect(found.best.worstRun.cost).toBeGreaterThan(found.best.cost);
});

test.each([
  ['5/3 opt', 12, 12, 'holds'],
  ['5/3 opt - 1e-30', 12, 12, 'violated'],
  ['mu opt / 6', 12, 12, 'holds'],
  ['mu opt / 7', 11, 12, 'violated'],
  ['1.7 opt', 11, 12, 'undecided'],
  ['2 opt', 11, 12, 'holds'],
  // These agree at both ends, and differ in between.
  ['20 - 100 (opt - 11.5)^2', 11, 12, 'undecided'],
  ['19 + 100 max(opt - 11.5, 11.5 - opt)', 11, 12, 'undecided'],
  ['30 + 1 / (opt - 11.5)', 11, 12, 'undecided'],
])('a busy time of 20 against %s, with an optimum from %d to %d: %s', (formula, lower, upper, verdict) => {
  const solved = { instance: STRAGGLERS, exactOptimum: { lower, upper } };
  expect(judgeCost(formula, BUSY_TIME, solved, factsOf(STRAGGLERS), 20)).toBe(verdict);
});

const SHORT_AUDIT = { algorithm: 'first-color', problem: 'bounded', effort: 0.01 };

test.each([BUSY_TIME, FIRE_UPS])('a false conjecture on %j gets a true counterexample', async (costing) => {
  const { claims, objective } = await audit({ ...SHORT_AUDIT, ...costing, bound: '1.5 opt' });
  const [{ verdict, witness }] = claims;
  const [cost, known] = replay(witness.instance, costing);
  expect([objective, verdict, witness.cost]).toEqual([costing.objective, 'violated', cost]);
  expect(cost).toBeGreaterThan(1.5 * known);
});

test('a bound that is true of busy time holds, and an added constant does not save a false one', async () => {
  // No coloring is busy for longer than all requests together, and each of those is within the optimum.
  const sure = await audit({ ...SHORT_AUDIT, ...BUSY_TIME, bound: 'n opt' });
  expect(sure.claims[0].verdict).toBe('holds');
  const { main } = workspace();
  const line =
    'theorems --algorithm first-color --problem bounded --effort 0.01 --objective busy-time --bound opt+1e5';
  const { status, stdout } = await main(line);
  expect(stdout).toMatch(
    /busy time of first-color <= opt\+1e5 +violated[^]*with mu = .*where the optimum is/,
  );
  expect(status).toBe(1);
});
