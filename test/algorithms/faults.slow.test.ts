import { once } from 'node:events';
import { existsSync } from 'node:fs';
import process from 'node:process';
import { describe, expect, test } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { workspace } from '../support/command.js';
import {
  expectGone,
  expectOneFailure,
  harmful,
  harmless,
  loadProgram,
  loadScript,
  program,
  RUN,
} from './support.js';

const onThree = (code) =>
  `export function color({ requests }) { if (requests.length === 3) { ${code} } return requests.map((_, i) => i + 1); }`;

// The endless loop has a study of its own, so that it need not wait as long as the memory may take to fill.
test.each([
  [3, { 'loops.js': ['for (;;);', /timed out/] }],
  [
    60,
    {
      'invalid.js': ['return [1, 1];', /invalid coloring/],
      'throws.ts': ['\nthrow new RangeError("boom");', /RangeError: boom \(throws.ts, line 2\)/],
      'heap.js': ['for (const all = []; ; ) all.push(Array(1e6).fill(0.5));', /out of memory/],
      'buffers.js': ['for (const all = []; ; ) all.push(Buffer.alloc(1e7, 1));', /out of memory/],
      'exits.js': ['process.exit(7);', /code 7/],
    },
  ],
])('each kind of failure is recorded against its one run, with a limit of %i s', async (runLimit, causes) => {
  const algorithms = [...Object.keys(causes), 'greedy'];
  const { main, rows } = workspace({
    ...Object.fromEntries(Object.entries(causes).map(([name, [code]]) => [name, onThree(code)])),
    'study.json': {
      instances: [{ generator: 'random', n: [2, 3, 4] }],
      algorithms,
      runLimit,
      memoryLimit: 128,
    },
  });
  expect((await main('run study.json --out out --jobs 1')).status).toBe(1);
  const results = rows('out/results.csv');
  expect(results).toHaveLength(3 * algorithms.length);
  for (const { requests, algorithm, status, error } of results) {
    if (requests === '3' && causes[algorithm]) expect(error).toMatch(causes[algorithm][1]);
    else expect(status).toBe('done');
  }
});

describe.skipIf(process.platform !== 'linux')('no process is left', () => {
  test.each([
    ['start("", { stdio: "inherit" }); process.kill(process.pid, "SIGTERM");', /ended with SIGTERM/],
    ['for (;;);', /timed out/, 'timed-out', 1],
    ['say({ colour: 1 }); return;', /must have "color"/],
    ['say({ color: 1 });', /garbage on standard output/],
    ['say({ color: 9 }); return;', /invalid coloring: it answered 9/],
    ['start("", { detached: true, stdio: "ignore" });', /left a child process behind/],
    ['start("globalThis.kept = Buffer.alloc(3e8, 1)"); return;', /out of memory/, 'out-of-memory'],
  ])('by a command: %s', async (code, cause, errorCode = 'process-ended', runLimit) => {
    const source = program(`if (message.request?.weight === 7) { ${code} }`);
    await expectOneFailure(await loadProgram(source, { runLimit, memoryLimit: 200 }), cause, errorCode);
  });

  test.each([
    ['fs.writeSync(4, "noise\\n");', /garbage .*"noise"/],
    ['fs.closeSync(4);', /the process ended/],
  ])('by a script: %s', async (code, cause, errorCode = 'process-ended', runLimit) => {
    await expectOneFailure(await loadScript(code, { runLimit }), cause, errorCode);
  });

  test('a process that dies between two runs costs neither', async () => {
    const { algorithm, read } = await loadScript('');
    const pid = Number(read('pids'));
    process.kill(pid, 'SIGKILL');
    await expect.poll(() => existsSync(`/proc/${pid}`), { timeout: 30_000 }).toBe(false);
    expect((await algorithm.color(harmful, RUN)).assignment).toEqual([1, 1]);
  });

  const COMMAND = ['--command', `"${process.execPath}" p.cjs`];
  test.each([
    ['SIGINT', COMMAND],
    ['SIGKILL', COMMAND],
    ['SIGKILL', ['--algorithm', 'rule.js']],
  ])('after %s of infostation, with %j', async (signal, flags) => {
    const { start, path, read } = workspace({
      'a.json': harmless,
      'p.cjs': program(`start('', { detached: true }); appendFileSync('busy', ''); for (;;);`),
      'rule.js': `import { writeFileSync } from 'node:fs';
        export function color() { writeFileSync('pids', String(process.pid)); writeFileSync('busy', ''); for (;;); }`,
    });
    const child = start(['solve', 'a.json', ...flags]);
    await expect.poll(() => existsSync(path('busy')), { timeout: 30_000 }).toBe(true);
    child.kill(signal);
    await once(child, 'exit');
    await expectGone(read('pids'));
  });
});

test('memory that grows over many short runs counts too', async () => {
  const { path } = workspace({
    'rule.js': 'export function choose() { (globalThis.kept ??= []).push(Buffer.alloc(5e5, 1)); }',
  });
  const algorithm = await findAlgorithm(path('rule.js'), { runLimit: 120, memoryLimit: 64 });
  const runOften = async () => {
    for (let run = 0; run < 1000; run++) await algorithm.color(harmless, RUN);
  };
  await expect(runOften()).rejects.toMatchObject({ code: 'out-of-memory' });
});
