import { statSync } from 'node:fs';
import type { Algorithm, RunOptions } from '../../algorithms/algorithm.js';
import { EXACT } from '../../algorithms/built-in.js';
import { findAlgorithm } from '../../algorithms/find.js';
import { isPluginPath, loadPluginGenerator } from '../../algorithms/plugins/host.js';
import { secondsSince } from '../../algorithms/solve.js';
import { readFile, type Reading } from '../../formats/read-instance.js';
import { findGenerator } from '../../generators/index.js';
import { groupBy } from '../../model/arrays.js';
import { InputError, messageOf, RunError } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { objectiveOf } from '../../objectives/index.js';
import type { Objective, RunFigures, RunOutcome } from '../../objectives/objective.js';
import type { Facts } from '../../ratio-bounds/facts.js';
import { fingerprint, withFile } from '../../system/files.js';
import {
  seedOf,
  type Limits,
  type PlannedAlgorithm,
  type PlannedRun,
  type Source,
} from '../planning/plan.js';
import {
  type Detail,
  type FailureRecord,
  type OptimumRecord,
  type ResultRecord,
  type RunRecord,
} from '../store/records.js';
import type { Job } from './work.js';

/** Larger instances are not copied into the result folder. */
const MOST_STORED_REQUESTS = 20_000;

export function failureOf(job: Job, error: unknown, limits: Limits, algorithm?: string): FailureRecord {
  const { timeLimit, runLimit, memoryLimit } = limits;
  const badInput = error instanceof InputError && algorithm === undefined;
  return {
    type: 'failure',
    instance: job.key,
    algorithm,
    error: messageOf(error),
    code: error instanceof InputError || error instanceof RunError ? error.code : 'failed',
    badInput,
    limits: { timeLimit, runLimit, memoryLimit },
    at: Date.now(),
  };
}

/** The windows of a trace come one after the other, and it is read once for all of them. */
let lastRead: { source: string; reading: Promise<Reading> } | undefined;

async function loadInstance(
  { source, seed, part }: Job,
  limits: Limits,
  onNote: (note: string) => void,
): Promise<Instance> {
  if ('file' in source) {
    // A program that runs two studies may change the file between them.
    const { mtimeMs } = withFile(source.file, () => statSync(source.file));
    const identity = JSON.stringify([source, mtimeMs]);
    if (lastRead?.source !== identity)
      lastRead = { source: identity, reading: readFile(source.file, source.options) };
    const { parts } = await lastRead.reading;
    const found = parts.find(({ instance }) => part === undefined || instance.name === part);
    if (!found) throw new InputError(`${source.file}: it has changed, and no longer holds ${part}`);
    return found.instance;
  }
  const { generator, options } = source;
  return isPluginPath(generator)
    ? (await loadPluginGenerator(generator, limits)).generate(options, seed)
    : findGenerator(generator).generate(options, seed, onNote);
}

/** Why the run will refuse some instances. Of each file or point of a grid, it tries the first. */
export async function refusalsIn(jobs: readonly Job[], limits: Limits): Promise<Map<Job, FailureRecord>> {
  const refusals = new Map<Job, FailureRecord>();
  for (const [job] of groupBy(jobs, ({ source }) => source).values()) {
    try {
      const instance = await loadInstance(job, limits, () => {});
      objectiveOf(job.objective).validate?.(instance);
    } catch (error) {
      refusals.set(job, failureOf(job, error, limits));
    }
  }
  return refusals;
}

const isOwnGenerator = (source: Source): boolean => 'generator' in source && isPluginPath(source.generator);

const found = new Map<string, Promise<Algorithm>>();

function find(
  { key, builtIn, path, command, inMemory, params }: PlannedAlgorithm,
  limits: Limits,
): Promise<Algorithm> {
  if (inMemory) return findAlgorithm(inMemory(), { params });
  const { runLimit, memoryLimit } = limits;
  if (!found.has(key))
    found.set(key, findAlgorithm(command ?? path ?? builtIn!, { runLimit, memoryLimit, params }));
  return found.get(key)!;
}

type TimedOutcome = RunOutcome & { readonly seconds: number };

async function timedRun(
  objective: Objective,
  algorithm: Algorithm,
  instance: Instance,
  options: RunOptions,
): Promise<TimedOutcome> {
  const started = performance.now();
  const outcome = await objective.run(algorithm, instance, options);
  return { ...outcome, seconds: secondsSince(started) };
}

function optimumRecord(
  job: Job,
  instance: Instance,
  facts: Facts,
  optimum: TimedOutcome,
  timeLimit: number,
): OptimumRecord {
  const content = isOwnGenerator(job.source)
    ? fingerprint(JSON.stringify({ ...instance, name: undefined }))
    : undefined;
  return {
    type: 'optimum',
    instance: job.key,
    facts,
    content,
    lower: optimum.lower!,
    upper: optimum.cost,
    evidence: optimum.evidence!,
    timeLimit,
    seconds: optimum.seconds,
  };
}

/** What only the run of an exact method stores. */
function searchFields(
  { lower, cost, schedule }: RunFigures,
  timeLimit: number,
): Pick<RunRecord, 'openAt' | 'megabytes'> {
  if (lower === undefined) return {};
  const isOpen = lower < cost || schedule?.feasible === 'undecided';
  return {
    openAt: isOpen ? timeLimit : undefined,
    megabytes: Math.round(process.resourceUsage().maxRSS / 1024),
  };
}

/** Does a job, and yields each result as it finishes. A failure is a result too. */
export async function* measure(
  job: Job,
  limits: Limits,
  onNote: (note: string) => void,
): AsyncGenerator<[ResultRecord, Detail?]> {
  const { timeLimit } = limits;
  const objective = objectiveOf(job.objective);
  let instance: Instance;
  let optimum: TimedOutcome | undefined;
  try {
    instance = await loadInstance(job, limits, onNote);
    objective.validate?.(instance);
    if (job.needsOptimum)
      optimum = await timedRun(objective, EXACT, objective.ratioInstance(instance), {
        timeLimit,
        seed: job.seed,
      });
  } catch (error) {
    yield [failureOf(job, error, limits)];
    return;
  }
  const facts = objective.factsOf(instance);
  const keepsDetails = instance.requests.length <= MOST_STORED_REQUESTS;
  if (optimum) {
    const record = optimumRecord(job, instance, facts, optimum, timeLimit);
    yield [record, keepsDetails ? { instance, ...optimum.answer } : undefined];
  }

  const outcomeOf = async ({ algorithm, repeat }: PlannedRun): Promise<TimedOutcome> => {
    // The search for the optimum was this very run, unless it left out the deadlines.
    if (optimum && algorithm.builtIn === EXACT.name && repeat === 1 && !facts.deadlines) return optimum;
    return timedRun(objective, await find(algorithm, limits), instance, {
      timeLimit,
      seed: seedOf(job, repeat),
    });
  };
  const usageOf = objective.usageMeter?.(instance);
  for (const run of job.runs) {
    if (!run.algorithm.problems.includes(instance.problem)) continue;
    let result: [ResultRecord, Detail?];
    try {
      const { answer, ...figures } = await outcomeOf(run);
      const { assignment, starts } = answer;
      const record: RunRecord = {
        type: 'run',
        instance: job.key,
        algorithm: run.key,
        ...figures,
        ...searchFields(figures, timeLimit),
        usage: usageOf?.(assignment),
      };
      result = [record, keepsDetails ? { assignment, starts } : undefined];
    } catch (error) {
      result = [failureOf(job, error, limits, run.key)];
    }
    yield result;
  }
}
