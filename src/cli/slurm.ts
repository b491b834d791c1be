import { join } from 'node:path';
import type { PreparedStudy } from '../experiments/prepare.js';
import { prepareSlurmJobs, submitSlurmJobs, toRanges } from '../experiments/running/slurm.js';
import { count } from '../model/errors.js';
import { inGroup, numberOption, switchOption, textOption, type OptionsOf } from '../model/options.js';
import { note, print } from './output.js';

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

type SlurmFlags = OptionsOf<typeof SLURM_FLAGS> & { jobs?: number; dryRun?: boolean; retryFailed?: boolean };

export function runOnSlurm(study: PreparedStudy, flags: SlurmFlags): void {
  const { folder } = study;
  const { partition, account, time, memory, shards, jobs: cpus, dryRun, retryFailed } = flags;
  // A flag comes before the experiment file's setting.
  const flagged = Object.entries({ partition, account, time, memory, shards, cpus });
  const given = Object.fromEntries(flagged.filter(([, value]) => value !== undefined));
  const jobs = prepareSlurmJobs(study, { ...study.slurm, ...given }, retryFailed);
  if (jobs.tasks.length === 0)
    return print(`nothing to submit: the missing work is under way in job ${jobs.underWay.join(', ')}`);
  const what = `${count(jobs.tasks.length, 'task')} (shards ${toRanges(jobs.tasks)} of ${jobs.shards})`;
  if (dryRun) return print(`would submit ${what} of this script:\n${jobs.array.script}`);
  study.store(note);
  const { array, report } = submitSlurmJobs(folder, jobs);
  print(
    `submitted job ${array} with ${what}, and job ${report} to report; logs go to ${join(folder, 'slurm')}`,
  );
}
