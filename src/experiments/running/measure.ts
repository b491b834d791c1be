import { statSync } from 'node:fs';
import type { Algorithm } from '../../algorithms/algorithm.js';
import { exact } from '../../algorithms/built-in.js';
import { findAlgorithm } from '../../algorithms/find.js';
import { isPluginPath, loadPluginGenerator } from '../../algorithms/plugins/host.js';
import { secondsSince } from '../../algorithms/solve.js';
import { readFile, type Reading } from '../../formats/read-instance.js';
import { findGenerator } from '../../generators/index.js';
import { groupBy } from '../../model/arrays.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { validateForSchedule, withoutDeadlines } from '../../model/schedule.js';
import { usageMeter } from '../../model/usage.js';
import { fingerprint, withFile } from '../../system/files.js';
import { factsOf } from '../../theory/facts.js';
import { seedOf, type Limits, type PlannedAlgorithm, type Source } from '../planning/plan.js';
import { costOf, type Detail, type FailureRecord, type ResultRecord } from '../store/records.js';
import { coloringOutcome, scheduleOutcome, type Outcome } from './outcomes.js';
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
      if (job.servers !== undefined) validateForSchedule(instance, job.servers);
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

/** Does a job, and yields each result as it finishes. A failure is a result too. */
export async function* measure(
  job: Job,
  limits: Limits,
  onNote: (note: string) => void,
): AsyncGenerator<[ResultRecord, Detail?]> {
  const { timeLimit } = limits;
  const { servers } = job;
  const timed = async (
    algorithm: Algorithm,
    on: Instance,
    seed = job.seed,
  ): Promise<Outcome & { seconds: number }> => {
    const started = performance.now();
    const outcome = await (servers === undefined
      ? coloringOutcome(algorithm, on, { timeLimit, seed })
      : scheduleOutcome(algorithm, on, servers, { timeLimit, seed }));
    return { ...outcome, seconds: secondsSince(started) };
  };
  let instance: Instance;
  let optimum: Awaited<ReturnType<typeof timed>> | undefined;
  try {
    instance = await loadInstance(job, limits, onNote);
    if (servers !== undefined) validateForSchedule(instance, servers);
    if (job.needsOptimum)
      optimum = await timed(exact, servers === undefined ? instance : withoutDeadlines(instance));
  } catch (error) {
    yield [failureOf(job, error, limits)];
    return;
  }
  const facts = factsOf(instance, servers);
  const stored = (detail: Detail): Detail | undefined =>
    instance.requests.length <= MOST_STORED_REQUESTS ? detail : undefined;
  if (optimum) {
    yield [
      {
        type: 'optimum',
        instance: job.key,
        facts,
        content: isOwnGenerator(job.source)
          ? fingerprint(JSON.stringify({ ...instance, name: undefined }))
          : undefined,
        lower: optimum.lower!,
        upper: costOf(optimum),
        evidence: optimum.evidence!,
        timeLimit,
        seconds: optimum.seconds,
      },
      stored({ instance, ...optimum.detail }),
    ];
  }
  let meter: ReturnType<typeof usageMeter> | undefined;
  for (const { algorithm, repeat, key } of job.runs) {
    if (!algorithm.problems.includes(instance.problem)) continue;
    let result: [ResultRecord, Detail?];
    try {
      const {
        detail: { assignment, starts },
        ...outcome
      } =
        (algorithm.builtIn === exact.name && repeat === 1 && !facts.deadlines && optimum) ||
        (await timed(await find(algorithm, limits), instance, seedOf(job, repeat)));
      const search = outcome.lower !== undefined && {
        openAt:
          outcome.lower < costOf(outcome) || outcome.schedule?.feasible === 'undecided'
            ? timeLimit
            : undefined,
        megabytes: Math.round(process.resourceUsage().maxRSS / 1024),
      };
      const usage = starts ? undefined : (meter ??= usageMeter(instance))(assignment);
      result = [
        { type: 'run', instance: job.key, algorithm: key, ...outcome, ...search, usage },
        stored({ assignment, starts }),
      ];
    } catch (error) {
      result = [failureOf(job, error, limits, key)];
    }
    yield result;
  }
}
