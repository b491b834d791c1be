// Does one job: finds the optimum of its instance, runs its algorithms, and makes a record of each outcome.
import type { Algorithm, RunOptions } from '../../algorithms/algorithm.js';
import { EXACT } from '../../algorithms/built-in.js';
import { findAlgorithm } from '../../algorithms/find.js';
import { isPluginPath } from '../../algorithms/plugins/source.js';
import { secondsSince } from '../../algorithms/solve.js';
import type { Note } from '../../formats/text/text.js';
import { groupBy } from '../../model/arrays.js';
import { InputError, messageOf, RunError } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { objectiveOf } from '../../objectives/index.js';
import type { Answer, Objective, RunFigures } from '../../objectives/objective.js';
import type { Facts } from '../../ratio-bounds/facts.js';
import { fingerprint } from '../../system/files.js';
import { algorithmSourceOf, seedOf, type StudyLimits, type PlannedAlgorithm } from '../planning/plan.js';
import type { Detail, FailureRecord, OptimumRecord, ResultRecord, RunRecord } from '../store/records.js';
import { loadJobInstance } from './load-instance.js';
import type { Job } from './work.js';

/** Larger instances are stored without details. */
const MOST_STORED_REQUESTS = 20_000;

/** Without the key of an `algorithm`, it is the whole instance that failed. */
export function failureOf(job: Job, error: unknown, limits: StudyLimits, algorithm?: string): FailureRecord {
  const { timeLimit, runLimit, memoryLimit } = limits;
  return {
    type: 'failure',
    instance: job.key,
    algorithm,
    error: messageOf(error),
    code: error instanceof InputError || error instanceof RunError ? error.code : 'failed',
    badInput: error instanceof InputError && algorithm === undefined,
    limits: { timeLimit, runLimit, memoryLimit },
    at: Date.now(),
  };
}

/** For a dry run: why the run will refuse some instances. Of each file or point of a grid, it tries the first. */
export async function refusalsIn(
  jobs: readonly Job[],
  limits: StudyLimits,
): Promise<Map<Job, FailureRecord>> {
  const refusals = new Map<Job, FailureRecord>();
  for (const [job] of groupBy(jobs, ({ source }) => source).values()) {
    try {
      const instance = await loadJobInstance(job, limits);
      objectiveOf(job.objective).validate?.(instance);
    } catch (error) {
      refusals.set(job, failureOf(job, error, limits));
    }
  }
  return refusals;
}

const loadedAlgorithms = new Map<string, Promise<Algorithm>>();

function loadAlgorithm(
  planned: PlannedAlgorithm,
  { runLimit, memoryLimit }: StudyLimits,
): Promise<Algorithm> {
  const { key, params, inMemory } = planned;
  // A function runs in the user's own process, which must not hold on to it.
  if (inMemory) return findAlgorithm(inMemory(), { params });
  if (!loadedAlgorithms.has(key))
    loadedAlgorithms.set(key, findAlgorithm(algorithmSourceOf(planned), { runLimit, memoryLimit, params }));
  return loadedAlgorithms.get(key)!;
}

interface TimedRun {
  readonly figures: RunFigures;
  readonly answer: Answer;
  readonly seconds: number;
  readonly timeLimit: number;
}

async function timedRun(
  objective: Objective,
  algorithm: Algorithm,
  instance: Instance,
  options: RunOptions & { timeLimit: number },
): Promise<TimedRun> {
  const started = performance.now();
  const { answer, ...figures } = await objective.run(algorithm, instance, options);
  return { figures, answer, seconds: secondsSince(started), timeLimit: options.timeLimit };
}

function optimumRecord({ key, source }: Job, instance: Instance, facts: Facts, run: TimedRun): OptimumRecord {
  const isOwnGenerator = 'generator' in source && isPluginPath(source.generator);
  return {
    type: 'optimum',
    instance: key,
    facts,
    content: isOwnGenerator ? fingerprint(JSON.stringify({ ...instance, name: undefined })) : undefined,
    lower: run.figures.lower!,
    upper: run.figures.cost,
    evidence: run.figures.evidence!,
    timeLimit: run.timeLimit,
    seconds: run.seconds,
  };
}

function runRecord(job: Job, algorithm: string, run: TimedRun, usage: RunRecord['usage']): RunRecord {
  const { cost, lower, schedule } = run.figures;
  const isExact = lower !== undefined;
  const isOpen = isExact && (lower < cost || schedule?.feasible === 'undecided');
  return {
    type: 'run',
    instance: job.key,
    algorithm,
    ...run.figures,
    seconds: run.seconds,
    openAt: isOpen ? run.timeLimit : undefined,
    megabytes: isExact ? Math.round(process.resourceUsage().maxRSS / 1024) : undefined,
    usage,
  };
}

/** Yields each result as it finishes. A failure is a result too. */
export async function* measure(
  job: Job,
  limits: StudyLimits,
  note: Note,
): AsyncGenerator<[ResultRecord, Detail?]> {
  const { timeLimit } = limits;
  const objective = objectiveOf(job.objective);
  let instance: Instance;
  let optimum: TimedRun | undefined;
  try {
    instance = await loadJobInstance(job, limits, note);
    objective.validate?.(instance);
    const options = { timeLimit, seed: job.seed };
    if (job.needsOptimum)
      optimum = await timedRun(objective, EXACT, objective.ratioInstance(instance), options);
  } catch (error) {
    yield [failureOf(job, error, limits)];
    return;
  }
  const facts = objective.factsOf(instance);
  const keepsDetails = instance.requests.length <= MOST_STORED_REQUESTS;
  if (optimum) {
    const detail = keepsDetails ? { instance, ...optimum.answer } : undefined;
    yield [optimumRecord(job, instance, facts, optimum), detail];
  }

  const usageOf = objective.usageMeter?.(instance);
  for (const { algorithm, repeat, key } of job.runs) {
    if (!algorithm.problems.includes(instance.problem)) continue;
    // The search for the optimum was this very run, unless it left out the deadlines.
    const isOptimumSearch = algorithm.builtIn === EXACT.name && repeat === 1 && !facts.deadlines;
    const options = { timeLimit, seed: seedOf(job, repeat) };
    try {
      let run = isOptimumSearch ? optimum : undefined;
      run ??= await timedRun(objective, await loadAlgorithm(algorithm, limits), instance, options);
      const { assignment, starts } = run.answer;
      yield [
        runRecord(job, key, run, usageOf?.(assignment)),
        keepsDetails ? { assignment, starts } : undefined,
      ];
    } catch (error) {
      yield [failureOf(job, error, limits, key)];
    }
  }
}
