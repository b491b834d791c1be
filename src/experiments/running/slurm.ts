// Runs a study on Slurm: an array with a task for each shard that has work left, and then a job that reports.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, messageOf, quote } from '../../model/errors.js';
import { slug, writeWhole } from '../../system/files.js';
import { builtFile } from '../../system/package.js';
import { STORE_VERSION } from '../planning/plan.js';
import type { SlurmSettings } from '../planning/specification.js';
import type { PreparedStudy } from '../prepare.js';
import { mostArrayTasks, queuedTasks, sbatch } from './slurm-commands.js';
import { shardOf } from './work.js';

const DEFAULT_SHARDS = 100;
/** An #SBATCH line has no dependable quoting, and real values need none. */
const PLAIN_VALUE = /^[\w.,:@+-]+$/;

interface BatchScript {
  readonly script: string;
  /** The script's #SBATCH lines again, since only as arguments do they beat SBATCH_* variables. */
  readonly options: readonly string[];
}

interface SlurmJobs {
  readonly shards: number;
  /** The shards with missing work that are not under way. */
  readonly tasks: readonly number[];
  /** The ids of earlier arrays that are still queued or running. */
  readonly underWay: readonly string[];
  readonly array: BatchScript;
  readonly report: BatchScript;
}

/** Holds what was sent to Slurm from one folder, so that a second call can tell what is still under way. */
const submissionsFile = (folder: string): string => join(folder, 'slurm', 'submissions.json');

/** The tasks of a folder that are queued or running, and the number of shards that they divide the study into. */
function underWayIn(folder: string): { shards: number; arrays: string[]; tasks: number[] } | undefined {
  if (!existsSync(submissionsFile(folder))) return undefined;
  const sent: { shards: number; arrays: string[] } = JSON.parse(
    readFileSync(submissionsFile(folder), 'utf8'),
  );
  const ours = queuedTasks().filter(({ array }) => sent.arrays.includes(array));
  if (ours.length === 0) return undefined;
  const arrays = new Set(ours.map(({ array }) => array));
  return { shards: sent.shards, arrays: [...arrays], tasks: ours.map(({ task }) => task) };
}

const singleQuoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

function commandLine(...args: string[]): string {
  return [process.execPath, builtFile('cli/main.js'), ...args].map(singleQuoted).join(' ');
}

function batchScript(name: string, settings: SlurmSettings, logFile: string, command: string): BatchScript {
  const { partition, account, time, memory: mem, cpus = 1 } = settings;
  // With --export=ALL, a task finds the programs and the virtual environment that a local run would.
  const options = [
    `--job-name=${slug(name)}`,
    `--output=${logFile}`,
    `--cpus-per-task=${cpus}`,
    '--export=ALL',
  ];
  for (const [option, value] of Object.entries({ partition, account, time, mem })) {
    if (value === undefined) continue;
    if (!PLAIN_VALUE.test(`${value}`))
      throw new InputError(
        `the Slurm setting ${option} may hold only letters, digits and .,:@+-_ but is ${quote(value)}`,
      );
    options.push(`--${option}=${value}`);
  }
  const lines = ['#!/bin/sh', ...options.map((option) => `#SBATCH ${option}`), `exec ${command}`];
  return { script: `${lines.join('\n')}\n`, options };
}

/** Works out the job array for what is missing. It changes nothing. */
export function prepareSlurmJobs(
  study: PreparedStudy,
  settings: SlurmSettings,
  retryFailed = false,
): SlurmJobs {
  const { folder, plan, all, pending } = study;
  const underWay = underWayIn(folder);
  const wantedShards = settings.shards ?? DEFAULT_SHARDS;
  const shards = underWay?.shards ?? Math.max(1, Math.min(wantedShards, all.length, mostArrayTasks()));
  const tasks = new Set(pending.map((job) => shardOf(job, shards)));
  for (const task of underWay?.tasks ?? []) tasks.delete(task);

  const args = ['run', plan.file!, '--out', resolve(folder), '--time-limit', `${plan.timeLimit}`];
  args.push('--jobs', `${settings.cpus ?? 1}`, '--no-report');
  if (retryFailed) args.push('--retry-failed');
  // The shell fills in the task's number.
  const taskCommand = `${commandLine(...args)} --shard "$SLURM_ARRAY_TASK_ID/${shards}"`;
  const reportCommand = commandLine('report', resolve(folder));
  return {
    shards,
    tasks: [...tasks].sort((a, b) => a - b),
    underWay: underWay?.arrays ?? [],
    array: batchScript(plan.name, settings, '%A_%a.log', taskCommand),
    report: batchScript(`${plan.name}-report`, { ...settings, cpus: 1 }, 'report-%j.log', reportCommand),
  };
}

/** 1,2,3,7 as 1-3,7. */
export function toRanges(tasks: readonly number[]): string {
  const firsts = tasks.filter((task, at) => tasks[at - 1] !== task - 1);
  const lasts = tasks.filter((task, at) => tasks[at + 1] !== task + 1);
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`)).join(',');
}

/** Submits the array and a job that reports once every array has ended, however it ended. Returns their ids. */
export function submitSlurmJobs(folder: string, jobs: SlurmJobs): { array: string; report: string } {
  const home = resolve(folder, 'slurm');
  const arrayScript = join(home, 'array.sh');
  const reportScript = join(home, 'report.sh');
  writeWhole(arrayScript, jobs.array.script);
  writeWhole(reportScript, jobs.report.script);

  const array = sbatch(home, arrayScript, [`--array=${toRanges(jobs.tasks)}`, ...jobs.array.options]);
  const arrays = [...jobs.underWay, array];
  writeWhole(
    submissionsFile(folder),
    JSON.stringify({ version: STORE_VERSION, shards: jobs.shards, arrays }),
  );
  try {
    const afterArrays = `--dependency=afterany:${arrays.join(':')}`;
    return { array, report: sbatch(home, reportScript, [afterArrays, ...jobs.report.options]) };
  } catch (error) {
    throw new InputError(
      `the array was submitted as job ${array}, but the job that reports was not: ${messageOf(error)}; ` +
        `when the array has ended, run: infostation report ${singleQuoted(resolve(folder))}`,
    );
  }
}
