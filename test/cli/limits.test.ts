import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import process from 'node:process';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/model/limits.js';
import { MAIN, workspace } from '../support/command.js';
import { CASES, expectRefusal, workspaceWith } from './limit-cases.js';

test('every limit has a case', () => {
  expect(new Set(CASES.map(([limit]) => limit))).toEqual(new Set(Object.keys(LIMITS)));
});

const SMALL_CASES = CASES.filter(([, , , size]) => size !== 'large');

test.each(SMALL_CASES)('past the limit on %s, "%s" refuses', async (limit, args, content) => {
  const { main } = await workspaceWith(content);
  expectRefusal(await main(args), limit);
});

test('a closed pipe ends quietly, and a failed write leaves the old file', () => {
  const { folder, read } = workspace({ 'a.json': 'old' });
  const shell = (script) =>
    spawnSync('bash', ['-c', script, process.execPath, MAIN], { cwd: folder, encoding: 'utf8' });
  expect(shell('set -o pipefail; "$0" "$1" generate random --n 50000 | head -c 1')).toMatchObject({
    status: 0,
    stdout: '{',
    stderr: '',
  });
  expect(shell(`trap '' XFSZ; ulimit -f 8; "$0" "$1" generate random --n 5000 --out a.json`).status).toBe(2);
  expect([read('a.json'), readdirSync(folder)]).toEqual(['old', ['a.json']]);
});
