import { join } from 'node:path';
import type { SlurmSettings } from '../experiments/planning/specification.js';
import {
  prepareSlurmJobs,
  submitSlurmJobs,
  toRanges,
  type SlurmRequest,
} from '../experiments/running/slurm.js';
import { count } from '../model/errors.js';
import { inGroup, numberOption, switchOption, textOption, type OptionsOf } from '../model/options.js';
import { print } from './output.js';

export const SLURM_FLAGS = inGroup('Slurm', {
  slurm: switchOption('Submit what is missing as a job array, with a job that reports'),
  partition: textOption('NAME', 'The partition'),
  account: textOption('NAME', 'The account to charge'),
  time: textOption('TIME', 'For each task, such as 2:00:00'),
  memory: textOption('SIZE', 'For each task, such as 2G'),
  shards: numberOption("Tasks in the array [default: 100, within the cluster's limit]", {
    least: 1,
    whole: true,
  }),
});

/** A flag comes before the experiment file's setting. */
export function slurmSettings(
  inFile: SlurmSettings | undefined,
  flags: OptionsOf<typeof SLURM_FLAGS> & { jobs?: number },
): SlurmSettings {
  const { partition, account, time, memory, shards, jobs: cpus } = flags;
  const given = Object.entries({ partition, account, time, memory, shards, cpus });
  return { ...inFile, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}

export function runOnSlurm(request: SlurmRequest, dryRun: boolean | undefined, storePlan: () => void): void {
  const { folder } = request;
  const jobs = prepareSlurmJobs(request);
  if (jobs.tasks.length === 0)
    return print(`nothing to submit: the missing work is under way in job ${jobs.underWay.join(', ')}`);
  const what = `${count(jobs.tasks.length, 'task')} (shards ${toRanges(jobs.tasks)} of ${jobs.shards})`;
  if (dryRun) return print(`would submit ${what} of this script:\n${jobs.array.script}`);
  storePlan();
  const { array, report } = submitSlurmJobs(folder, jobs);
  print(
    `submitted job ${array} with ${what}, and job ${report} to report; logs go to ${join(folder, 'slurm')}`,
  );
}
