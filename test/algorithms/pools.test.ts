import process from 'node:process';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { installed, workspace } from '../support/command.js';
import { expectGone, harmless, isAlive, loadTwice, RECORD, RUN, usePythonDirectly } from './support.js';

const canRun = process.platform === 'linux' && installed('python3');
usePythonDirectly();

afterEach(() => void vi.unstubAllEnvs());

/** The folder also takes the temporary files of multiprocessing. */
async function load(name, code, options = {}) {
  const space = workspace({ [name]: RECORD + code });
  vi.stubEnv('TMPDIR', space.folder);
  return { ...space, ...(await loadTwice(space.path(name), options)) };
}

const colors = async (algorithm) => (await algorithm.color(harmless, RUN)).assignment;

describe.skipIf(!canRun)('multiprocessing', () => {
  test.each(['fork', 'spawn', 'forkserver'])(
    'a pool under %s stays open, and those of earlier runs end',
    async (method) => {
      // No module can have this file's name, so a worker cannot simply import it.
      const { algorithm, read } = await load(
        'rule.v2.py',
        `import multiprocessing
multiprocessing.set_start_method("${method}")
pool = None
def next_color(count):
    return count + 1
def choose(request, servers, context):
    global pool
    pool = pool or multiprocessing.Pool(1, record)
    return pool.apply(next_color, [len(servers)])`,
      );
      for (let run = 0; run < 3; run++) expect(await colors(algorithm)).toEqual([1, 2]);
      expect(read('pids').trim().split(' ').map(isAlive)).toEqual([false, false, true]);
    },
  );

  test.each([
    [
      'a pool inside an object',
      `class Holder:
    def __init__(self):
        self.pool = multiprocessing.Pool(1, record)
        self.pool.apply(int)
def start():
    global holder
    holder = Holder()`,
    ],
    [
      'a plain process',
      `def wait(started):
    record()
    started.set()
    time.sleep(60)
def start():
    started = multiprocessing.Event()
    multiprocessing.Process(target=wait, args=[started]).start()
    started.wait()`,
    ],
  ])('%s lasts for one instance', async (_, code) => {
    const { algorithm, read } = await load(
      'rule.py',
      `import multiprocessing, time\n${code}\ndef color(instance, context):\n    start()\n    return [1, 1]`,
    );
    for (let run = 0; run < 3; run++) expect(await colors(algorithm)).toEqual([1, 1]);
    expect(read('pids').trim().split(' ').map(isAlive)).toEqual([false, false, true]);
  });

  test("an executor's worker gets the context, and what it prints is no answer", async () => {
    const { algorithm, read } = await load(
      'rule.py',
      `from concurrent.futures import ProcessPoolExecutor
executor = ProcessPoolExecutor(1)
def work(context):
    record()
    os.write(1, b'{"value": [9, 9]}\\n')
    return [1, 1 if context["fitTogether"]([0, 1]) else 2]
def color(instance, context):
    return executor.submit(work, context).result()`,
    );
    expect(await colors(algorithm)).toEqual([1, 1]);
    const firstWorker = read('pids');
    expect(await colors(algorithm)).toEqual([1, 1]);
    await expectGone(firstWorker);
  });

  test.each([
    ['while True: pass', /timed out/, 1],
    ['kept = b"x" * 300_000_000; time.sleep(120)', /out of memory/],
  ])('the limits hold for a worker: %s', async (code, cause, runLimit) => {
    const { algorithm, read } = await load(
      'rule.py',
      `import multiprocessing, time
def work():
    ${code}
pool = multiprocessing.get_context("fork").Pool(1)
pool.apply(record)
def color(instance, context):
    pool.apply(work)`,
      { runLimit, memoryLimit: 200 },
    );
    await expect(colors(algorithm)).rejects.toThrow(cause);
    await expectGone(read('pids'));
  });

  test('a fork that has lost its parent is left behind', async () => {
    const { algorithm } = await load(
      'rule.py',
      `import time
def color(instance, context):
    if os.fork() == 0:
        if os.fork() == 0:
            time.sleep(60)
        os._exit(0)
    os.wait()
    return [1, 1]`,
    );
    await expect(colors(algorithm)).rejects.toThrow(/left a child process behind/);
  });
});
