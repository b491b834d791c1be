// A fault costs one run, and leaves no process. faults.slow.test.ts has the faults that take long.
import process from 'node:process';
import { describe, expect, test } from 'vitest';
import { installed } from '../support/command.js';
import {
  expectOneFailure,
  harmful,
  loadProgram,
  loadPython,
  loadScript,
  program,
  RUN,
  usePythonDirectly,
} from './support.js';

const isLinux = process.platform === 'linux';
usePythonDirectly();

test.skipIf(!isLinux).each([
  ['writeSync(2, "last words\\n"); process.exit(3);', /code 3\n.*\n {2}last words/],
  ['writeSync(1, "1\\n");', /garbage on standard output: "1"/],
  ['say({ error: "no luck" });', /reports an error: no luck/],
])('a command: %s', async (code, cause) => {
  const loaded = await loadProgram(program(`if (message.request?.weight === 7) { ${code} }`));
  await expectOneFailure(loaded, cause, 'process-ended');
});

describe.skipIf(!isLinux || !installed('python3'))('Python', () => {
  test.each([
    ['os._exit(3)', /code 3/, 'process-ended'],
    ['while True: pass', /timed out/, 'timed-out', 0.5],
    ['kept = b"x" * 300_000_000; time.sleep(120)', /out of memory/, 'out-of-memory'],
    [
      `os.system("setsid sleep 60 & printf '%s ' $! >> pids; until grep -q sleep /proc/$!/comm; do :; done")`,
      /left a child process behind: "sleep 60"/,
      'process-ended',
    ],
  ])('%s', async (code, cause, errorCode, runLimit) => {
    await expectOneFailure(await loadPython(code, { runLimit, memoryLimit: 200 }), cause, errorCode);
  });

  test.each([
    ['raise MemoryError', 'out-of-memory'],
    ['raise ValueError("out of memory")', 'failed'],
  ])('%s has the code %s, and keeps its process', async (statement, code) => {
    const { algorithm, read } = await loadPython(statement);
    for (let run = 0; run < 2; run++)
      await expect(algorithm.color(harmful, RUN)).rejects.toMatchObject({ code });
    expect(new Set(read('pids').trim().split(' ')).size).toBe(1);
  });
});

test.each([
  ['for (;;);', 'timed-out', 0.1],
  ['for (const all = []; ; ) all.push(Array(1e6).fill(0.5));', 'out-of-memory'],
])('a script: %s', async (statement, code, runLimit) => {
  const { algorithm } = await loadScript(statement, { runLimit, memoryLimit: 64 });
  await expect(algorithm.color(harmful, RUN)).rejects.toMatchObject({ code });
});
