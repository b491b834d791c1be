import { expect, test } from 'vitest';
import { generate, solve } from '../../src/index.js';
import { workspace } from '../support/command.js';

const instance = generate('random', { problem: 'weighted', n: 20 });
const FIRST = 'export const choose = (request, servers) => servers.find((server) => server.fits);';
const firstColor = (await solve(instance, { algorithm: 'first-color' })).assignment;
const jsonOf = ({ stdout }) => JSON.parse(stdout);

test("rule.ts runs with no build step, and a run sees nothing of the last one's variables", async () => {
  const { path } = workspace({
    'rule.ts': `let calls = 0;
      export default {
        choose(request: unknown, servers: { fits: boolean }[]) {
          if (++calls > ${instance.requests.length}) throw new Error('stale');
          return servers.find((server) => server.fits);
        },
      };`,
  });
  for (let run = 0; run < 3; run++)
    expect((await solve(instance, { algorithm: path('rule.ts') })).assignment).toEqual(firstColor);
});

test('a file that does not compile is bad input', async () => {
  const { main } = workspace({ 'a.json': instance, 'rule.ts': 'export const choose = (;' });
  const { status, stderr } = await main('solve a.json --algorithm rule.ts');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/rule.ts: cannot be loaded: line 1/)]);
});

test('what rule.js prints goes to standard error', () => {
  const { run } = workspace({ 'a.json': instance, 'rule.js': `${FIRST} console.log('noise');` });
  const result = run('solve a.json --json --algorithm rule.js');
  expect(jsonOf(result).assignment).toEqual(firstColor);
  expect(result.stderr).toContain('noise');
});

test('an on-line rule sees no later request, and an off-line one no known assignment', async () => {
  const { main } = workspace({
    'a.json': generate('greedy-tight'),
    'peek.js': `export function choose(...given) {
      const starts = [...JSON.stringify(given).matchAll(/"start":(\\d+)/g)].map((match) => Number(match[1]));
      if (starts.length !== given[0].start || Math.max(...starts) > given[0].start) throw new Error('saw ' + starts);
    }`,
    'copy.js': 'export const color = (instance) => instance.knownAssignment;',
  });
  expect(jsonOf(await main('solve a.json --json --algorithm peek.js')).colors).toBe(9);
  expect(await main('solve a.json --algorithm copy.js')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('invalid coloring'),
  });
});

test('a claimed bound is judged by compare, theorems and hunt', async () => {
  const { main } = workspace({
    'a.json': instance,
    'new.js': 'export const bound = "2*opt"; export const choose = () => undefined;',
  });
  expect(
    jsonOf(await main('compare a.json --algorithm new.js --json')).instances[0].results.at(-1),
  ).toMatchObject({ colors: 20, verdict: 'violated' });
  expect(
    jsonOf(await main('theorems --algorithm new.js --effort 0.02 --json')).claims[0].counterexample.requests,
  ).toHaveLength(3);
  expect(jsonOf(await main('hunt --algorithm new.js --problem bounded --steps 60 --json')).refutes).toBe(
    true,
  );
});

test('parameters reach the code over its defaults, and no others are accepted', async () => {
  const { main } = workspace({
    'a.json': instance,
    'rule.js': `export const params = { a: 1, b: 2, c: 3, classes: 4 };
      export function color(instance, { params }) { throw new Error(JSON.stringify(params)); }`,
  });
  const stderrOf = async (flags) => (await main(`solve a.json --algorithm rule.js ${flags}`)).stderr;
  expect(await stderrOf('--param a=.5 --param b=[1,true] --param c=x=1/3')).toContain(
    '{"a":0.5,"b":[1,true],"c":"x=1/3","classes":4}',
  );
  expect(await stderrOf('--param clases=2')).toContain(
    'rule.js: unknown parameter "clases"; did you mean "classes"',
  );
  expect(await stderrOf('--param classes')).toContain('--param must be name=value');
});
