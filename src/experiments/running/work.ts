import type { ObjectiveSettings } from '../../objectives/index.js';
import { settingsOf } from '../planning/objectives.js';
import { runsOf, type Limits, type Plan, type PlannedRun, type Source } from '../planning/plan.js';
import type { FailureRecord, Results } from '../store/records.js';

/** What is still to do for one instance. */
export interface Job {
  readonly key: string;
  readonly label: string;
  readonly source: Source;
  readonly seed: number;
  readonly part?: string;
  readonly objective: ObjectiveSettings;
  readonly needsOptimum: boolean;
  readonly runs: readonly PlannedRun[];
  /** The shard that it falls in is this number modulo the number of shards. */
  readonly position: number;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** Every distinct instance of a plan with all its algorithms, in the plan's order. */
export function allJobs(plan: Plan): Job[] {
  const byName = new Map(plan.algorithms.map((algorithm) => [algorithm.name, runsOf(algorithm)]));
  const distinct = (runs: readonly PlannedRun[]): PlannedRun[] => [
    ...new Map(runs.map((run) => [run.key, run])).values(),
  ];
  const jobs = new Map<string, Job>();
  for (const group of plan.groups) {
    const { source, instances, algorithms: names } = group;
    const own = distinct(names.flatMap((name) => byName.get(name)!));
    for (const { key, label, seed, part } of instances) {
      const known = jobs.get(key);
      if (known) jobs.set(key, { ...known, runs: distinct([...known.runs, ...own]) });
      else
        jobs.set(key, {
          key,
          label,
          source,
          seed,
          part,
          objective: settingsOf(group),
          needsOptimum: true,
          runs: own,
          position: jobs.size,
        });
    }
  }
  return [...jobs.values()];
}

/** A failure stands until a limit that it may have hit is raised. */
function stands(failure: FailureRecord | undefined, limits: Limits): boolean {
  if (!failure) return false;
  if (failure.code === 'timed-out') return limits.runLimit <= failure.limits.runLimit;
  return failure.code !== 'out-of-memory' || limits.memoryLimit <= failure.limits.memoryLimit;
}

/** The jobs with something missing, cut down to that. */
export function pendingJobs(plan: Plan, results: Results, retryFailed = false): Job[] {
  const failed = (instance: string, algorithm?: string): boolean =>
    !retryFailed && stands(results.failure(instance, algorithm), plan);
  return allJobs(plan).flatMap((job) => {
    // An earlier release may have refused a file that reads now.
    const readsNow = 'file' in job.source && !job.source.refused && results.failure(job.key)?.badInput;
    if (failed(job.key) && !readsNow) return [];
    const optimum = results.optimum(job.key);
    const needsOptimum =
      !optimum ||
      optimum.evidence === 'withdrawn' ||
      (optimum.lower < optimum.upper && optimum.timeLimit < plan.timeLimit);
    const runs = job.runs.filter(({ key, algorithm: { problems } }) => {
      if (optimum && !problems.includes(optimum.facts.problem)) return false;
      const run = results.run(job.key, key);
      if (!run) return !failed(job.key, key);
      return (
        run.evidence === 'withdrawn' ||
        (run.openAt ?? Infinity) < plan.timeLimit ||
        (plan.metrics !== undefined && !run.usage && !run.schedule)
      );
    });
    return needsOptimum || runs.length > 0 ? [{ ...job, needsOptimum, runs }] : [];
  });
}

export function inShard({ position }: Job, { index, count }: Shard): boolean {
  return position % count === index - 1;
}
