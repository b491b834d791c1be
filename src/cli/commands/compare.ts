import { count, InputError } from '../../model/errors.js';
import { choiceOption, listOption, withDefault } from '../../model/options.js';
import { showRatio, showSpan } from '../../report/numbers.js';
import { toCsv, toLatex, toMarkdown, toTerminal, type Table } from '../../report/table.js';
import { findFiles } from '../../system/find-files.js';
import { compare, COMPARE_OPTIONS, type Compared, type Comparison } from '../../theory/compare.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, optionsFor, parseCommand } from '../flags.js';
import { EXIT, fail, print, printJson, tell } from '../output.js';
import { loadFile, READ_FLAGS } from '../reading.js';

const WRITERS = { terminal: toTerminal, markdown: toMarkdown, latex: toLatex };
const HEADER = ['Algorithm', 'Colors', 'Ratio', 'Bound', 'Allows', 'Verdict', 'Seconds', 'Smallest bound'];

/** `instance` is its name, in a file that holds several. */
type NamedComparison = Comparison & { readonly file: string; readonly instance?: string };

function nameOf({ file, instance }: NamedComparison): string {
  return instance === undefined ? file : `${file} ${instance}`;
}

function showBound({ ratio, formula, label }: NonNullable<Compared['bound']>): string {
  return `${ratio === undefined ? formula : showRatio(ratio)} (${label})`;
}

function rowOf({ algorithm, colors, ratio, bound, boundInForce, verdict, seconds }: Compared): string[] {
  const hasSmallerBound = boundInForce !== undefined && boundInForce.id !== bound!.id;
  return [
    algorithm,
    `${colors ?? '-'}`,
    ratio ? showSpan(ratio, 3) : '-',
    bound ? showBound(bound) : '-',
    `${bound?.allowedColors ?? '-'}`,
    verdict,
    seconds.toFixed(4),
    hasSmallerBound ? `allows ${boundInForce.allowedColors} (${boundInForce.label}, ours)` : '-',
  ];
}

function notesOn({ algorithm, passes, error }: Compared): string[] {
  if (error) return [`${algorithm} failed: ${error.split('\n')[0]}`];
  return passes ? [`${algorithm} by pass: ${passes.join(' + ')}`] : [];
}

function tableOf(comparison: NamedComparison): Table {
  const { problem, requests, optimum, results, note } = comparison;
  const isProven = optimum.lower === optimum.upper;
  const known = isProven ? `${optimum.upper} (proven)` : `in ${showSpan(optimum)} (not proven)`;
  return {
    title: `${nameOf(comparison)}: ${problem}, ${count(requests, 'request')}, optimum ${known}`,
    header: HEADER,
    rows: results.map(rowOf),
    notes: results.flatMap(notesOn).concat(note ?? []),
  };
}

function toOneCsv(comparisons: readonly NamedComparison[]): string {
  const rows = comparisons.flatMap((one) =>
    one.results.map((result) => [nameOf(one), showSpan(one.optimum), ...rowOf(result)]),
  );
  return toCsv({ header: ['Instance', 'Optimum', ...HEADER], rows });
}

/** A table's note has room for the cause of a failure, but not for its traceback. */
function tellTracebacks(comparison: NamedComparison): void {
  for (const { algorithm, error } of comparison.results)
    if (error?.includes('\n')) tell(`${algorithm} on ${nameOf(comparison)}: ${error}`);
}

export const command = defineCommand({
  positionals: { files: { help: 'Instance files, folders or globs', isList: true } },
  options: {
    ...COMPARE_OPTIONS,
    command: listOption('LINE', 'Your own program, with its arguments'),
    format: withDefault(
      choiceOption(['terminal', 'markdown', 'latex', 'csv'], 'The form of the tables'),
      'terminal',
    ),
    json: JSON_FLAG,
    ...READ_FLAGS,
  },
  examples: [['compare instances/*.json', 'One table for each file']],
  async run(args) {
    const { format, json } = args;
    const algorithms = [...(args.algorithms ?? []), ...(args.command ?? []).map(parseCommand)];
    const options = { ...optionsFor(COMPARE_OPTIONS, args), algorithms };
    const comparisons: NamedComparison[] = [];
    const errors: { file: string; error: string }[] = [];

    /** One bad file must not keep the others from running. */
    async function attempt<T>(file: string, action: () => T | Promise<T>): Promise<T | undefined> {
      try {
        return await action();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        errors.push({ file, error: error.message });
        tell(`error: ${error.message}`);
        fail(EXIT.badInput);
      }
    }

    async function compareFile(file: string): Promise<void> {
      const reading = await attempt(file, () => loadFile(file, args));
      if (!reading) return;
      for (const { instance } of reading.parts) {
        const name = reading.isCollection ? instance.name : undefined;
        const compared = await compare(instance, options);
        const comparison = { file, instance: name, ...compared, leftOut: reading.leftOut };
        if (comparison.results.some(({ verdict, error }) => error || verdict === 'violated'))
          fail(EXIT.finding);
        if (!json) tellTracebacks(comparison);
        if (!json && format !== 'csv')
          print((comparisons.length > 0 ? '\n' : '') + WRITERS[format](tableOf(comparison)));
        comparisons.push(comparison);
      }
    }

    for (const pattern of args.files) {
      const files = pattern === '-' ? ['-'] : await attempt(pattern, () => findFiles(pattern));
      for (const file of files ?? []) await compareFile(file);
    }
    if (json) printJson({ instances: comparisons, errors });
    else if (format === 'csv' && comparisons.length > 0) print(toOneCsv(comparisons));
  },
});
