import { basename } from 'node:path';
import { contestantsOf, isRefuted } from '../src/experiments/summaries/exact-methods.js';
import { isMeasured, type Measured } from '../src/experiments/summaries/rows.js';
import { readText } from '../src/formats/text/text.js';
import { groupBy, largest } from '../src/model/arrays.js';
import { InputError, unknownName } from '../src/model/errors.js';
import { toCsv } from '../src/report/table.js';
import { exactMethodsTable, profileTable } from '../src/report/tables/exact-methods.js';
import { defineCommand, numberFlag, textFlag, timeLimitFlag } from '../src/cli/flags.js';
import { emit, EXIT, fail, printTables, tell } from '../src/cli/output.js';
import { bundledExperiment, runMethods } from './methods.js';

const EXPERIMENT = bundledExperiment('exact-methods');
const METHODS = new Map(
  EXPERIMENT.algorithms!.map((entry) => [(entry as { label?: string }).label ?? (entry as string), entry]),
);

/** The instances on which two brackets, the reference's among them, have no value in common. */
function contradictions(rows: readonly Measured[], reference: string | undefined): Set<string> {
  const known = reference
    ? readText(reference, (text) =>
        text
          .trim()
          .split('\n')
          .slice(1)
          .map((line) => line.split(',')),
      )
    : [];
  const isAgainstReference = ({ instance, run }: Measured): boolean =>
    known.some(
      ([name, lower, upper]) =>
        `/${instance.label}`.endsWith(`/${name}`) &&
        (run.colors < Number(lower) || run.lower! > Number(upper)),
    );
  return new Set(
    rows.filter((row) => isRefuted(row) || isAgainstReference(row)).map(({ instance }) => instance.label),
  );
}

export const suiteCommand = defineCommand({
  command: '$0 <folder>',
  describe: 'The exact methods side by side on a folder of instances',
  builder: (yargs) =>
    yargs.positional('folder', { type: 'string', demandOption: true }).options({
      'time-limit': timeLimitFlag('Seconds for each solve', EXPERIMENT.timeLimit!),
      methods: {
        ...textFlag('The first is the one that the others are timed against'),
        default: [...METHODS.keys()].join(','),
      },
      jobs: { ...numberFlag('jobs', 'Solves at once', { least: 1, whole: true }), default: 1 },
      reference: textFlag('A CSV file of instance,lower,upper that no result may contradict'),
      out: textFlag('Write every trial to this CSV file'),
    }),
  async handler({ folder, timeLimit, jobs, reference, out, methods }) {
    const algorithms = methods.split(',').map((method) => {
      if (!METHODS.has(method)) throw new InputError(unknownName('method', method, [...METHODS.keys()]));
      return METHODS.get(method)!;
    });
    const rows = await runMethods({ ...EXPERIMENT, instances: [folder], algorithms, timeLimit }, jobs);
    const [contestants, done] = [contestantsOf(rows), rows.filter(isMeasured)];
    const peaks = [...groupBy(done, ({ algorithm }) => algorithm.name)].map(([method, own]) => [
      method,
      largest(own.map(({ run }) => run.seconds)).toFixed(1),
      `${largest(own.map(({ run }) => run.megabytes!))}`,
    ]);
    printTables([
      exactMethodsTable(basename(folder), contestants, timeLimit),
      ...(contestants.length > 1 ? [profileTable(basename(folder), contestants)] : []),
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
