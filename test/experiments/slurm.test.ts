// Stand-ins for Slurm's commands. test/scripts/slurm.sh runs against the real ones.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import process from 'node:process';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

test('the array keeps to the limit, its script runs, and a second call sends only what is missing', () => {
  const out = "it's $(touch injected)";
  const { run, path, read, write, folder } = workspace({
    'study.json': {
      name: 'a\ntouch injected',
      instances: [{ generator: 'random', n: 5, seeds: 9 }],
      algorithms: ['greedy'],
      slurm: { memory: '1G' },
    },
    'bin/scontrol': '#!/bin/sh\necho "MaxArraySize = 5"',
    'bin/squeue': '#!/bin/sh\ncat queue',
    'bin/sbatch': '#!/bin/sh\necho "$3" >> submitted; echo 77',
    queue: '',
  });
  for (const name of ['scontrol', 'squeue', 'sbatch']) chmodSync(path(`bin/${name}`), 0o755);
  const env = { ...process.env, PATH: `${path('bin')}:${process.env.PATH}` };
  const submit = (...flags) => run(['run', 'study.json', '--out', out, '--slurm', ...flags], { env });
  expect(submit('--partition', 'short').status).toBe(0);
  expect(read(`${out}/slurm/array.sh`)).toContain('#SBATCH --partition=short\n#SBATCH --mem=1G\n');
  expect(
    spawnSync('sh', [`${out}/slurm/array.sh`], { cwd: folder, env: { ...env, SLURM_ARRAY_TASK_ID: '2' } })
      .status,
  ).toBe(0);
  expect(existsSync(path('injected'))).toBe(false);
  write('queue', '77 4\n99 1\n');
  submit();
  expect(read('submitted').trim().split('\n')).toEqual([
    '--array=1-4',
    '--dependency=afterany:77',
    '--array=1,3',
    '--dependency=afterany:77:77',
  ]);
  expect(submit('--account', 'a\nb').status).toBe(2);
});
