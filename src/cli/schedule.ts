import { builtInNamed } from '../algorithms/built-in.js';
import { nameOfSource } from '../algorithms/plugins/source.js';
import { DEFAULT_TIME_LIMIT } from '../algorithms/solve.js';
import { BACKENDS } from '../exact/ilp/backend.js';
import { count, RunError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { earliestRelease, spanOf } from '../model/schedule.js';
import { showInterval, showRatio } from '../report/numbers.js';
import { MOST_IMPROVED } from '../scheduling/exact/strategy.js';
import type { ScheduleResult } from '../scheduling/schedule.js';
import { boundFor, verdictOn, ratioOf } from '../ratio-bounds/verdict.js';
import { leastMakespanOn } from '../objectives/makespan.js';
import { asymptoticRatio } from '../ratio-bounds/bound.js';
import {
  choiceFlag,
  defineCommand,
  fileArgument,
  jsonFlag,
  memoryFlag,
  paramFlag,
  plotFlag,
  seedFlag,
  serversFlag,
  textFlag,
  timeLimitFlag,
} from './flags.js';
import { EXIT, fail, interruption, print, printJson, tell } from './output.js';
import { loadInstance, readFlags } from './reading.js';

const isExact = (algorithm: string): boolean => builtInNamed(algorithm)?.kind === 'exact';

function describeDeadlines({ algorithm, feasible, late, reason, starts }: ScheduleResult): string {
  if (feasible === 'yes') return 'every deadline is met';
  if (feasible === 'no')
    return `can the deadlines be met? no: ${reason}\nthe schedule with the least total lateness found misses ${late}`;
  const advice = isExact(algorithm) ? 'a longer --time-limit may tell' : '--algorithm exact may tell';
  return `it misses ${count(late, 'deadline')}; whether all can be met is undecided${starts.length > MOST_IMPROVED ? '' : `, and ${advice}`}`;
}

/** A list rule's lower bound ignores the deadlines, as its theorem does. */
function describeRatio(
  { algorithm: name, servers, makespan, lowerBound }: ScheduleResult,
  instance: Instance,
): string {
  const objective = leastMakespanOn(servers);
  const rule = { name, kind: 'priority' } as const;
  const facts = objective.factsOf(instance);
  const optimum = { lower: spanOf(instance, lowerBound), upper: spanOf(instance, makespan) };
  const bound = boundFor(objective, rule, facts);
  const verdict =
    bound &&
    `; ${bound.label} of ${showRatio(asymptoticRatio(bound, facts)!)}: ${verdictOn(objective, rule, facts, optimum.upper, optimum)}`;
  return `ratio in ${showInterval(ratioOf(optimum.upper, optimum), 3)}, from the earliest release at ${earliestRelease(instance)}${verdict ?? ''}`;
}

function describe(result: ScheduleResult, instance: Instance): string {
  const { algorithm, servers, makespan, lowerBound, optimal, feasible, seconds } = result;
  const standing = optimal
    ? ', proven optimal'
    : feasible === 'no'
      ? ''
      : `, not proven optimal: the lower bound is ${lowerBound}`;
  return [
    `${algorithm}: makespan ${makespan} on ${count(servers, 'server')}${standing} (${seconds.toFixed(3)} s)`,
    instance.requests.some(({ deadline }) => deadline !== undefined) && describeDeadlines(result),
    `mean wait ${Number(result.meanWait.toPrecision(6))}, longest wait ${result.longestWait}, total completion time ${result.totalCompletion}`,
    !isExact(algorithm) && !optimal && describeRatio(result, instance),
  ]
    .filter(Boolean)
    .join('\n');
}

export const scheduleCommand = defineCommand({
  command: 'schedule <file>',
  describe: 'Schedule one instance on given servers, for the least makespan',
  builder: (yargs) =>
    yargs
      .positional('file', fileArgument)
      .options({
        servers: { ...serversFlag('The number of servers'), demandOption: true },
        algorithm: textFlag(
          'exact (the default), ilp, arrival, earliest-deadline, longest-first, heaviest-first, or your own .ts, .js or .py file that exports priority',
        ),
        param: paramFlag,
        backend: choiceFlag('The solver behind ilp [default: highs]', BACKENDS),
        'time-limit': timeLimitFlag('Seconds, after which the best so far is the answer', DEFAULT_TIME_LIMIT),
        plot: plotFlag('Draw the schedule in this .svg or .pdf file'),
        seed: seedFlag,
        'memory-limit': memoryFlag,
        json: jsonFlag,
        ...readFlags,
      })
      .example('$0 schedule instances/weighted.json --servers 2', 'Prove the least makespan')
      .example(
        '$0 schedule jobs.csv --capacity cpu=64 --servers 8 --algorithm arrival',
        'How long do jobs wait?',
      ),
  async handler(args) {
    const { servers, backend, algorithm = backend ? 'ilp' : 'exact', timeLimit, seed, memoryLimit } = args;
    if (backend && algorithm !== 'ilp')
      tell(`warning: ${nameOfSource(algorithm)} uses no back end; --backend goes with --algorithm ilp`);
    const { instance, leftOut } = await loadInstance(args.file, { ...args, deadlines: true });
    const { schedule } = await import('../scheduling/schedule.js');
    const result = await schedule(instance, {
      servers,
      algorithm,
      params: args.param,
      backend,
      timeLimit,
      seed,
      memoryLimit,
      signal: isExact(algorithm) ? interruption() : undefined,
    }).catch((error) => {
      throw error instanceof RunError
        ? new RunError(`${nameOfSource(algorithm)} on ${args.file}: ${error.message}`)
        : error;
    });
    if (result.warning) tell(`warning: ${result.warning}`);
    if (args.json) printJson({ ...result, leftOut });
    else print(describe(result, instance));
    if (result.feasible === 'no') fail(EXIT.finding);
    if (args.plot)
      await (await import('./plot.js')).writePlot(args.plot, instance, result, { timeLimit, seed });
  },
});
