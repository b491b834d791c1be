import type { Comparison } from '../theory/compare.js';
import { count, InputError } from '../model/errors.js';
import { showRatio, showSpan } from '../report/numbers.js';
import { toCsv, toLatex, toMarkdown, toTerminal, type Table } from '../report/table.js';
import {
  choiceFlag,
  defineCommand,
  jsonFlag,
  memoryFlag,
  paramFlag,
  parseCommand,
  repeatableFlag,
  seedFlag,
  timeLimitFlag,
} from './flags.js';
import { loadFile, readFlags } from './reading.js';
import { EXIT, fail, print, printJson, tell } from './output.js';

const WRITERS = { terminal: toTerminal, markdown: toMarkdown, latex: toLatex };

/** `instance` is its name, in a file that holds several. */
type Named = Comparison & { readonly file: string; readonly instance?: string };

const nameOf = ({ file, instance }: Named): string => (instance === undefined ? file : `${file} ${instance}`);

function tableOf(named: Named): Table {
  const { problem, requests, optimum, results, note } = named;
  const standing =
    optimum.lower === optimum.upper
      ? `optimum ${optimum.upper} (proven)`
      : `optimum in ${showSpan(optimum)} (not proven)`;
  return {
    title: `${nameOf(named)}: ${problem}, ${count(requests, 'request')}, ${standing}`,
    header: ['Algorithm', 'Colors', 'Ratio', 'Bound', 'Allows', 'Verdict', 'Seconds', 'Smallest bound'],
    rows: results.map(({ algorithm, colors, ratio, bound, boundInForce, verdict, seconds }) => [
      algorithm,
      `${colors ?? '-'}`,
      ratio ? showSpan(ratio, 3) : '-',
      bound ? `${bound.ratio === undefined ? bound.formula : showRatio(bound.ratio)} (${bound.label})` : '-',
      `${bound?.allowedColors ?? '-'}`,
      verdict,
      seconds.toFixed(4),
      boundInForce && boundInForce.id !== bound!.id
        ? `allows ${boundInForce.allowedColors} (${boundInForce.label}, ours)`
        : '-',
    ]),
    notes: results
      .flatMap(({ algorithm, passes, error }) =>
        error
          ? [`${algorithm} failed: ${error.split('\n')[0]}`]
          : passes
            ? [`${algorithm} by pass: ${passes.join(' + ')}`]
            : [],
      )
      .concat(note ?? []),
  };
}

export const compareCommand = defineCommand({
  command: 'compare <files..>',
  describe: 'Set every heuristic beside the optimum and its proven bound',
  builder: (yargs) =>
    yargs
      .positional('files', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'Instance files, folders or globs',
      })
      .options({
        algorithm: repeatableFlag('A further algorithm, such as your own .ts, .js or .py file'),
        command: repeatableFlag('Your own program, with its arguments'),
        param: { ...paramFlag, describe: 'A parameter of each further algorithm, as name=value; repeatable' },
        'time-limit': timeLimitFlag('Seconds for the optimum of one instance', 10),
        seed: seedFlag,
        'memory-limit': memoryFlag,
        format: {
          ...choiceFlag('The form of the tables', ['terminal', 'markdown', 'latex', 'csv'] as const),
          default: 'terminal',
        },
        json: jsonFlag,
        ...readFlags,
      })
      .example('$0 compare instances/*.json', 'One table for each file'),
  async handler(args) {
    const [{ compare }, { findFiles }] = await Promise.all([
      import('../theory/compare.js'),
      import('../system/find-files.js'),
    ]);
    const instances: Named[] = [];
    const errors: { file: string; error: string }[] = [];
    // One bad file must not keep the others from running.
    const attempt = async <T>(file: string, action: () => T | Promise<T>): Promise<T | undefined> => {
      try {
        return await action();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        errors.push({ file, error: error.message });
        tell(`error: ${error.message}`);
        fail(EXIT.badInput);
        return undefined;
      }
    };
    const { timeLimit, seed, memoryLimit } = args;
    const algorithms = [...(args.algorithm ?? []), ...(args.command ?? []).map(parseCommand)];
    const format = args.format as keyof typeof WRITERS | 'csv';
    for (const pattern of args.files) {
      for (const file of (await attempt(pattern, () => (pattern === '-' ? ['-'] : findFiles(pattern)))) ??
        []) {
        const { parts = [], isCollection, leftOut } = (await attempt(file, () => loadFile(file, args))) ?? {};
        for (const { instance } of parts) {
          const comparison = await compare(instance, {
            timeLimit,
            seed,
            memoryLimit,
            algorithms,
            params: args.param,
          });
          const named = { file, instance: isCollection ? instance.name : undefined, ...comparison, leftOut };
          if (comparison.results.some(({ verdict, error }) => error || verdict === 'violated'))
            fail(EXIT.finding);
          // A table's note has room for the cause, but not for a traceback.
          for (const { algorithm, error } of args.json ? [] : comparison.results)
            if (error?.includes('\n')) tell(`${algorithm} on ${nameOf(named)}: ${error}`);
          if (!args.json && format !== 'csv')
            print((instances.length > 0 ? '\n' : '') + WRITERS[format](tableOf(named)));
          instances.push(named);
        }
      }
    }
    if (args.json) printJson({ instances, errors });
    else if (format === 'csv' && instances.length > 0) {
      const rows = instances.flatMap((one) =>
        tableOf(one).rows.map((row) => [nameOf(one), showSpan(one.optimum), ...row]),
      );
      print(toCsv({ header: ['Instance', 'Optimum', ...tableOf(instances[0]).header], rows }));
    }
  },
});
