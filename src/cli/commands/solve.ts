import { builtInNamed } from '../../algorithms/built-in.js';
import { nameOfSource } from '../../algorithms/plugins/source.js';
import { secondsSince, solve, SOLVE_OPTIONS, sourceOf, type Result } from '../../algorithms/solve.js';
import type { Progress } from '../../exact/control.js';
import type { ReadInstance } from '../../formats/settle.js';
import { count } from '../../model/errors.js';
import { describeEvidence } from '../../model/evidence.js';
import { countColors, type Instance } from '../../model/instance.js';
import { textOption } from '../../model/options.js';
import { defineCommand } from '../command.js';
import { chosenAlgorithm, COMMAND_FLAG, INSTANCE_FILE, JSON_FLAG, optionsFor, plotFlag } from '../flags.js';
import { emit, EXIT, fail, interruption, print, printJson, tell, warn } from '../output.js';
import { loadInstance, READ_FLAGS, requireOtherFile } from '../reading.js';
import { naming, warnOfIdleBackend, writePlot } from '../single-run.js';

/** A solve shows its bracket once it has run this many seconds. */
const QUIET_SECONDS = 1;

function describeOptimality({ colors, lowerBound, optimal }: Result, { knownAssignment }: Instance): string {
  if (optimal) return 'proven optimal';
  const known = knownAssignment ? countColors(knownAssignment) : Infinity;
  const upper = Math.min(colors, known);
  const optimum = upper === lowerBound ? `${upper}` : `in [${lowerBound}, ${upper}]`;
  return `${known < colors ? 'more than the knownAssignment uses' : 'not proven optimal'}: the optimum is ${optimum}`;
}

function describe(result: Result, instance: Instance): string {
  const { algorithm, colors, lowerBound, seconds, passes, evidence } = result;
  return [
    `${algorithm}: ${count(colors, 'server')}, ${describeOptimality(result, instance)} (${seconds.toFixed(3)} s)`,
    ...(passes ? [`colors by pass: ${passes.join(' + ')}`] : []),
    `lower bound ${lowerBound}, from ${describeEvidence(evidence)}`,
  ].join('\n');
}

/** Problem 2: whether `servers` are enough. */
function decisionOf({ colors, lowerBound }: Result, servers: number): 'yes' | 'no' | 'undecided' {
  if (colors <= servers) return 'yes';
  return lowerBound > servers ? 'no' : 'undecided';
}

function bracketDisplay(): { onProgress(progress: Progress): void; stop(): void } {
  const started = performance.now();
  let bracket: string | undefined;
  let isQuiet = true;
  const show = (): void => {
    if (bracket && !isQuiet) tell(`${secondsSince(started).toFixed(1)} s: the optimum is in ${bracket}`);
  };
  const timer = setTimeout(() => {
    isQuiet = false;
    show();
  }, 1000 * QUIET_SECONDS);
  return {
    onProgress({ lowerBound, colors }) {
      bracket = `[${lowerBound}, ${colors}]`;
      show();
    },
    stop: () => clearTimeout(timer),
  };
}

async function writePlacement(path: string, read: ReadInstance, result: Result): Promise<void> {
  const { writeCsv } = await import('../../formats/csv/write-csv.js');
  const rows = read.instance.requests.map(({ id }, index) => {
    const { line, label } = read.originOf(index);
    return [line, label ?? id, result.assignment[index]];
  });
  emit(writeCsv([['line', 'id', 'server'], ...rows]), path);
}

export const command = defineCommand({
  positionals: { file: INSTANCE_FILE },
  options: {
    ...SOLVE_OPTIONS,
    command: COMMAND_FLAG,
    out: textOption('FILE', 'Write the result to this JSON file, and a large proof to a file beside it'),
    plot: plotFlag('Draw the timeline in this .svg or .pdf file; a heuristic is set beside the optimum'),
    placement: textOption('FILE', "Write each request's line, id and server to this CSV file"),
    json: JSON_FLAG,
    ...READ_FLAGS,
  },
  examples: [
    ['solve instances/weighted.json', 'Prove the optimum'],
    [
      'solve instances/requests.csv --k 10 --h 6 --algorithm first-color --json',
      'Run a heuristic on a table',
    ],
  ],
  async run(args) {
    const algorithm = chosenAlgorithm(args);
    const source = sourceOf({ ...args, algorithm });
    const name = nameOfSource(source);
    warnOfIdleBackend(name, args.backend);
    if (args.jobs > 1 && name !== 'exact') warn(`${name} uses one core; --jobs goes with exact`);
    requireOtherFile('out', args.out, args.file);
    requireOtherFile('placement', args.placement, args.file);
    const loaded = await loadInstance(args.file, args);
    const { instance, leftOut } = loaded;

    // A heuristic has no best so far, so Ctrl-C simply ends it.
    const signal = builtInNamed(source)?.kind === 'exact' ? interruption() : undefined;
    const { onProgress, stop } = bracketDisplay();
    const solving = solve(instance, { ...optionsFor(SOLVE_OPTIONS, args), algorithm, signal, onProgress });
    const result = await naming(name, args.file, solving).finally(stop);

    if (result.warning) warn(result.warning);
    const enough = args.colors === undefined ? undefined : decisionOf(result, args.colors);
    const json = { ...result, enough, leftOut };
    if (args.out !== undefined && args.out !== '-') {
      const { writeResult } = await import('../../formats/json/result-json.js');
      const proofFile = writeResult(args.out, json);
      if (proofFile) tell(`wrote the proof to ${proofFile}`);
    }
    const decision = enough ? `\nenough with ${count(args.colors!, 'server')}? ${enough}` : '';
    if (args.json || args.out === '-') printJson(json);
    else print(describe(result, instance) + decision);
    if (enough === 'no') fail(EXIT.finding);
    if (args.placement !== undefined) await writePlacement(args.placement, loaded, result);
    if (args.plot) await writePlot(args.plot, instance, result, args);
  },
});
