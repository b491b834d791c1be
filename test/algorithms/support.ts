import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { expect } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { generate } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { binPacking } from '../support/instances.js';

export const RUN = { seed: 1, timeLimit: 1 };

/** The code of the tests misbehaves when it sees a weight of 7. */
export const harmless = binPacking(10, [1, 1]);
export const harmful = binPacking(10, [1, 7]);

export function isAlive(pid) {
  try {
    return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** `pids` is a text of ids with spaces between them. */
export const expectGone = (pids) =>
  expect.poll(() => pids.trim().split(' ').filter(isAlive), { timeout: 10_000 }).toEqual([]);

/** Seconds that no run needs, however busy the machine is. */
const AMPLE = 120;

/** Both share one process. The first has the limit that is given, for the run that is meant to pass it. */
export async function loadTwice(source, options = {}) {
  const patient = await findAlgorithm(source, { ...options, runLimit: AMPLE });
  const algorithm = await findAlgorithm(source, { ...options, runLimit: options.runLimit ?? AMPLE });
  return { algorithm, patient };
}

/** The harmful run fails and leaves none of the processes in the file `pids`. The next run works. */
export async function expectOneFailure({ algorithm, patient, read }, cause, code) {
  await expect(algorithm.color(harmful, RUN)).rejects.toMatchObject({
    message: expect.stringMatching(cause),
    code,
  });
  await expectGone(read('pids'));
  expect((await patient.color(harmless, RUN)).assignment).toEqual([1, 1]);
}

/** The environment of the first Python that has this module, if any. */
export function pythonPrefix(module = 'sys') {
  for (const python of ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, ['-c', `import ${module}, sys; print(sys.prefix)`]);
    if (status === 0) return String(stdout).trim();
  }
}

/** The `python3` on PATH may be a wrapper, such as pyenv's, which takes several times as long to start. */
export function usePythonDirectly() {
  process.env.VIRTUAL_ENV = pythonPrefix() ?? '';
}

/** Python's `record()` adds the id of its process to the file `pids`. */
export const RECORD = `import os
def record():
    with open(os.path.join(os.path.dirname(__file__), "pids"), "a") as file:
        file.write(f"{os.getpid()} ")
`;

/** First-Color, which also runs `code` at each message. */
export const program = (code = '', greeting = {}) => `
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

export async function loadProgram(code, options = {}) {
  const space = workspace({ 'p.cjs': code });
  const source = { command: [process.execPath, 'p.cjs'], folder: space.folder };
  return { ...space, ...(await loadTwice(source, options)) };
}

/** A .py file that runs `code` on a harmful request. */
export async function loadPython(code, options) {
  const space = workspace({
    'rule.py': `import os, time
os.chdir(os.path.dirname(__file__))
open("pids", "a").write(f"{os.getpid()} ")
def choose(request, servers, context):
    if request["weight"] == 7:
        ${code}
    return 1`,
  });
  return { ...space, ...(await loadTwice(space.path('rule.py'), options)) };
}

/** A .js file that runs `code` on a harmful request. */
export async function loadScript(code, options) {
  const space = workspace({
    'rule.js': `import * as fs from 'node:fs';
      fs.appendFileSync(__dirname + '/pids', process.pid + ' ');
      export function choose(request, servers) {
        if (request.weight === 7) { ${code} }
        return servers[0];
      }`,
  });
  return { ...space, ...(await loadTwice(space.path('rule.js'), options)) };
}

/** Gives the JSON of a command line, run with a program whose parameter makes it open a server for each request. */
export function wastefulCommand() {
  const { main } = workspace({
    'a.json': generate('random', { problem: 'weighted', n: 20 }),
    'my p.cjs': program(
      `if (message.type === 'begin') globalThis.waste = message.params.waste; if (waste && message.fits) message.fits = [];`,
      { bound: '2*opt', params: { waste: false }, problems: ['weighted'] },
    ),
  });
  return async (words) => {
    const flags = ['--json', '--param', 'waste=true', '--command', `"${process.execPath}" 'my p.cjs'`];
    return JSON.parse((await main([...words.split(' '), ...flags])).stdout);
  };
}
