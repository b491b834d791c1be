import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readResult, writeResult } from '../../src/formats/json/result-json.js';
import { check, compare, generate, plot, solve } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { PROBLEMS } from '../support/instances.js';
import { FLICKERS, plainCost, plainLeastCost, STRAGGLERS } from '../support/plain-costs.js';

const BUSY_TIME = { objective: 'busy-time' };
const COSTINGS = [BUSY_TIME, ...[0, 0.5, 3].map((gamma) => ({ objective: 'fire-ups', gamma }))];

test('solve, check and compare agree with brute force on the cost', async () => {
  const cases = fc.tuple(fc.constantFrom(...PROBLEMS), fc.constantFrom(...COSTINGS), fc.nat(1e6));
  const property = fc.asyncProperty(cases, async ([problem, costing, seed]) => {
    const instance = generate('random', { problem, n: 6, density: 4, meanLength: 4, weights: 'large', seed });
    const least = plainLeastCost(instance, costing);
    const best = await solve(instance, costing);
    expect(best).toMatchObject({ ...costing, cost: least, lowerBound: least, optimal: true });
    expect(check(instance, best)).toMatchObject({ valid: true, ...costing, cost: least });

    const greedy = await solve(instance, { ...costing, algorithm: 'first-color' });
    expect(greedy.cost).toBe(plainCost(instance, greedy.assignment, costing));
    expect(greedy.lowerBound).toBeLessThanOrEqual(least);
    const { optimum, results } = await compare(instance, costing);
    expect(optimum).toEqual({ lower: least, upper: least });
    const ratio = { lower: greedy.cost / least, upper: greedy.cost / least };
    expect(results.find(({ algorithm }) => algorithm === 'first-color')).toMatchObject({ ratio });
  });
  await fc.assert(property, { numRuns: 30, seed: 1 });
});

test('solve prints, saves and places a coloring by its cost, and check reads the objective from the file', async () => {
  const { main, read, rows } = workspace({ 'a.json': STRAGGLERS, 'b.json': FLICKERS });
  const solved = await main('solve a.json --objective busy-time --out r.json --placement p.csv');
  expect(solved.stdout).toMatch(
    /^exact: busy time 12 on 3 servers, proven optimal.*\nlower bound 12, .*\nwith repacking/,
  );
  const result = JSON.parse(read('r.json'));
  expect(result).toMatchObject({ objective: 'busy-time', cost: 12, colors: 3, repacking: { lower: 11 } });
  expect(rows('p.csv').map(({ server }) => Number(server))).toEqual(result.assignment);
  expect((await main('check a.json r.json')).stdout).toMatch(
    /^valid coloring with busy time 12 on 3 servers/,
  );

  const greedy = await main(
    'solve b.json --objective fire-ups --gamma 1/3 --algorithm first-color --out r.json',
  );
  expect(greedy.stdout).toContain('cost 10/3 (2 servers + 1/3 * 4 fire-ups), not proven optimal');
  const checked = JSON.parse((await main('check b.json r.json --json')).stdout);
  expect(checked).toMatchObject({ valid: true, objective: 'fire-ups', gamma: '1/3', cost: '10/3' });
});

test('costs that are equal as floats are not called optimal', async () => {
  const end = '1.00000000000000000001';
  const requests = STRAGGLERS.requests.map((request) => ({ ...request, end: request.end === 1 ? 1 : end }));
  const instance = { ...STRAGGLERS, requests };
  const result = await solve(instance, { ...BUSY_TIME, algorithm: 'first-color' });
  expect(result.optimal).toBe(false);
  expect(check(instance, { ...BUSY_TIME, assignment: result.assignment, cost: 2 }).valid).toBe(false);
});

test.each([
  [{ cost: 19 }, '"cost" is 19, but the coloring costs 20'],
  [{ colors: 3 }, '"colors" is 3'],
  [{ lowerBound: 2, optimal: true }, '"optimal" is true, but the lower bound is 2 and the coloring costs 20'],
  [{ lowerBound: 21 }, "above the coloring's cost"],
  [{ lowerBound: 13 }, "above the knownAssignment's cost, 12"],
  [{ lowerBound: 12, evidence: { kind: 'backend', bound: 11, by: 'highs' } }, 'its evidence is for 11'],
  [
    { lowerBound: 2, evidence: { kind: 'conflict', bound: 2, requests: [1, 3] } },
    'says nothing of busy-time',
  ],
  [{ repacking: { lower: 21, upper: 21 } }, 'the coloring needs only 20'],
  [{ repacking: { lower: 10, upper: 10 } }, 'the load alone needs 11'],
  [{ assignment: [1, 1, 1, 1] }, 'constraint (1) fails'],
])('check finds the false claim %j', (claims, reason) => {
  const instance = { ...STRAGGLERS, knownAssignment: [1, 2, 3, 2] };
  const verification = check(instance, { ...BUSY_TIME, assignment: [1, 1, 2, 2], ...claims });
  expect(verification).toMatchObject({ valid: false, reason: expect.stringContaining(reason) });
});

test('check takes an objective for a bare assignment, and refuses one that clashes with the file', async () => {
  const assignment = [1, 2, 1, 1];
  const { main } = workspace({
    'a.json': FLICKERS,
    'bare.json': { assignment },
    'costed.json': { assignment, cost: 9, lowerBound: 6 },
    'servers.json': { assignment, lowerBound: 2, optimal: true },
    'fire-ups.json': { assignment, objective: 'fire-ups', gamma: 2 },
    'misspelt.json': { assignment, objective: 'fireups' },
    'garbled.json': { assignment, objective: 'fire-ups', cost: 'six' },
  });
  const outcome = async (line) => {
    const { status, stdout, stderr } = await main(`check a.json ${line}`);
    return `${status} ${stdout}${stderr}`;
  };
  expect(await outcome('bare.json --objective fire-ups --gamma 2')).toMatch(
    /^0 valid coloring with cost 10 /,
  );
  expect(await outcome('costed.json --objective busy-time')).toMatch(/^0 .*\nlower bound 6 NOT verified/);
  expect(await outcome('costed.json --objective busy-time --require-certificate')).toMatch(/^1 /);
  expect(await outcome('costed.json --objective fire-ups')).toMatch(/^1 invalid: "cost" is 9/);
  expect(await outcome('servers.json --objective busy-time')).toMatch(/^2 .*servers.json: .* about servers/);
  expect(await outcome('fire-ups.json --objective servers')).toMatch(/^2 .* about fire-ups, not servers/);
  expect(await outcome('fire-ups.json --gamma 3')).toMatch(/^2 .* for gamma 2, not 3/);
  expect(await outcome('misspelt.json')).toMatch(/^2 .*misspelt.json.*objective/);
  expect(await outcome('garbled.json')).toMatch(/^2 .*garbled.json.*cost/);
});

test('a large proof of a cost goes to a file beside the result', async () => {
  const { path, read } = workspace();
  const result = await solve(FLICKERS, { objective: 'fire-ups', gamma: '1/3', algorithm: 'first-color' });
  const evidence = {
    ...result.evidence,
    servers: Array(1000).fill({ kind: 'conflict', bound: 1, requests: [1] }),
  };
  expect(writeResult(path('r.json'), { ...result, evidence })).toBe(path('r.proof.json'));
  expect(read('r.json').length).toBeLessThan(500);
  expect(readResult(path('r.json')).evidence).toEqual(evidence);
});

test.each([
  ['solve a.json --objective busytime', 'did you mean "busy-time"'],
  ['solve a.json --gamma 2', 'only with the objective fire-ups'],
  ['compare a.json --objective busy-time --gamma 2', 'only with the objective fire-ups'],
  ['solve a.json --objective fire-ups --gamma -1', '--gamma must be a number from 0'],
  ['solve a.json --objective fire-ups --colors 2', 'does not go with the objective fire-ups'],
  ['solve a.json --objective busy-time --algorithm backtracking', 'use exact or ilp'],
  ['compare a.json --objective busy-time --algorithm backtracking', 'use exact or ilp'],
  ['export a.json --format lp --objective busy-time --servers 2', 'not both'],
  ['hunt --problem bounded --objective busy-time --servers 2', 'not both'],
  ['hunt --problem bounded --objective busy-time --opt 2', 'opt is a number of servers'],
  ['hunt --problem bounded --mu 2', 'mu limits the durations'],
  ['theorems --objective busy-time --algorithm first-color', 'state your own'],
  ['theorems --objective busy-time --algorithm first-color --bound gamma', 'unknown name "gamma"'],
])('%s is refused', async (line, message) => {
  const { status, stderr } = await workspace({ 'a.json': STRAGGLERS }).main(line);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test('compare gives no verdict on a cost, not even by a bound that the algorithm declares', async () => {
  const rule = { name: 'mine', bound: 'opt', choose: (_, servers) => servers.find(({ fits }) => fits) };
  const { results, note } = await compare(STRAGGLERS, { ...BUSY_TIME, algorithms: [rule] });
  expect(results.at(-1)).toMatchObject({ algorithm: 'mine', cost: 20, verdict: 'none' });
  expect(note).toContain('a bound that your code declares');

  const { main } = workspace({ 'a.json': STRAGGLERS });
  const { stdout } = await main('compare a.json --objective busy-time');
  expect(stdout).toMatch(
    /least busy time 12 \(proven\)[^]*\nfirst-color +20 +1\.667 [^]*repacking[^]*No verdicts/,
  );
  const csv = await main('compare a.json --objective fire-ups --format csv');
  expect(csv.stdout).toMatch(
    /^Instance,Optimum,Algorithm,Cost,Ratio,Servers,Fire-ups,Seconds\r?\na.json,4,greedy,4,1.000,2,2,/,
  );
});

test("a timeline follows the result's objective, and marks each fire-up", async () => {
  const svg = await plot(
    FLICKERS,
    await solve(FLICKERS, { objective: 'fire-ups', algorithm: 'first-color' }),
  );
  expect(svg).toContain('first-color: cost 6 (2 servers + 4 fire-ups)');
  expect(svg).toContain('optimum: cost 4 (2 servers + 2 fire-ups)');
  expect(svg).not.toContain('opens a server');
  const triangles = [...svg.matchAll(/<path d="([^"]*)" fill="#000000"/g)].map(
    ([, path]) => path.split('Z').length - 1,
  );
  expect(triangles).toEqual([4, 2]);
});

test('check reads a cost with more digits than an instance may have', async () => {
  const requests = [{ start: 1e-300, end: 1e300, weight: 1 }];
  const instance = { problem: 'weighted', k: 1, requests };
  const { path } = workspace();
  writeResult(path('r.json'), await solve(instance, { objective: 'busy-time' }));
  const claims = readResult(path('r.json'));
  expect(claims.cost.length).toBeGreaterThan(900);
  expect(check(instance, claims)).toMatchObject({ valid: true, certified: true });
});

test.each([2, 'fewest bins', null])(
  "a result's own field objective = %j is passed over",
  async (objective) => {
    const result = { ...(await solve(FLICKERS)), objective };
    const { path } = workspace();
    writeResult(path('r.json'), result);
    const forServers = { valid: true, colors: result.colors, certified: true };
    expect(check(FLICKERS, result)).toEqual(forServers);
    expect(check(FLICKERS, readResult(path('r.json')))).toEqual(forServers);
  },
);
