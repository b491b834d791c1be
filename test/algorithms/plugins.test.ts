import { expect, test } from 'vitest';
import { generate, solve } from '../../src/index.js';
import { workspace } from '../support/command.js';

const instance = generate('random', { problem: 'weighted', n: 20 });
const FIRST = 'export const choose = (request, servers) => servers.find((server) => server.fits);';
const firstColor = (await solve(instance, { algorithm: 'first-color' })).assignment;
const jsonOf = ({ stdout }) => JSON.parse(stdout);

test.each([
  [
    'rule.ts',
    'export default { choose(request: unknown, servers: { fits: boolean }[]) { return servers.find((s) => s.fits); } };',
  ],
  ['rule.cjs', 'module.exports = { choose: (request, servers) => servers.find((s) => s.fits)?.color };'],
  [
    'rule.mjs',
    `import { solve } from 'infostation'; await 0; export const color = async (i) => (await solve(i, { algorithm: 'greedy' })).assignment;`,
  ],
])('%s runs with no build step', async (name, code) => {
  const { main } = workspace({ 'a.json': instance, [name]: code });
  expect(jsonOf(await main(`solve a.json --json --algorithm ${name}`)).assignment).toEqual(firstColor);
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

test('each kind of failure is recorded against its one run', async () => {
  const onThree = (code) =>
    `export function color({ requests }) { if (requests.length === 3) { ${code} } return requests.map((_, i) => i + 1); }`;
  const causes = {
    'invalid.js': [onThree('return [1, 1];'), /invalid coloring/],
    'throws.ts': [`\n${onThree('throw new RangeError("boom");')}`, /RangeError: boom \(throws.ts, line 2\)/],
    'loops.js': [onThree('for (;;);'), /timed out/],
    'heap.js': [onThree('for (const all = []; ; ) all.push(Array(1e6).fill(0.5));'), /out of memory/],
    'buffers.js': [onThree('for (const all = []; ; ) all.push(Buffer.alloc(1e7, 1));'), /out of memory/],
    'exits.js': [onThree('process.exit(7);'), /code 7/],
  };
  const { main, rows } = workspace({
    ...Object.fromEntries(Object.entries(causes).map(([name, [code]]) => [name, code])),
    'study.json': {
      instances: [{ generator: 'random', n: [2, 3, 4] }],
      algorithms: [...Object.keys(causes), 'greedy'],
      runLimit: 8,
      memoryLimit: 128,
    },
  });
  expect((await main('run study.json --out out --jobs 1')).status).toBe(1);
  const results = rows('out/results.csv');
  expect(results).toHaveLength(21);
  for (const { requests, algorithm, status, error } of results) {
    if (requests === '3' && causes[algorithm]) expect(error).toMatch(causes[algorithm][1]);
    else expect(status).toBe('done');
  }
});

test.each([
  ['export const choose = (;', /rule.ts: cannot be loaded: line 1/],
  ['export const other = 1;', /must export choose/],
  ['export const generate = () => {};', /this generator is no algorithm/],
])('a file that is no algorithm is bad input: %s', async (code, cause) => {
  const { status, stderr } = await workspace({ 'a.json': instance, 'rule.ts': code }).main(
    'solve a.json --algorithm rule.ts',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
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

test("a run sees nothing of the last one's variables", async () => {
  const { main, rows } = workspace({
    'count.js':
      'let calls = 0; export function color({ requests }) { if (calls++) throw new Error("stale"); return requests.map((_, i) => i + 1); }',
    'study.json': { instances: [{ generator: 'random', n: 3, seeds: 3 }], algorithms: ['count.js'] },
  });
  await main('run study.json --out out --jobs 1');
  expect(rows('out/results.csv').map(({ status }) => status)).toEqual(['done', 'done', 'done']);
});

test.each([
  [
    'a class',
    {
      'rule.ts':
        'class Rule { #key = "fits"; choose(_: unknown, servers: any[]) { return servers.find((s) => s[this.#key]); } }\nexport default new Rule();',
    },
  ],
  [
    'tsconfig paths',
    {
      'rule.ts': 'export { choose } from "@lib/first";',
      'lib/first.ts': FIRST,
      'tsconfig.json': { extends: './base.json' },
      'base.json': { compilerOptions: { paths: { '@lib/*': ['./lib/*'] } } },
    },
  ],
  ['a broken tsconfig', { 'rule.ts': FIRST, 'tsconfig.json': { extends: 'absent' } }],
])('a rule with %s runs', async (_, files) => {
  const algorithm = workspace(files).path('rule.ts');
  expect((await solve(instance, { algorithm })).assignment).toEqual(firstColor);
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
