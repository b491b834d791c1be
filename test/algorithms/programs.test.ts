import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runChecked } from '../../src/algorithms/algorithm.js';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { generate, InputError, solve } from '../../src/index.js';
import { installed, ROOT, workspace } from '../support/command.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';
import { expectGone } from './processes.js';

const RUN = { seed: 1, timeLimit: 1 };
const instance = generate('random', { problem: 'weighted', n: 20 });
const [harmless, harmful] = [binPacking(10, [1, 1]), binPacking(10, [1, 7])];
const hasPython = installed('python3');
const isLinux = process.platform === 'linux';

/** First-Color, which also runs `code` at each message. */
const program = (code = '', greeting = {}) => `
const { appendFileSync, writeSync } = require('node:fs');
const { spawn } = require('node:child_process');
const say = (message) => writeSync(1, JSON.stringify(message) + '\\n');
const record = (pid) => appendFileSync('pids', pid + ' ');
const start = (code, options) => record(spawn(process.execPath, ['-e', code + ';setInterval(() => {}, 1e3)'], options).pid);
record(process.pid);
say(${JSON.stringify({ protocol: 1, kind: 'online', ...greeting })});
require('node:readline').createInterface(process.stdin).on('line', (line) => {
  const message = JSON.parse(line);
  ${code}
  if (message.type === 'request') say({ color: message.fits[0] ?? null });
  if (message.type === 'end') say({ done: true });
});`;

async function load(code, options = {}) {
  const space = workspace({ 'p.cjs': code });
  const source = { command: [process.execPath, 'p.cjs'], folder: space.folder };
  return { ...space, algorithm: await findAlgorithm(source, options) };
}

test.skipIf(!installed('g++'))('the C++ example is First-Color or best fit, by its parameter', async () => {
  const { folder } = workspace();
  spawnSync('g++', ['-o', 'best-fit', join(ROOT, 'docs/examples/best-fit.cpp')], { cwd: folder });
  for (const [candidates, builtIn] of [
    [1, 'first-color'],
    [99, 'greedy-fullest'],
  ]) {
    const algorithm = await findAlgorithm({ command: ['./best-fit'], folder }, { params: { candidates } });
    expect(algorithm).toMatchObject({ name: './best-fit', isOnline: true });
    for (const problem of PROBLEMS) {
      const agree = async (on) => {
        expect((await algorithm.run(on, RUN)).assignment).toEqual(
          (await solve(on, { algorithm: builtIn })).assignment,
        );
      };
      await fc.assert(fc.asyncProperty(edgeInstances(problem), agree), { numRuns: 30 });
    }
  }
});

test.skipIf(!hasPython)("the manual's programs color validly", async () => {
  const page = readFileSync(join(ROOT, 'docs/protocol.md'), 'utf8');
  const examples = [...page.matchAll(/^```python\n(.*?)^```/gms)];
  expect(examples).toHaveLength(2);
  for (const [, code] of examples) {
    const { folder } = workspace({ 'p.py': code });
    const algorithm = await findAlgorithm({ command: ['python3', 'p.py'], folder });
    for (const problem of PROBLEMS) {
      const colors = async (on) => {
        expect((await runChecked(algorithm, on, RUN)).assignment).toHaveLength(on.requests.length);
      };
      await fc.assert(fc.asyncProperty(edgeInstances(problem), colors), { numRuns: 40 });
    }
  }
});

test('an on-line program hears nothing of the future, and stays alive', async () => {
  const { algorithm, read } = await load(program(`appendFileSync('heard', line + '\\n');`));
  await algorithm.run({ ...binPacking(1, [0.5, 0.25]), name: 'short' }, RUN);
  await algorithm.run({ ...binPacking(1, [0.5, 0.25, '1/7', 1]), name: 'long' }, RUN);
  const [short, long] = read('heard').split('{"type":"end"}\n');
  expect(short).toContain('0.25');
  expect(long.slice(0, short.length)).toBe(short);
  expect(read('pids')).toMatch(/^\d+ $/);
});

describe.skipIf(!isLinux)('a fault costs one run, and leaves no process', () => {
  async function expectOneFailure(algorithm, read, cause) {
    await expect(algorithm.run(harmful, RUN)).rejects.toThrow(cause);
    await expectGone(read('pids'));
    expect((await algorithm.run(harmless, RUN)).assignment).toEqual([1, 1]);
  }

  test.each([
    ['writeSync(2, "last words\\n"); process.exit(3);', /code 3\n.*\n {2}last words/],
    ['start("", { stdio: "inherit" }); process.kill(process.pid, "SIGTERM");', /ended with SIGTERM/],
    ['for (;;);', /timed out/, 1],
    ['writeSync(1, "1\\n");', /garbage on standard output: "1"/],
    ['say({ colour: 1 }); return;', /must have "color"/],
    ['say({ color: 1 });', /garbage on standard output/],
    ['say({ color: 9 }); return;', /invalid coloring: it answered 9/],
    ['say({ error: "no luck" });', /reports an error: no luck/],
    ['start("", { detached: true, stdio: "ignore" });', /left a child process behind/],
    ['start("globalThis.kept = Buffer.alloc(3e8, 1)"); return;', /out of memory/],
  ])('a command: %s', async (code, cause, runLimit = 20) => {
    const { algorithm, read } = await load(program(`if (message.request?.weight === 7) { ${code} }`), {
      runLimit,
      memoryLimit: 200,
    });
    await expectOneFailure(algorithm, read, cause);
  });

  test.skipIf(!hasPython).each([
    ['os._exit(3)', /code 3/],
    ['while True: pass', /timed out/, 1],
    ['kept = b"x" * 300_000_000; time.sleep(20)', /out of memory/],
    ['os.system("setsid sleep 60 & printf \'%s \' $! >> pids")', /left a child process behind: "sleep 60"/],
  ])('Python: %s', async (code, cause, runLimit = 20) => {
    const { path, read } = workspace({
      'rule.py': `import os, time
os.chdir(os.path.dirname(__file__))
open("pids", "a").write(f"{os.getpid()} ")
def choose(request, servers, context):
    if request["weight"] == 7:
        ${code}
    return 1`,
    });
    await expectOneFailure(await findAlgorithm(path('rule.py'), { runLimit, memoryLimit: 200 }), read, cause);
  });

  test.each(['SIGINT', 'SIGKILL'])('nor does %s of infostation', async (signal) => {
    const { start, path, read } = workspace({
      'a.json': instance,
      'p.cjs': program(`start('', { detached: true }); appendFileSync('busy', ''); for (;;);`),
    });
    const child = start(['solve', 'a.json', '--command', `"${process.execPath}" p.cjs`]);
    await expect.poll(() => existsSync(path('busy')), { timeout: 30_000 }).toBe(true);
    child.kill(signal);
    await once(child, 'exit');
    await expectGone(read('pids'));
  });
});

test.each([
  [['./absent'], /no such program/],
  [['./p.cjs'], /not executable/],
  [['p.cjs'], /write \.\/p.cjs/],
  [[], /a list of words/],
  [[process.execPath, 'p.cjs'], /speaks protocol 2/],
  [[process.execPath, '-e', '0'], /must first print/],
])('a command that cannot start is bad input: %j', async (command, cause) => {
  const { folder } = workspace({ 'p.cjs': program('', { protocol: 2 }) });
  const error = await findAlgorithm({ command, folder }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test('--command and --param work in each command', async () => {
  const { main } = workspace({
    'a.json': instance,
    'my p.cjs': program(
      `if (message.type === 'begin') globalThis.waste = message.params.waste; if (waste && message.fits) message.fits = [];`,
      { bound: '2*opt', params: { waste: false }, problems: ['weighted'] },
    ),
  });
  const json = async (words) => {
    const flags = ['--json', '--param', 'waste=true', '--command', `"${process.execPath}" 'my p.cjs'`];
    return JSON.parse((await main([...words.split(' '), ...flags])).stdout);
  };
  expect(await json('solve a.json')).toMatchObject({ colors: 20, params: { waste: true } });
  expect((await json('compare a.json')).instances[0].results.at(-1).verdict).toBe('violated');
  expect((await json('theorems --effort 0.01')).claims[0].verdict).toBe('violated');
  expect((await json('hunt --problem weighted --steps 100')).refutes).toBe(true);
});
