import { expect, test } from 'vitest';
import { audit, generate, hunt, schedule, solve } from '../../src/index.js';
import { workspace } from '../support/command.js';

test('every command has help with an example', async () => {
  const { main } = workspace();
  const menu = (await main('--help')).stdout;
  const commands = [...menu.matchAll(/^ {2}(\w+) {2}/gm)].map((match) => match[1]);
  expect(commands).toEqual(expect.arrayContaining(['solve', 'generate', 'schema']));
  for (const command of commands)
    expect((await main([command, '--help'])).stdout).toMatch(
      new RegExp(`Examples:\\s+infostation ${command}`),
    );
});

test('generate, solve and check work together', async () => {
  const { main, run, write } = workspace();
  await main('generate greedy-tight --k 3 --out a.json');
  const result = JSON.parse((await main('solve a.json --json')).stdout);
  expect(result).toMatchObject({ algorithm: 'exact', colors: 3, lowerBound: 3, optimal: true });
  expect(run('check a.json -', { input: JSON.stringify(result) })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('is optimal'),
  });
  write('bad.json', { ...result, assignment: result.assignment.map(() => 1) });
  expect(await main('check a.json bad.json')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('constraint (1) fails'),
  });
  expect(JSON.parse((await main('solve a.json --algorithm greedy --rule last --json')).stdout)).toMatchObject(
    {
      colors: 5,
      optimal: false,
    },
  );
  const enough = async (colors) =>
    JSON.parse((await main(`solve a.json --colors ${colors} --json`)).stdout).enough;
  expect([await enough(2), await enough(3)]).toEqual(['no', 'yes']);
});

test.each([
  ['solve missing.json', 'missing.json: no such file'],
  ['solve a.json --algorithm first-colour', 'did you mean "first-color"'],
  ['solve a.json --algorithm three-pass', 'not multidimensional ones'],
  ['solve a.json --time-limit soon', '--time-limit must be a number'],
  ['solve a.json --timeLimit soon', '--time-limit must be a number'],
  ['solve a.json --time_limit 5', 'Unknown argument: time_limit'],
  ['solve a.json --SEED 5', 'Unknown argument: SEED'],
  ['solve a.json --no-timeLimit', 'there is no --no-time-limit'],
  ['solve -- help', 'help: no such file'],
  ['solve a.json --frobnicate', 'Unknown argument'],
  ['solve a.json b.json', 'Unknown argument: b.json'],
  ['solve', 'Missing required argument: file'],
  ['solve a.json --seed', 'Not enough arguments following: seed'],
  ['solve a.json --no-seed', 'there is no --no-seed'],
  ['solve a.json --backend higs', '--backend: unknown value "higs"; did you mean "highs"'],
  ['export a.json', 'Missing required argument: format'],
  ['slove a.json', 'did you mean "solve"'],
  ['generate', 'name a command'],
  ['generate reduction --nodes 10 --colors 3', 'cannot be split'],
  ['report .', 'not a result folder'],
])('%s is bad input', async (args, cause) => {
  const { status, stdout, stderr } = await workspace({
    'a.json': generate('random', { problem: 'multidimensional' }),
  }).main(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each([
  'solve jobs.csv --k 2 --h 1 --time-limit 5 --json',
  'solve jobs.csv -k 2 -h 1 --timeLimit=5 --json=true',
  '--k 2 solve --json --h=1 -- jobs.csv',
  'solve jobs.csv --k 9 --k 2 --h 1 --no-json --json',
])('%s is one way to write the same', async (line) => {
  const { main } = workspace({ 'jobs.csv': 'start,end,category\n0,1,a\n0,1,a\n0,1,b\n0,1,c\n0,1,d\n' });
  expect(JSON.parse((await main(line)).stdout)).toMatchObject({ colors: 3, optimal: true });
});

test('a flag in camel case has its effect', async () => {
  const { main } = workspace({
    'jobs.csv': 'start,end\n0,1\nx,1\n',
    'study.yaml': 'instances: [{ generator: random }]',
  });
  expect((await main('solve jobs.csv --k 2 --skipInvalid')).status).toBe(0);
  expect(JSON.parse((await main('run study.yaml --dryRun --json')).stdout).toDo.instances).toBe(1);
});

test('a lone dash is a value, also before the command is known', async () => {
  const { main } = workspace();
  expect(await main('generate --out - greedy-tight')).toEqual(await main('generate greedy-tight'));
});

test('a generator of your own gets its flags', async () => {
  const { main } = workspace({
    'own.js': `export const generate = (options) => ({
      name: JSON.stringify(options), problem: 'bounded', k: 1, requests: [{ start: 0, end: 1 }],
    });`,
  });
  const { stdout } = await main(
    'generate own.js --mark - --SEED 2 --low -3 --max-size 1 --maxSize 4 --no-wide',
  );
  expect(JSON.parse(JSON.parse(stdout).name)).toEqual({
    mark: '-',
    SEED: 2,
    low: -3,
    maxSize: 4,
    wide: false,
  });
});

test.each([
  [() => hunt({ problem: 'weighted', steps: 1, categories: 'false' }), 'categories must be true or false'],
  [() => hunt({ problem: 'weighted', steps: 1, target: true }), 'target must be a number'],
  [() => audit({ claims: 'theorem-3.2' }), 'claims must be a list'],
  [() => audit({ algorithm: 'greedy', bound: 0 }), 'bound must be a string'],
])('an option of the wrong type is refused: %#', async (call, cause) => {
  await expect(call()).rejects.toThrow(cause);
});

test('solve takes a time limit as a program reads it from its arguments', async () => {
  expect(await solve(generate('greedy-tight'), { timeLimit: '5' })).toMatchObject({ optimal: true });
});

test.each(['solve -h', 'solve a.json --help', 'solve help', 'solve a.json --json help'])(
  '%s asks for help',
  async (line) => {
    expect(await workspace().main(line)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--time-limit N'),
    });
  },
);

test('a flag and an option of the library are held to the same range', async () => {
  const instance = generate('greedy-tight');
  const { stderr } = await workspace({ 'a.json': instance }).main('solve a.json --jobs 257');
  expect(stderr).toContain('--jobs must be a whole number from 1 to 256');
  await expect(solve(instance, { jobs: 257 })).rejects.toMatchObject({
    code: 'bad-input',
    message: expect.stringMatching(/^jobs must be a whole number from 1 to 256/),
  });
});

test('an odd value of an option is refused, except where a release took it', async () => {
  const instance = generate('greedy-tight');
  await expect(schedule(instance, { servers: 1, seed: 0.5 })).rejects.toThrow('seed must be a whole number');
  await expect(hunt({ problem: 'bounded', memoryLimit: 0 })).rejects.toThrow('must be a positive number');
  expect(await hunt({ problem: 'bounded', seed: -1, steps: 1, fromScratch: true })).toMatchObject({
    steps: 1,
  });
  expect(await solve(instance, { seed: 0.5, backend: false })).toMatchObject({ optimal: true });
});

test('compare goes on after a bad file', async () => {
  const { status, stdout } = await workspace({
    'in/a.json': '{',
    'in/b.json': generate('greedy-tight'),
  }).main('compare in --json');
  const { instances, errors } = JSON.parse(stdout);
  expect([status, errors[0].file, instances[0].optimum]).toEqual([2, 'in/a.json', { lower: 3, upper: 3 }]);
});

test('run writes the tables, keeps open brackets in them, and report rebuilds them', async () => {
  const { main, rows, read, write } = workspace({
    'traces/open.json': generate('random', {
      problem: 'multidimensional',
      n: 60,
      density: 100,
      weights: 'medium',
    }),
    'study.yaml':
      'instances:\n- files: traces/*.json\n- { generator: greedy-tight, k: [2, 4] }\nalgorithms: [greedy, first-color]\ntimeLimit: 0',
  });
  const { status, stdout } = await main('run study.yaml --out out --verbose');
  expect(status).toBe(0);
  const results = rows('out/results.csv');
  expect(results.map(({ verdict }) => verdict)).toEqual([
    'none',
    'holds',
    'holds',
    'holds',
    'holds',
    'holds',
  ]);
  expect(results[0].instance).toBe('traces/open.json');
  expect(Number(results[0].opt_lower)).toBeLessThan(Number(results[0].opt_upper));
  expect(results[5]).toMatchObject({ colors: '7', opt_lower: '4', opt_upper: '4' });
  expect(rows('out/tables/study.csv')[0]).toMatchObject({
    Instances: '1',
    Proven: '0',
    Mean: expect.stringMatching(/^\[1\.000, 1\.\d+\]$/),
  });
  expect(read('out/tables/study.tex')).toContain('\\toprule');
  write('study.yaml', 'gone');
  expect((await main('report out')).stdout).toBe(stdout);
});

test('a study in one folder with its results and mixed problems counts each run once', async () => {
  const { main, rows } = workspace({
    'own/a.json': generate('random', { problem: 'bounded', n: 5 }),
    'own/b.json': generate('random', { problem: 'weighted', n: 5 }),
    'own/rule.js': 'export const choose = (request, servers) => servers.find(({ fits }) => fits);',
    'own/study.yaml': {
      instances: [{ files: '.' }, { generator: 'random', n: [4, 4], seeds: 1 }],
      algorithms: ['rule.js', './rule.js'],
    },
  });
  await main('run own/study.yaml --out own/out');
  const again = await main('run own/study.yaml --out own/out --verbose');
  expect(again).toMatchObject({ status: 0, stdout: expect.stringMatching(/own bounded .*\nown weighted /) });
  expect(rows('own/out/results.csv').map(({ instance }) => instance)).toEqual([
    'a.json',
    'b.json',
    'random n=4 seed=1',
  ]);
});

test('solve shows the optimum that a file certifies, and export leaves its input alone', async () => {
  const { main } = workspace({ 'a.json': generate('greedy-tight', { k: 3 }) });
  expect((await main('export a.json --format lp --out ./a.json')).status).toBe(2);
  expect((await main('solve a.json --algorithm greedy')).stdout).toMatch(/5 servers, .*the optimum is 3 /);
});

test('theorems saves the instance of the worst ratio that it reports', async () => {
  const { main } = workspace();
  const [{ worstRatio, worstInstance }] = JSON.parse(
    (await main('theorems --claim theorem-5.2 --effort 0.05 --json')).stdout,
  ).claims;
  const colorsOf = async (algorithm) =>
    JSON.parse((await main(['solve', worstInstance, '--algorithm', algorithm, '--json'])).stdout).colors;
  expect((await colorsOf('first-color')) / (await colorsOf('exact'))).toBe(worstRatio);
});
