import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import process from 'node:process';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/command.js';
import { expectGone, harmless, pythonPrefix, RECORD } from './support.js';

/** The system's joblib belongs to the system's Python, which need not be the first on PATH. */
const joblibPrefix = pythonPrefix('joblib');
if (!joblibPrefix && process.env.CI) throw new Error('joblib is needed in CI');

describe.skipIf(process.platform !== 'linux' || !joblibPrefix)('joblib', () => {
  const env = { ...process.env, VIRTUAL_ENV: joblibPrefix };
  const PARALLEL = `${RECORD}import multiprocessing
from joblib import Parallel, delayed
multiprocessing.set_start_method("spawn")
def in_worker(function):
    record()
    return Parallel(n_jobs=2)([delayed(function)()])[0]
`;

  /** loky names its semaphores and folders after the process that made the pool. */
  async function expectNothingLeft(pids) {
    await expectGone(pids);
    const owned = new RegExp(`(loky-|joblib_memmapping_folder_)(${pids.trim().replaceAll(' ', '|')})[-_]`);
    await expect.poll(() => readdirSync('/dev/shm').filter((name) => owned.test(name))).toEqual([]);
  }

  test("serves a generator and a rule in a study, with each run's own variables", async () => {
    const { run, read, rows } = workspace({
      'make.py': `${PARALLEL}
def requests():
    record()
    return [{"start": 0, "end": 1, "weight": 1}] * size
def generate(options, random):
    global size
    size = options["n"]
    return {"problem": "weighted", "k": 10, "requests": in_worker(requests)}`,
      'rule.py': `${PARALLEL}
arrived = []
def count():
    record()
    return len(arrived)
def choose(request, servers, context):
    arrived.append(request)
    return in_worker(count)`,
      'study.yaml': 'instances: [{ generator: make.py, n: [2, 3], seeds: 1 }]\nalgorithms: [rule.py]',
    });
    const { status, stderr } = run('run study.yaml --out out --jobs 1', { env });
    expect(status, stderr).toBe(0);
    expect(rows('out/results.csv').map((row) => row.colors)).toEqual(['2', '3']);
    await expectNothingLeft(read('pids'));
  });

  test('leaves no worker and no shared memory after Ctrl-C', async () => {
    const { start, path, read } = workspace({
      'a.json': harmless,
      'rule.py': `${PARALLEL}
def spin():
    record()
    open("busy", "w").close()
    while True: pass
color = lambda instance, context: in_worker(spin)`,
    });
    const child = start('solve a.json --algorithm rule.py', { env });
    await expect.poll(() => existsSync(path('busy')), { timeout: 30_000 }).toBe(true);
    child.kill('SIGINT');
    await once(child, 'exit');
    await expectNothingLeft(read('pids'));
  });
});
