import { spawnSync } from 'node:child_process';
import process from 'node:process';
import { test } from 'vitest';
import { MAIN } from '../support/command.js';
import { CASES, expectRefusal, workspaceWith } from './limit-cases.js';

test.each(CASES)(
  'past the limit on %s, "%s" refuses under a cap of 2 GB and 10 s of CPU',
  async (limit, args, content) => {
    const { folder } = await workspaceWith(content);
    const capped = [
      '-c',
      'ulimit -d 2000000 -t 10; exec "$@"',
      '-',
      process.execPath,
      MAIN,
      ...args.split(' '),
    ];
    expectRefusal(spawnSync('bash', capped, { cwd: folder, encoding: 'utf8', timeout: 120_000 }), limit);
  },
);
