// Calls Slurm's commands. They also take options from the environment, so the variables that would do harm are
// withheld; see sbatch(1) and squeue(1).
import { spawnSync } from 'node:child_process';
import { InputError, quote } from '../../model/errors.js';

/** Slurm's own default allows the indices 0 to 1000. */
const DEFAULT_ARRAY_SIZE = 1001;
/** The queue of a large cluster is long. */
const MOST_OUTPUT_BYTES = 1e8;

/** Variables that no argument of ours overrides, and the harm that each would do. */
const HARMFUL_VARIABLES = [
  'SBATCH_ARRAY_INX', // The report job would be an array.
  'SBATCH_WAIT', // The array would go unrecorded until it ends.
  'SBATCH_ERROR', // Errors would be missing from the logs.
  'SBATCH_CPUS_PER_GPU', // It excludes --cpus-per-task.
];
const EXCLUDED_BY_MEM = ['SBATCH_MEM_PER_CPU', 'SBATCH_MEM_PER_GPU'];

function environmentWithout(isWithheld: (name: string) => boolean): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isWithheld(name)));
}

/** What a program prints, or undefined if it is not installed. */
function outputOf(program: string, args: readonly string[], env = process.env): string | undefined {
  const options = { encoding: 'utf8', maxBuffer: MOST_OUTPUT_BYTES, env } as const;
  const { error, status, stdout, stderr } = spawnSync(program, args, options);
  if (error) return undefined;
  if (status !== 0) throw new InputError(`${program} failed: ${stderr.trim() || `exit code ${status}`}`);
  return stdout;
}

/** The most tasks that the cluster allows in an array whose indices start at 1. */
export function mostArrayTasks(): number {
  const config = outputOf('scontrol', ['show', 'config']) ?? '';
  const arraySize = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_ARRAY_SIZE);
  const mostTasks = Number(/max_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity);
  if (arraySize < 2)
    throw new InputError('this cluster allows no job arrays; submit "infostation run --shard I/N" yourself');
  return Math.min(arraySize - 1, mostTasks);
}

/** Every task that is waiting or running, with the id of its array. */
export function queuedTasks(): { array: string; task: number }[] {
  // No variable may filter the queue, and --all adds the hidden partitions. The clusters are those of sbatch.
  const env = {
    SLURM_CLUSTERS: process.env.SBATCH_CLUSTERS,
    ...environmentWithout((name) => name.startsWith('SQUEUE_')),
  };
  const states = '--states=PENDING,CONFIGURING,RUNNING,SUSPENDED';
  const queue = outputOf('squeue', ['--noheader', '--all', '--array', states, '--format=%F %K'], env) ?? '';
  return queue.split('\n').map((line) => {
    const [array, task] = line.trim().split(' ');
    return { array, task: Number(task) };
  });
}

/** Submits a script to run in `folder`, and returns the job's id. Variables such as a site's SBATCH_ACCOUNT apply. */
export function sbatch(folder: string, script: string, options: readonly string[]): string {
  const setsMemory = options.some((option) => option.startsWith('--mem='));
  const withheld = setsMemory ? [...HARMFUL_VARIABLES, ...EXCLUDED_BY_MEM] : HARMFUL_VARIABLES;
  const env = environmentWithout((name) => withheld.includes(name));
  const answer = outputOf('sbatch', ['--parsable', `--chdir=${folder}`, ...options, script], env);
  const id = /^\d+/m.exec(answer ?? '')?.[0];
  if (id) return id;
  const cause =
    answer === undefined ? 'sbatch is not installed here' : `sbatch gave no job id: ${quote(answer)}`;
  throw new InputError(`${cause}; the scripts are in ${folder}`);
}
