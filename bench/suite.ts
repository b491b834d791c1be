import type { Experiment } from '../src/experiments/planning/specification.js';
import { exactMethodRuns, isRefuted } from '../src/experiments/summaries/exact-methods.js';
import { isFinished, type FinishedRow } from '../src/experiments/summaries/rows.js';
import { readText } from '../src/formats/text/text.js';
import { groupBy, largest } from '../src/model/arrays.js';
import { InputError, unknownName } from '../src/model/errors.js';
import { toCsv } from '../src/report/table.js';
import { exactMethodsTable, profileTable } from '../src/report/tables/exact-methods.js';
import { numberOption, textOption, withDefault } from '../src/model/options.js';
import { defineCommand, type CliCommand } from '../src/cli/command.js';
import { emit, EXIT, fail, tell } from '../src/cli/output.js';
import { bundledExperiment, runMethods } from './methods.js';
import { countOption, printTables } from './common.js';

const EXPERIMENT = bundledExperiment('exact-methods');
const METHODS = new Map(
  EXPERIMENT.algorithms!.map((entry) => [(entry as { label?: string }).label ?? (entry as string), entry]),
);

/** The instances on which two brackets, the reference's among them, have no value in common. */
function contradictions(rows: readonly FinishedRow[], reference: string | undefined): Set<string> {
  const known = reference
    ? readText(reference, (text) =>
        text
          .trim()
          .split('\n')
          .slice(1)
          .map((line) => line.split(',')),
      )
    : [];
  const isAgainstReference = ({ instance, run }: FinishedRow): boolean =>
    known.some(
      ([name, lower, upper]) =>
        `/${instance.label}`.endsWith(`/${name}`) &&
        (run.colors < Number(lower) || run.lower! > Number(upper)),
    );
  return new Set(
    rows.filter((row) => isRefuted(row) || isAgainstReference(row)).map(({ instance }) => instance.label),
  );
}

/** `instances` are entries of an experiment. */
export const suiteOn = (title: string, instances: Experiment['instances']): CliCommand =>
  defineCommand({
    options: {
      timeLimit: withDefault(numberOption('Seconds for each solve'), EXPERIMENT.timeLimit!),
      methods: withDefault(
        textOption('LIST', 'The first is the one that the others are timed against'),
        [...METHODS.keys()].join(','),
      ),
      jobs: countOption('Solves at once', 1),
      reference: textOption('FILE', 'A CSV file of instance,lower,upper that no result may contradict'),
      out: textOption('FILE', 'Write every trial to this CSV file'),
    },
    async run({ timeLimit, jobs, reference, out, methods }) {
      const algorithms = methods.split(',').map((method) => {
        if (!METHODS.has(method)) throw new InputError(unknownName('method', method, [...METHODS.keys()]));
        return METHODS.get(method)!;
      });
      const rows = await runMethods({ ...EXPERIMENT, instances, algorithms, timeLimit }, jobs);
      const contestants = exactMethodRuns(rows);
      const done = rows.filter(isFinished);
      const peaks = [...groupBy(done, ({ algorithm }) => algorithm.name)].map(([method, own]) => [
        method,
        largest(own.map(({ run }) => run.seconds)).toFixed(1),
        `${largest(own.map(({ run }) => run.megabytes!))}`,
      ]);
      printTables([
        exactMethodsTable(title, contestants, timeLimit),
        ...(contestants.length > 1 ? [profileTable(title, contestants)] : []),
        { title: 'The most that a run took', header: ['Method', 'Seconds', 'MB'], rows: peaks },
      ]);
      const trials = done.map(({ instance, algorithm, run }) =>
        [instance.label, algorithm.name, run.lower, run.colors, run.seconds, run.megabytes, run.evidence].map(
          String,
        ),
      );
      if (out)
        emit(
          toCsv({
            header: ['instance', 'method', 'lower', 'upper', 'seconds', 'megabytes', 'evidence'],
            rows: trials,
          }),
          out,
        );
      const wrong = [...contradictions(done, reference)];
      tell(`contradictions: ${wrong.join(', ') || 'none'}`);
      if (wrong.length > 0) fail(EXIT.finding);
    },
  });
