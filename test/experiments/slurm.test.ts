// Stand-ins for Slurm's commands. test/scripts/slurm.sh runs against the real ones.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import process from 'node:process';
import { expect, test, vi } from 'vitest';
import { MAIN, workspace } from '../support/command.js';

const out = "it's $(touch injected)";

/** A study, and stand-ins with these shell commands as their bodies. */
function cluster(standIns) {
  const space = workspace({
    'study.json': {
      name: 'a\ntouch injected',
      instances: [{ generator: 'random', n: 5, seeds: 9 }],
      algorithms: ['greedy'],
      slurm: { memory: '1G' },
    },
    queue: '',
  });
  const programs = {
    scontrol: 'echo "MaxArraySize = 5"',
    squeue: 'cat queue',
    sbatch: 'echo 77',
    ...standIns,
  };
  for (const [name, body] of Object.entries(programs)) {
    space.write(`bin/${name}`, `#!/bin/sh\n${body}`);
    chmodSync(space.path(`bin/${name}`), 0o755);
  }
  const env = { ...process.env, PATH: `${space.path('bin')}:${process.env.PATH}` };
  const submit = (flags = [], variables = {}) => {
    for (const [name, value] of Object.entries({ PATH: env.PATH, ...variables })) vi.stubEnv(name, value);
    return space.main(['run', 'study.json', '--out', out, '--slurm', ...flags]).finally(vi.unstubAllEnvs);
  };
  return { ...space, env, submit };
}

test('the array keeps to the limit, its script runs, and a second call sends only what is missing', async () => {
  const { submit, path, read, write, folder, env } = cluster({ sbatch: 'echo "$3" >> submitted; echo 77' });
  expect((await submit(['--partition', 'short'])).status).toBe(0);
  expect(read(`${out}/slurm/array.sh`)).toContain('#SBATCH --partition=short\n#SBATCH --mem=1G\n');
  expect(
    spawnSync('sh', [`${out}/slurm/array.sh`], { cwd: folder, env: { ...env, SLURM_ARRAY_TASK_ID: '2' } })
      .status,
  ).toBe(0);
  expect(existsSync(path('injected'))).toBe(false);
  write('queue', '77 4\n99 1\n');
  await submit();
  expect(read('submitted').trim().split('\n')).toEqual([
    '--array=1-4',
    '--dependency=afterany:77',
    '--array=1,3',
    '--dependency=afterany:77:77',
  ]);
  expect((await submit(['--account', 'a\nb'])).status).toBe(2);
});

test('settings are arguments, and only variables that contradict them are withheld from sbatch', async () => {
  const { submit, read } = cluster({
    sbatch: 'echo "$*" >> arguments; env | grep ^SBATCH_ | sort > variables; echo 77',
  });
  const variables = {
    SBATCH_ACCOUNT: 'lab',
    SBATCH_ARRAY_INX: '1-2',
    SBATCH_ERROR: 'other.log',
    SBATCH_MEM_PER_CPU: '7',
    SBATCH_WAIT: '1',
  };
  expect((await submit(['--partition', 'short', '--time', '5'], variables)).status).toBe(0);
  const [array, report] = read('arguments').split('\n');
  const settings = '--cpus-per-task=1 --export=ALL --partition=short --time=5 --mem=1G /';
  expect(array).toContain(`--output=%A_%a.log ${settings}`);
  expect(report).toContain(`--output=report-%j.log ${settings}`);
  expect(read('variables')).toBe('SBATCH_ACCOUNT=lab\n');
});

test('a memory variable applies when the study sets no memory', async () => {
  const { submit, read, write } = cluster({ sbatch: 'echo "$SBATCH_MEM_PER_CPU" > memory; echo 77' });
  write('study.json', { instances: [{ generator: 'random', n: 5 }] });
  await submit([], { SBATCH_MEM_PER_CPU: '7' });
  expect(read('memory')).toBe('7\n');
});

test('a second call finds its tasks in a hidden partition or another cluster, whatever SQUEUE_* says', async () => {
  const { submit, write } = cluster({
    squeue: 'case "$SQUEUE_PARTITION/$SLURM_CLUSTERS $*" in "/far "*--all*) cat queue;; esac',
  });
  const variables = { SQUEUE_PARTITION: 'other', SBATCH_CLUSTERS: 'far' };
  await submit([], variables);
  write('queue', 'CLUSTER: far\n77 1\n77 2\n77 3\n77 4\n');
  expect((await submit([], variables)).stdout).toContain(
    'nothing to submit: the missing work is under way in job 77',
  );
});

test('a refused report job leaves the id of the array, and a command that reports', async () => {
  const { submit, path, folder, env } = cluster({
    sbatch: 'case "$3" in --array*) echo 77;; *) echo "job limit" >&2; exit 1;; esac',
    infostation: `exec "${process.execPath}" "${MAIN}" "$@"`,
  });
  const { status, stderr } = await submit();
  expect(status).toBe(2);
  expect(stderr).toMatch(/the array was submitted as job 77, .*job limit/);
  spawnSync('sh', ['-c', /run: (.*)/.exec(stderr)[1]], { cwd: folder, env });
  expect([existsSync(path(`${out}/report.html`)), existsSync(path('injected'))]).toEqual([true, false]);
});
