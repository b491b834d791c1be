// The forms that a script may take. Each starts a compiler.
import { expect, test } from 'vitest';
import { generate, solve } from '../../src/index.js';
import { workspace } from '../support/command.js';

const instance = generate('random', { problem: 'weighted', n: 20 });
const FIRST = 'export const choose = (request, servers) => servers.find((server) => server.fits);';
const firstColor = (await solve(instance, { algorithm: 'first-color' })).assignment;
const jsonOf = ({ stdout }) => JSON.parse(stdout);

test.each([
  ['rule.cjs', 'module.exports = { choose: (request, servers) => servers.find((s) => s.fits)?.color };'],
  [
    'rule.mjs',
    `import { solve } from 'infostation'; await 0; export const color = async (i) => (await solve(i, { algorithm: 'greedy' })).assignment;`,
  ],
])('%s runs with no build step', async (name, code) => {
  const { main } = workspace({ 'a.json': instance, [name]: code });
  expect(jsonOf(await main(`solve a.json --json --algorithm ${name}`)).assignment).toEqual(firstColor);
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

test.each([
  ['export const bound = () => 2; export function choose() {}', /bound must be a formula/],
  ['export const other = 1;', /must export choose/],
  ['export const generate = () => {};', /this generator is no algorithm/],
])('a file that is no algorithm is bad input: %s', async (code, cause) => {
  const { status, stderr } = await workspace({ 'a.json': instance, 'rule.ts': code }).main(
    'solve a.json --algorithm rule.ts',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
