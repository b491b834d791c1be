import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/model/limits.js';
import { MAIN, ROOT, workspace } from '../support/command.js';

const page = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const blocks = (name, language) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);

/** Runs a script in a folder where the package is installed and the example instances are at hand. */
function runAsUser(program, script) {
  const space = workspace({
    'bin/infostation': `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"`,
    'script.mjs': script,
  });
  chmodSync(space.path('bin/infostation'), 0o755);
  cpSync(join(ROOT, 'instances'), space.path('instances'), { recursive: true });
  mkdirSync(space.path('node_modules'));
  symlinkSync(ROOT, space.path('node_modules/infostation'));
  const env = { ...process.env, PATH: `${space.path('bin')}:${process.env.PATH}` };
  const { status, stdout, stderr } = spawnSync(program, ['script.mjs'], {
    cwd: space.folder,
    env,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return { ...space, stdout };
}

const runPage = (name) => runAsUser('bash', ['set -euo pipefail', ...blocks(name, 'sh')].join('\n'));

test('the tutorial goes from init to a table and a figure', () => {
  const { read, path } = runPage('tutorial.md');
  expect(read('my-study/results/tables/my-study.tex')).toContain('closest-end.ts');
  expect(read('my-study/results/figures/my-study-ratio-against-n.svg')).toContain('closest-end.ts');
  expect(existsSync(path('my-study/results/figures/my-study-ratio-against-n.pdf'))).toBe(true);
});

test("the command reference's examples run", () => {
  expect(runPage('commands.md').stdout).toContain('so the coloring is optimal');
});

test("the library page's examples print what their comments say", () => {
  const script = blocks('library.md', 'js').join('\n');
  expect(runAsUser(process.execPath, script).stdout.trim().split('\n')).toEqual(
    [...script.matchAll(/console\.log.*\/\/ (.*)/g)].map((match) => match[1]),
  );
});

test('the page on limits states each one', () => {
  for (const { most } of Object.values(LIMITS))
    expect(page('limits.md')).toContain(
      most % 2 ** 20 === 0 ? `${most / 2 ** 20} MiB` : most.toLocaleString('en-US'),
    );
});
