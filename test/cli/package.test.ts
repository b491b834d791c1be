import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import Ajv from 'ajv';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { generate } from '../../src/index.js';
import { ROOT, workspace } from '../support/command.js';

// Released names and fields must keep working, so this file may only grow.
test('the public API is the recorded one', async () => {
  const entry = join(ROOT, 'dist/index.d.ts');
  const program = ts.createProgram([entry], {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    stableTypeOrdering: true,
  });
  const checker = program.getTypeChecker();
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  const show = (type) => checker.typeToString(type, undefined, flags).replace(/import\("[^"]*"\)\./g, '');
  const fieldOf = (field) =>
    `  ${field.name}${field.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${show(checker.getTypeOfSymbol(field))}`;
  const declarations = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map((exported) => {
      const symbol = checker.getAliasedSymbol(exported);
      if (symbol.flags & ts.SymbolFlags.Function)
        return `${symbol.name}: ${show(checker.getTypeOfSymbol(symbol))}`;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      if (symbol.flags & ts.SymbolFlags.TypeAlias) return `${symbol.name} = ${show(type)}`;
      return [symbol.name, ...type.getProperties().map(fieldOf).sort()].join('\n');
    });
  await expect(`${declarations.sort().join('\n')}\n`).toMatchFileSnapshot('api.txt');
});

test('only ilp loads a solver', () => {
  const hook =
    'export function resolve(name, context, next) { if (/highs|glpk|lp-solver|thread.js/.test(name)) throw new Error(`loaded ${name}`); return next(name, context); }';
  const { run } = workspace({
    'a.json': generate('random', { problem: 'multidimensional', weights: 'medium' }),
    'hook.mjs': hook,
    'guard.mjs': "import { register } from 'node:module'; register('./hook.mjs', import.meta.url);",
  });
  const statusOf = (args) =>
    run(args, { env: { ...process.env, NODE_OPTIONS: '--import ./guard.mjs' } }).status;
  expect(['--version', '--help', 'solve a.json', 'solve a.json --algorithm ilp'].map(statusOf)).toEqual([
    0, 0, 0, 1,
  ]);
});

test('solving an instance in JSON loads no table reader, schema, plug-in host or report', () => {
  const { run, read } = workspace({
    'a.json': generate('random'),
    'hook.mjs':
      "import { appendFileSync } from 'node:fs'; export function load(url, context, next) { appendFileSync('loaded', `${url}\\n`); return next(url, context); }",
    'watch.mjs': "import { register } from 'node:module'; register('./hook.mjs', import.meta.url);",
  });
  run('solve a.json', { env: { ...process.env, NODE_OPTIONS: '--import ./watch.mjs' } });
  expect(read('loaded')).toContain('exact/engine.js');
  expect(read('loaded')).not.toMatch(
    /zod|papaparse|formats\/tables|plugins\/host|experiments\/|report\/table/,
  );
});

test('Ctrl-C prints the best so far', async () => {
  const { start } = workspace({
    'a.json': generate('random', {
      problem: 'multidimensional',
      n: 300,
      density: 1000,
      weights: 'medium',
      dimensions: 5,
    }),
  });
  const child = start('solve a.json --json --time-limit 100');
  const output = child.stdout.toArray();
  expect(String(await once(child.stderr, 'data'))).toContain('the optimum is in [');
  child.kill('SIGINT');
  expect(JSON.parse((await output).join(''))).toMatchObject({
    optimal: false,
    assignment: expect.any(Array),
  });
});

test.each([
  ['instance', 'instances', '.json', { problem: 'bounded', k: 1, requests: [{ strat: 0, end: 1 }] }],
  ['experiment', 'experiments', '.yaml', { instances: [{ generator: 'random', sedes: 2 }] }],
])('the published %s schema is current, and fits the files that ship', (kind, folder, ending, misspelt) => {
  const schema = JSON.parse(readFileSync(join(ROOT, `docs/schemas/${kind}.schema.json`), 'utf8'));
  expect(JSON.parse(workspace().run(`schema ${kind}`).stdout)).toEqual(schema);
  const validate = new Ajv({ strict: false }).compile(schema);
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((file) => file.endsWith(ending));
  expect(files.length).toBeGreaterThan(1);
  for (const file of files)
    expect(validate(parse(readFileSync(join(ROOT, folder, file), 'utf8'), { merge: true })), file).toBe(true);
  expect(validate(misspelt)).toBe(false);
});
