// Reads the manual's pages, and follows their examples as a reader would.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { expect } from 'vitest';
import { MAIN, ROOT, workspace } from '../support/command.js';

export const page = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The text of each code block in one of these languages. */
export function blocks(path, ...languages) {
  const all = [...page(path).matchAll(/^```(\w+)\n(.*?)^```/gms)];
  return all.filter(([, language]) => languages.includes(language)).map(([, , text]) => text);
}

/** A scratch folder where the package is installed and the clone's examples are at hand. */
export function readersFolder(files = {}) {
  const space = workspace({
    ...files,
    'bin/infostation': `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"`,
  });
  chmodSync(space.path('bin/infostation'), 0o755);
  for (const folder of ['instances', 'docs/examples'])
    cpSync(join(ROOT, folder), space.path(folder), { recursive: true });
  mkdirSync(space.path('node_modules'));
  symlinkSync(ROOT, space.path('node_modules/infostation'));
  return space;
}

/** Runs a script in a real shell, which stops at the first command that fails. */
export function runInShell(space, script) {
  return spawnSync('bash', ['-c', `set -euo pipefail\n${script}`], {
    cwd: space.folder,
    env: { ...process.env, PATH: `${space.path('bin')}:${process.env.PATH}` },
    encoding: 'utf8',
  });
}

/** A line with its continuations, or with the text of its here-document. */
const SHELL_COMMAND = /^.*<<'(\w+)'\n[^]*?\n\1$|^(?:.*\\\n)*.+$/gm;

/** A page's commands in order. In a `console` block, each has the output that is shown under it. */
export function examplesOf(path) {
  return blocks(path, 'sh', 'console').flatMap((block) => {
    if (!block.startsWith('$ ')) return block.match(SHELL_COMMAND).map((command) => ({ command }));
    const entries = block.split(/^\$ /m).slice(1);
    return entries.map((entry) => {
      const [command, ...shown] = entry.trimEnd().split('\n');
      return { command, shown };
    });
  });
}

/** A word of a command line, which may be in quotes. */
const WORD = /"[^"]*"|'[^']*'|\S+/g;
/** How the manual writes a command that is meant to find a violated bound, and so to exit with 1. */
const OR_REFUTED = ' || echo refuted';

/** A lone call of infostation runs in this process, which is much quicker than a shell. */
async function runCommand(space, command) {
  if (command.endsWith(OR_REFUTED)) {
    const result = await runCommand(space, command.slice(0, -OR_REFUTED.length));
    expect(result.status, command).toBe(1);
    return { ...result, status: 0, stdout: `${result.stdout}refuted\n` };
  }
  const needsShell = !command.startsWith('infostation ') || /[|>]/.test(command);
  if (needsShell) return runInShell(space, command);
  const [, ...words] = command.replaceAll('\\\n', ' ').match(WORD);
  return space.main(words.map((word) => word.replace(/^["']|["']$/g, '')));
}

/** Times differ from run to run. They stand as "(0.016 s)", or with four decimals in a table. */
const withoutTimes = (text) => text.replace(/\(\d+\.\d+ s\)|\b\d+\.\d{4}\b/g, 'TIME');

/** The page may leave out notes and progress, and one line of "..." may stand for some lines of the output. */
function expectOutput({ command, shown }, { stdout, stderr }) {
  const notes = stderr.split('\n');
  const expected = shown.filter((line) => line === '' || !notes.includes(line));
  const printed = stdout === '' ? [] : stdout.trimEnd().split('\n');
  const gap = expected.indexOf('...');
  if (gap >= 0) printed.splice(gap, printed.length - expected.length + 1, '...');
  const comparable = (lines) => withoutTimes(lines.join('\n').replace(/"seconds":[^,]+/, '"seconds"'));
  expect(comparable(printed), command).toBe(comparable(expected));
}

/** Each command must succeed, and print what the page shows. Returns all that they printed. */
export async function follow(space, examples) {
  let stdout = '';
  for (const example of examples) {
    const result = await runCommand(space, example.command);
    expect(result.status, `${example.command}\n${result.stderr}`).toBe(0);
    if (example.shown) expectOutput(example, result);
    stdout += result.stdout;
  }
  return stdout;
}

/** The page must show, whole, the table of a report's Markdown file. */
export function expectTableOn(path, markdown) {
  const rows = markdown.split('\n').filter((line) => line.startsWith('|'));
  expect(rows.length).toBeGreaterThan(2);
  expect(withoutTimes(page(path))).toContain(withoutTimes(rows.join('\n')));
}
