import { isFinished, type FinishedRow } from '../src/experiments/summaries/rows.js';
import { findGenerator } from '../src/generators/index.js';
import { groupBy } from '../src/model/arrays.js';
import { spanOf } from '../src/model/schedule.js';
import type { MakespanBracket } from '../src/scheduling/exact/bracket.js';
import { firstBracket } from '../src/scheduling/schedule.js';
import type { Tick } from '../src/scheduling/ticks.js';
import { numberOption, textOption, withDefault } from '../src/model/options.js';
import { defineCommand } from '../src/cli/command.js';
import { EXIT, fail, tell } from '../src/cli/output.js';
import { loadCpSat, narrowByCpSat } from './cp-sat.js';
import { bundledExperiment, runMethods } from './methods.js';
import { countOption, printTables } from './common.js';

const EXPERIMENT = bundledExperiment('schedules');

/** A bracket on the least makespan. Without a schedule in time its upper end is infinite, and with a proof of that both are. */
type Outcome = readonly [lower: number, upper: number];

function outcomeOfRun({ run: { schedule, lower } }: FinishedRow): Outcome {
  return [schedule!.feasible === 'no' ? Infinity : lower!, schedule!.late > 0 ? Infinity : schedule!.span];
}

function outcomeOf({ workload, lower, makespan, lateness, impossible }: MakespanBracket): Outcome {
  const span = (tick: Tick): number => spanOf(workload.instance, workload.timeOf(tick));
  return [impossible ? Infinity : span(lower), lateness > 0 ? Infinity : span(makespan)];
}

function bracketOf({ group: { source, servers }, instance }: FinishedRow): MakespanBracket {
  const { generator, options } = source as { generator: string; options: Record<string, unknown> };
  return firstBracket(
    findGenerator(generator).generate(options, instance.seed, () => {}),
    servers!,
  );
}

export const command = defineCommand({
  options: {
    timeLimit: withDefault(numberOption('Seconds for each solve'), EXPERIMENT.timeLimit!),
    jobs: countOption('Solves at once', 1),
    cpSat: textOption('FOLDER', 'Measure CP-SAT too: the folder of an installed or-tools-wasm'),
  },
  async run({ timeLimit, jobs, cpSat: folder }) {
    const cpSat = folder === undefined ? undefined : await loadCpSat(folder);
    const rows = (await runMethods({ ...EXPERIMENT, timeLimit }, jobs)).filter(isFinished);
    const trials: { label: string; size: number; outcomes: Map<string, Outcome> }[] = [];
    for (const [{ label }, own] of groupBy(rows, ({ instance }) => instance)) {
      const bracket = bracketOf(own[0]);
      const outcomes = new Map(own.map((row) => [row.algorithm.name, outcomeOfRun(row)]));
      outcomes.set('lists and simple bounds', outcomeOf(bracket));
      if (cpSat && bracket.isOpen) await narrowByCpSat(cpSat, bracket, timeLimit);
      if (cpSat) outcomes.set('cp-sat', outcomeOf(bracket));
      tell(`${label}: ${[...outcomes].map(([method, outcome]) => `${method} [${outcome}]`).join(', ')}`);
      trials.push({ label, size: own[0].optimum.facts.n, outcomes });
    }
    const sizes = [...new Set(trials.map(({ size }) => size))];
    const lines = [...trials[0].outcomes.keys()].map((method) => {
      const own = trials.flatMap(({ size, outcomes }) => {
        const [lower, upper] = outcomes.get(method) ?? [0, Infinity];
        return { size, isProved: lower === upper, upper, exact: outcomes.get('exact')![1] };
      });
      const counts = [
        ...sizes.map((size) => own.filter((trial) => trial.isProved && trial.size === size)),
        own.filter(({ isProved }) => isProved),
        own.filter(({ isProved, upper }) => isProved && upper === Infinity),
        own.filter(({ upper, exact }) => exact < upper),
        own.filter(({ upper, exact }) => exact > upper),
      ];
      return [method, ...counts.map(({ length }) => `${length}`)];
    });
    printTables([
      {
        title: `Proofs on ${trials.length} instances, at ${timeLimit} s each`,
        header: [
          'Method',
          ...sizes.map((size) => `n = ${size}`),
          'All',
          'Of them "no"',
          'exact shorter',
          'exact longer',
        ],
        rows: lines,
      },
    ]);
    const wrong = trials.filter(({ outcomes }) =>
      [...outcomes.values()].some(([lower]) => [...outcomes.values()].some(([, upper]) => lower > upper)),
    );
    tell(`contradictions: ${wrong.map(({ label }) => label).join(', ') || 'none'}`);
    if (wrong.length > 0) fail(EXIT.finding);
  },
});
