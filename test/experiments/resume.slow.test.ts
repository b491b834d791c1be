import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync, truncateSync } from 'node:fs';
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createRandom } from '../../src/model/random.js';
import { installed, MAIN, workspace } from '../support/command.js';
import { storedRows, toDo, withoutTimes } from './stored.js';

const STUDY = {
  instances: [{ generator: 'random', problem: 'weighted', n: [15, 25], seeds: 150 }],
  algorithms: ['greedy-random', 'first-color', 'three-pass'],
};

function recordFiles({ path }, folder) {
  return existsSync(path(`${folder}/records`))
    ? readdirSync(path(`${folder}/records`)).map((name) => path(`${folder}/records/${name}`))
    : [];
}

test('kills, a torn record, a full disk, shards and two runs at once all give the undisturbed results', async () => {
  const space = workspace({ 'study.json': STUDY });
  const { main, start, rows, folder } = space;
  const stored = (name) => recordFiles(space, name).reduce((total, file) => total + statSync(file).size, 0);
  const finish = async (name) => {
    expect((await main(`run study.json --out ${name} --jobs 1`)).status).toBe(0);
    return withoutTimes(rows(`${name}/results.csv`));
  };
  const calm = await finish('calm');
  expect(calm.filter(({ status }) => status === 'done')).toHaveLength(900);

  const random = createRandom(1);
  for (const signal of ['SIGKILL', 'SIGINT', 'SIGKILL']) {
    const goal = stored('out') + random.int(1000, 30_000);
    const child = start('run study.json --out out --jobs 2', { stdio: 'ignore', detached: true });
    const ended = once(child, 'exit');
    while (stored('out') < goal && child.exitCode === null) await setTimeout(2);
    process.kill(-child.pid, signal);
    expect(await ended).toEqual(signal === 'SIGINT' ? [130, null] : [null, signal]);
  }
  const [torn] = recordFiles(space, 'out').sort((a, b) => statSync(b).size - statSync(a).size);
  truncateSync(torn, statSync(torn).size - 20);
  // A limit on the size of files makes writes fail midway, as a full disk does.
  const command = `trap '' XFSZ; ulimit -f 150; exec "$0" "$1" run study.json --out out --jobs 1`;
  const full = spawnSync('bash', ['-c', command, process.execPath, MAIN], { cwd: folder, encoding: 'utf8' });
  expect([full.status, full.stderr]).toEqual([2, expect.stringContaining('run the same command again')]);
  const { optima } = await toDo(space);
  expect(optima).toBeGreaterThan(0);
  expect(optima).toBeLessThan(300);
  expect(await finish('out')).toEqual(calm);

  const together = (commands) =>
    Promise.all(commands.map((args) => once(start(args, { stdio: 'ignore' }), 'exit')));
  await together([1, 2, 3].map((shard) => `run study.json --out shards --shard ${shard}/3 --jobs 1`));
  expect(withoutTimes(rows('shards/results.csv'))).toEqual(calm);
  await together([1, 2].map(() => 'run study.json --out twice --jobs 1'));
  expect(withoutTimes(rows('twice/results.csv'))).toEqual(calm);
});

test.each([
  ['for (;;);', { runLimit: 2 }, /timed out/],
  ['for (const all = []; ; ) all.push(new Array(1e6).fill(0.5));', { memoryLimit: 100 }, /out of memory/],
])('a run that hits a limit is repeated once that is raised: %s', async (body, limit, cause) => {
  const study = { instances: [{ generator: 'random', n: 5 }], algorithms: ['rule.js'], runLimit: 100 };
  const space = workspace({
    'study.json': { ...study, ...limit },
    'rule.js': `export function choose() { ${body} }`,
  });
  await space.main('run study.json --out out --no-report');
  expect(storedRows(space.path('out'))).toMatchObject([{ error: expect.stringMatching(cause) }]);
  expect((await toDo(space)).runs).toBe(0);
  space.write('study.json', study);
  expect((await toDo(space)).runs).toBe(1);
});

test.runIf(installed('python3'))('an edit or --rerun repeats just the cells that use it', async () => {
  const { main, write, path } = workspace({
    'study.json': {
      instances: [{ generator: 'random', problem: 'weighted', n: 30, seeds: 4 }],
      algorithms: ['first-color', { algorithm: 'rule.py', label: 'Mine', depends: ['limit.txt'] }],
    },
    'rule.py':
      'from part import most\ndef choose(request, servers, context):\n  return next((s for s in servers if s["fits"] and len(s["active"]) < most()), None)\n',
    'part.py': 'def most(): return int(open("limit.txt").read())\n',
    'limit.txt': '1',
  });
  const runsOf = async (flags = '') => {
    const { stderr } = await main(`run study.json --out out --no-report --jobs 1${flags}`);
    return Number(/and (\d+) runs/.exec(stderr)[1]);
  };
  const colors = () => storedRows(path('out')).map((row) => row.colors);
  expect([await runsOf(), await runsOf()]).toEqual([8, 0]);
  expect(colors()[1]).toBeGreaterThan(colors()[0]);
  write('limit.txt', '99');
  expect(await runsOf()).toBe(4);
  expect(colors()[1]).toBe(colors()[0]);
  write('part.py', 'def most(): return int(open("unlisted.txt").read())\n');
  write('unlisted.txt', '99');
  expect(await runsOf()).toBe(4);
  write('unlisted.txt', '1');
  expect([await runsOf(), await runsOf(' --rerun Mine'), await runsOf()]).toEqual([0, 4, 0]);
  expect(colors()[1]).toBeGreaterThan(colors()[0]);
  expect((await main('run study.json --out out --rerun Min')).stderr).toContain('did you mean "Mine"');
});
