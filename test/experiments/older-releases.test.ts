import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/command.js';
import { storedRows, toDo } from './stored.js';

/** Release 4733b5d wrote this folder and own-code/ in it, and release 859607b wrote own-priority/ and false-bounds/. */
const RELEASED = join(ROOT, 'test/experiments/version-1');

test('a result folder of version 1 opens whole, and a later version is refused', async () => {
  const { main, rows, path, write } = workspace();
  cpSync(RELEASED, path('out'), { recursive: true });
  expect((await main('report out')).status).toBe(0);
  expect(rows('out/results.csv')).toMatchObject([
    { colors: '3', opt_upper: '2' },
    { colors: '5', opt_upper: '3' },
  ]);
  expect(existsSync(path('out/worst/greedy.json'))).toBe(true);
  expect((await main('run out/study.yaml --out out --dry-run')).stdout).toContain('0 optima and 0 runs');
  write('out/records/later.jsonl', '{"version":2}\n');
  expect(await main('report out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('upgrade infostation'),
  });
});

test("a released study with a user's code keeps its results, its tables' names and their columns", async () => {
  const { main, rows, path } = workspace();
  cpSync(join(RELEASED, 'own-code'), path('study'), { recursive: true });
  const tables = readdirSync(path('study/out/tables')).map((name) => `study/out/tables/${name}`);
  const columnsOf = (name) => Object.keys(rows(name)[0]);
  const [results, columns] = [rows('study/out/results.csv'), tables.map(columnsOf)];
  for (const command of ['report study/out', 'run study/study.yaml --out study/out']) {
    expect(await main(command)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/infostation\s0\.1\.0/),
    });
    expect(rows('study/out/results.csv')).toMatchObject(results);
    tables.forEach((name, at) => expect(columnsOf(name).slice(0, columns[at].length)).toEqual(columns[at]));
  }
  expect(readdirSync(path('study/out/records'))).toEqual(['one.jsonl']);
});

/** Of its files, only sound.json got true answers, with the same kinds of evidence. */
function withFalseBounds() {
  const space = workspace();
  cpSync(join(RELEASED, 'false-bounds'), space.folder, { recursive: true });
  const exactRows = () =>
    space
      .rows('out/results.csv')
      .filter(({ algorithm }) => algorithm === 'exact')
      .map((row) => [row.instance, row.opt_lower, row.opt_upper, row.feasible].join(' ').trim());
  return { ...space, exactRows };
}

test('false bounds that 0.2.0 stored are withdrawn, and then computed again', async () => {
  const { main, rows, exactRows } = withFalseBounds();
  expect((await main('report out')).stdout).toMatch(
    /may have stored a false lower bound for bystander.json and 2 more/,
  );
  expect(rows('out/tables/withdrawn-bounds.csv').map(Object.values)).toEqual([
    ['bystander.json', 'the optimum, the run of exact'],
    ['longer.json servers=4', 'the optimum, the run of exact'],
    ['due.json servers=4', 'the run of exact'],
  ]);
  expect(exactRows()).toEqual([
    'bystander.json 2 3',
    'sound.json 5 5',
    'longer.json servers=4 1 2 yes',
    'due.json servers=4 1 1 undecided',
    'sound.json servers=4 2 2 no',
  ]);

  const resumed = await main('run study.yaml --out out --jobs 1');
  expect(resumed.stderr).toContain('to do: 2 optima and 3 runs');
  expect(resumed.stdout).not.toContain('false lower bound');
  expect(exactRows()).toEqual([
    'bystander.json 2 2',
    'sound.json 5 5',
    'longer.json servers=4 1 1 yes',
    'due.json servers=4 1 1 yes',
    'sound.json servers=4 2 2 no',
  ]);
  expect((await main('run study.yaml --out out --dry-run')).stdout).toContain('0 optima and 0 runs');
});

test('an earlier, shorter search does not hide a withdrawn bound, and any time limit clears it', async () => {
  const { main, read, write, rows } = withFalseBounds();
  const stored = read('out/records/one.jsonl').trim().split('\n').map(JSON.parse);
  const asOpen = (record) =>
    record.lower === 3 ? { ...record, lower: 2, evidence: 'load', timeLimit: 1, openAt: 1 } : record;
  for (const name of ['before', 'this-comes-after'])
    write(`out/records/${name}.jsonl`, stored.map((record) => JSON.stringify(asOpen(record))).join('\n'));
  expect((await main('report out')).status).toBe(0);
  expect(rows('out/tables/withdrawn-bounds.csv')[0].Results).toBe('the optimum, the run of exact');
  const resumed = await main('run study.yaml --out out --time-limit 0 --jobs 1');
  expect(resumed.stderr).toContain('to do: 2 optima and 3 runs');
  expect(resumed.stdout).not.toContain('false lower bound');
});

test('without its details, a result of 0.2.0 is computed again', async () => {
  const { main, path } = withFalseBounds();
  rmSync(path('out/details'), { recursive: true });
  // In the fifth optimum nobody waits, which needs no proof.
  expect((await main('run study.yaml --out out --no-report --jobs 1')).stderr).toContain(
    'to do: 4 optima and 5 runs',
  );
  expect((await main('run study.yaml --out out --dry-run')).stdout).toContain('0 optima and 0 runs');
});

test("an older plan's priority rule of a user keeps its bound", () => {
  expect(storedRows(join(RELEASED, 'own-priority/out'))).toMatchObject([
    { algorithm: './longest.js', bound: 'bound-s1', verdict: 'holds', span: 2185 },
    { algorithm: 'longest-first', bound: 'bound-s1', verdict: 'holds', span: 2185 },
  ]);
});

test('a new plan keeps the fields that tell the kinds of algorithm apart in older ones', async () => {
  const space = workspace();
  cpSync(join(RELEASED, 'false-bounds'), space.folder, { recursive: true });
  const { algorithms } = JSON.parse(space.read('out/plan.json'));
  // This shard has no instance, so the run only stores its plan.
  await space.main('run study.yaml --out out --no-report --shard 9/9');
  const kinds = ['on-line', 'exact', 'priority'];
  expect(JSON.parse(space.read('out/plan.json')).algorithms).toEqual(
    algorithms.map((algorithm, at) => ({ ...algorithm, kind: kinds[at] })),
  );
});

test.each([
  [{ error: 'timed out: no answer in 10 s' }, 'runLimit'],
  [{ error: 'out of memory' }, 'memoryLimit'],
  [{ error: 'the request timed out' }, 'none'],
  [{ error: 'too slow', code: 'timed-out' }, 'runLimit'],
  [{ error: 'too large', code: 'out-of-memory' }, 'memoryLimit'],
  [{ error: 'timed out: no answer in 10 s', code: 'failed' }, 'none'],
  [{ error: 'out of memory', code: 'failed' }, 'none'],
])('the limit whose raising repeats the stored failure %j is %s', async (cause, limit) => {
  const space = workspace();
  cpSync(join(RELEASED, 'records'), space.path('out/records'), { recursive: true });
  const limits = { timeLimit: 10, runLimit: 10, memoryLimit: 1024 };
  const [optimum, { instance, algorithm }] = space
    .read('out/records/one.jsonl')
    .split('\n', 2)
    .map(JSON.parse);
  const failure = {
    version: 1,
    type: 'failure',
    instance,
    algorithm,
    ...cause,
    badInput: false,
    limits,
    at: 1,
  };
  space.write('out/records/one.jsonl', `${JSON.stringify(optimum)}\n${JSON.stringify(failure)}\n`);
  const runsWith = async (changes, flags?) => {
    const instances = [{ generator: 'greedy-tight', k: 2 }];
    space.write('study.json', { instances, algorithms: ['greedy'], ...limits, ...changes });
    return (await toDo(space, flags)).runs;
  };
  expect(await runsWith({})).toBe(0);
  expect(await runsWith({ timeLimit: 20, runLimit: 9, memoryLimit: 1023 })).toBe(0);
  expect(await runsWith({ runLimit: 11 })).toBe(limit === 'runLimit' ? 1 : 0);
  expect(await runsWith({ memoryLimit: 1025 })).toBe(limit === 'memoryLimit' ? 1 : 0);
  expect(await runsWith({}, ' --retry-failed')).toBe(1);
});

test('runs that were stored without their usage are repeated once the study asks for costs', async () => {
  const study = { instances: [{ generator: 'greedy-tight', k: [2, 3] }], algorithms: ['greedy'] };
  const space = workspace({ 'study.json': { ...study, metrics: ['busy-time'] } });
  cpSync(join(RELEASED, 'records'), space.path('out/records'), { recursive: true });
  expect(await toDo(space)).toEqual({ instances: 2, optima: 0, runs: 2 });

  // A schedule never has any.
  cpSync(join(RELEASED, 'own-priority'), space.folder, { recursive: true });
  space.write('study.yaml', `${space.read('study.yaml')}metrics: [busy-time]\n`);
  expect((await space.main('run study.yaml --out out --dry-run')).stdout).toContain('0 optima and 0 runs');
});
