import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/cli/main.js');

function collector() {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  return { stream, text: () => Buffer.concat(chunks).toString() };
}

/** The working directory is the process's own, so calls must not overlap. */
async function runInProcess(folder, argv) {
  const { main } = await import('../../src/cli/infostation.js');
  const stdout = collector();
  const stderr = collector();
  process.chdir(folder);
  try {
    const status = await main(argv, { stdout: stdout.stream, stderr: stderr.stream, onInterrupt() {} });
    return { status, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    process.chdir(ROOT);
  }
}

/**
 * A scratch folder with these files. `main` runs a command line there, in this process. `run` and `start` pay for a
 * process of their own, and are for signals, pipes, limits and the environment.
 */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'infostation é '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  };
  const words = (args) => (typeof args === 'string' ? args.split(' ') : args);
  const read = (name) => readFileSync(path(name), 'utf8');
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    read,
    rows: (name) => Papa.parse(read(name).trim(), { header: true }).data,
    main: (args) => runInProcess(folder, words(args)),
    run: (args, options = {}) =>
      spawnSync(process.execPath, [MAIN, ...words(args)], {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 1e8,
        ...options,
      }),
    start: (args, options = {}) =>
      spawn(process.execPath, [MAIN, ...words(args)], { cwd: folder, ...options }),
  };
}

export function installed(program) {
  const found = spawnSync('which', [program]).status === 0;
  if (!found && process.env.CI) throw new Error(`${program} is needed in CI`);
  return found;
}
