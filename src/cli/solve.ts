import { builtInNamed } from '../algorithms/built-in.js';
import { sourceOf, DEFAULT_TIME_LIMIT, secondsSince, solve, type Result } from '../algorithms/solve.js';
import { nameOfSource } from '../algorithms/plugins/source.js';
import { BACKENDS } from '../exact/ilp/backend.js';
import { writeCsv } from '../formats/tables/write-csv.js';
import { RULES } from '../heuristics/rules.js';
import { count, RunError } from '../model/errors.js';
import { describeEvidence } from '../model/evidence.js';
import { countColors, type Instance } from '../model/instance.js';
import {
  choiceFlag,
  chosenAlgorithm,
  commandFlag,
  defineCommand,
  fileArgument,
  jsonFlag,
  memoryFlag,
  numberFlag,
  paramFlag,
  plotFlag,
  seedFlag,
  textFlag,
  timeLimitFlag,
} from './flags.js';
import { loadInstance, readFlags, requireOtherFile } from './reading.js';
import { emit, EXIT, fail, interruption, print, printJson, tell } from './output.js';

/** A solve shows its bracket once it has run this many seconds. */
const QUIET_SECONDS = 1;

function describe(
  { algorithm, colors, lowerBound, optimal, seconds, passes, evidence }: Result,
  { knownAssignment }: Instance,
): string {
  const known = knownAssignment ? countColors(knownAssignment) : Infinity;
  const upper = Math.min(colors, known);
  const optimum = upper === lowerBound ? `${upper}` : `in [${lowerBound}, ${upper}]`;
  const standing = optimal
    ? 'proven optimal'
    : `${known < colors ? 'more than the knownAssignment uses' : 'not proven optimal'}: the optimum is ${optimum}`;
  return [
    `${algorithm}: ${count(colors, 'server')}, ${standing} (${seconds.toFixed(3)} s)`,
    ...(passes ? [`colors by pass: ${passes.join(' + ')}`] : []),
    `lower bound ${lowerBound}, from ${describeEvidence(evidence)}`,
  ].join('\n');
}

/** Problem 2: whether `servers` are enough. */
function decisionOf({ colors, lowerBound }: Result, servers: number): 'yes' | 'no' | 'undecided' {
  return colors <= servers ? 'yes' : lowerBound > servers ? 'no' : 'undecided';
}

export const solveCommand = defineCommand({
  command: 'solve <file>',
  describe: 'Color one instance, with a lower bound and its evidence',
  builder: (yargs) =>
    yargs
      .positional('file', fileArgument)
      .options({
        algorithm: textFlag(
          'exact (the default), ilp, backtracking, greedy, first-color, three-pass, a baseline such as next-fit, or your own .ts, .js or .py file',
        ),
        command: commandFlag,
        param: paramFlag,
        rule: choiceFlag("Greedy's rule of choice", RULES),
        backend: choiceFlag('The solver behind ilp [default: highs]', BACKENDS),
        'time-limit': timeLimitFlag('Seconds, after which the best so far is the answer', DEFAULT_TIME_LIMIT),
        colors: numberFlag(
          'colors',
          'Problem 2: aim the search at whether this many are enough, and stop at the answer',
          {
            whole: true,
          },
        ),
        jobs: numberFlag('jobs', 'Cores for exact; only one repeats from its seed [default: 1]', {
          least: 1,
          whole: true,
        }),
        out: textFlag('Write the result to this JSON file, and a large proof to a file beside it'),
        plot: plotFlag('Draw the timeline in this .svg or .pdf file; a heuristic is set beside the optimum'),
        placement: textFlag("Write each request's line, id and server to this CSV file"),
        seed: seedFlag,
        'memory-limit': memoryFlag,
        json: jsonFlag,
        ...readFlags,
      })
      .example('$0 solve instances/weighted.json', 'Prove the optimum')
      .example(
        '$0 solve instances/requests.csv --k 10 --h 6 --algorithm first-color --json',
        'Run a heuristic on a table',
      ),
  async handler(args) {
    const { rule, backend, colors: servers, timeLimit, seed, memoryLimit } = args;
    const algorithm = sourceOf({ algorithm: chosenAlgorithm(args), rule, backend });
    const name = nameOfSource(algorithm);
    if (backend && name !== 'ilp')
      tell(`warning: ${name} uses no back end; --backend goes with --algorithm ilp`);
    const isExact = builtInNamed(algorithm)?.kind === 'exact';
    if ((args.jobs ?? 1) > 1 && name !== 'exact')
      tell(`warning: ${name} uses one core; --jobs goes with exact`);
    requireOtherFile('out', args.out, args.file);
    requireOtherFile('placement', args.placement, args.file);
    const { instance, originOf, leftOut } = await loadInstance(args.file, args);

    let bracket = '';
    const started = performance.now();
    const show = (): void => tell(`${secondsSince(started).toFixed(1)} s: the optimum is in ${bracket}`);
    let quiet = true;
    const timer = setTimeout(() => {
      quiet = false;
      if (bracket) show();
    }, 1000 * QUIET_SECONDS);
    const result = await solve(instance, {
      algorithm,
      params: args.param,
      backend,
      timeLimit,
      seed,
      memoryLimit,
      jobs: args.jobs,
      colors: servers,
      // A heuristic has no best so far, so Ctrl-C simply ends it.
      signal: isExact ? interruption() : undefined,
      onProgress({ lowerBound, colors }) {
        bracket = `[${lowerBound}, ${colors}]`;
        if (!quiet) show();
      },
    })
      .catch((error) => {
        throw error instanceof RunError ? new RunError(`${name} on ${args.file}: ${error.message}`) : error;
      })
      .finally(() => clearTimeout(timer));

    if (result.warning) tell(`warning: ${result.warning}`);
    const enough = servers === undefined ? undefined : decisionOf(result, servers);
    const whole = { ...result, enough, leftOut };
    if (args.out !== undefined && args.out !== '-') {
      const proof = (await import('../formats/json/result-json.js')).writeResult(args.out, whole);
      if (proof) tell(`wrote the proof to ${proof}`);
    }
    if (args.json || args.out === '-') printJson(whole);
    else
      print(
        describe(result, instance) + (enough ? `\nenough with ${count(servers!, 'server')}? ${enough}` : ''),
      );
    if (enough === 'no') fail(EXIT.finding);
    if (args.placement !== undefined) {
      const rows = instance.requests.map(({ id }, index) => {
        const { line, label } = originOf(index);
        return [line, label ?? id, result.assignment[index]];
      });
      emit(writeCsv([['line', 'id', 'server'], ...rows]), args.placement);
    }
    if (args.plot)
      await (await import('./plot.js')).writePlot(args.plot, instance, result, { timeLimit, seed });
  },
});
