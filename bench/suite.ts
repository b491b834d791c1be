import type { Experiment } from '../src/experiments/planning/specification.js';
import { exactCostIn, exactLowerIn } from '../src/experiments/store/records.js';
import { exactMethodRuns } from '../src/experiments/summaries/exact-methods.js';
import { isFinished, type FinishedRow, type Row } from '../src/experiments/summaries/rows.js';
import { groupBy, largest } from '../src/model/arrays.js';
import { count, InputError, unknownName } from '../src/model/errors.js';
import { toCsv, type Table } from '../src/report/table.js';
import { tabulate } from '../src/report/tables/columns.js';
import { exactMethodsTable, profileTable } from '../src/report/tables/exact-methods.js';
import { costingOf, OBJECTIVE_OPTIONS } from '../src/model/objective-options.js';
import { numberOption, switchOption, textOption, withDefault } from '../src/model/options.js';
import { defineCommand, type CliCommand } from '../src/cli/command.js';
import { emit, EXIT, fail, tell } from '../src/cli/output.js';
import { isContradicted, knownOf, readReference, widthOf, widthsTable, type Reference } from './brackets.js';
import { checkOptima, checksTable, type Check } from './certificates.js';
import { bundledExperiment, runMethods } from './methods.js';
import { countOption, printTables } from './common.js';

const EXPERIMENT = bundledExperiment('exact-methods');
const METHODS = new Map(
  EXPERIMENT.algorithms!.map((entry) => [(entry as { label?: string }).label ?? (entry as string), entry]),
);
const METHODS_FOR_COSTS = ['exact', 'highs'];

const OPTIONS = {
  ...OBJECTIVE_OPTIONS,
  timeLimit: withDefault(numberOption('Seconds for each solve'), EXPERIMENT.timeLimit!),
  methods: textOption(
    'LIST',
    `The first is the one that the others are timed against [default: ${[...METHODS.keys()]}; for a cost, ${METHODS_FOR_COSTS}]`,
  ),
  jobs: countOption('Solves at once', 1),
  reference: textOption('FILE', 'A CSV file of instance,lower,upper that no result may contradict'),
  check: switchOption('Have check verify the certificate of each optimum that exact proves'),
  checkLimit: withDefault(numberOption('Seconds for each check'), 60),
  out: textOption('FILE', 'Write every trial to this CSV file'),
};

function methodsNamed(names: readonly string[]): Experiment['algorithms'] {
  return names.map((name) => {
    if (!METHODS.has(name)) throw new InputError(unknownName('method', name, [...METHODS.keys()]));
    return METHODS.get(name)!;
  });
}

function peaksTable(rows: readonly FinishedRow[]): Table {
  const peaks = [...groupBy(rows, ({ algorithm }) => algorithm.name)].map(([method, own]) => [
    method,
    largest(own.map(({ run }) => run.seconds)).toFixed(1),
    `${largest(own.map(({ run }) => run.megabytes!))}`,
  ]);
  return { title: 'The most that a run took', header: ['Method', 'Seconds', 'MB'], rows: peaks };
}

function trialsCsv(rows: readonly FinishedRow[], checks: ReadonlyMap<Row, Check>): string {
  const trials = tabulate(rows, {
    instance: ({ instance }) => instance.label,
    method: ({ algorithm }) => algorithm.name,
    lower: ({ run }) => exactLowerIn(run),
    upper: ({ run }) => exactCostIn(run),
    seconds: ({ run }) => run.seconds,
    megabytes: ({ run }) => run.megabytes,
    evidence: ({ run }) => run.evidence,
    width_percent: widthOf,
    check: (row) => checks.get(row)?.outcome,
    check_seconds: (row) => checks.get(row)?.seconds,
  });
  return toCsv(trials);
}

function tellContradictions(rows: readonly FinishedRow[], reference: Reference): void {
  const labelsOf = (some: readonly Row[]): string[] => [
    ...new Set(some.map(({ instance }) => instance.label)),
  ];
  if (reference.length > 0) {
    const known = labelsOf(rows.filter((row) => knownOf(row, reference).length > 0));
    tell(`the reference has ${known.length} of the ${count(labelsOf(rows).length, 'instance')}`);
  }
  const wrong = labelsOf(rows.filter((row) => isContradicted(row, reference)));
  tell(`contradictions: ${wrong.join(', ') || 'none'}`);
  if (wrong.length > 0) fail(EXIT.finding);
}

/** `instances` are entries of an experiment. */
export const suiteOn = (title: string, instances: Experiment['instances']): CliCommand =>
  defineCommand({
    options: OPTIONS,
    async run(args) {
      const { objective, gamma, timeLimit, checkLimit } = args;
      const usual = costingOf({ objective, gamma }) ? METHODS_FOR_COSTS : [...METHODS.keys()];
      const algorithms = methodsNamed(args.methods?.split(',') ?? usual);
      const reference = args.reference === undefined ? [] : readReference(args.reference);
      const experiment = { ...EXPERIMENT, objective, gamma, instances, algorithms, timeLimit };
      let checks = new Map<Row, Check>();
      const rows = await runMethods(experiment, args.jobs, (stored, folder) => {
        if (args.check) checks = checkOptima(stored, folder, checkLimit);
      });

      const contestants = exactMethodRuns(rows);
      if (contestants.length === 0) throw new InputError('no method has a result');
      const done = rows.filter(isFinished);
      printTables([
        exactMethodsTable(title, contestants, timeLimit),
        ...(contestants.length > 1 ? [profileTable(title, contestants)] : []),
        widthsTable(contestants),
        peaksTable(done),
        ...(args.check ? [checksTable([...checks.values()], checkLimit)] : []),
      ]);
      if (args.out) emit(trialsCsv(done, checks), args.out);
      for (const [{ instance }, { outcome, text }] of checks) {
        if (outcome !== 'invalid') continue;
        tell(`${instance.label}: ${text}`);
        fail(EXIT.finding);
      }
      tellContradictions(done, reference);
    },
  });
