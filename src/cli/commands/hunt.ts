import { join } from 'node:path';
import { formatInstance } from '../../formats/json/write-instance.js';
import { count } from '../../model/errors.js';
import { textOption } from '../../model/options.js';
import { serversOption } from '../../algorithms/options.js';
import { showInterval } from '../../report/numbers.js';
import { writeWhole } from '../../system/files.js';
import { hunt, HUNT_OPTIONS, huntSchedule, type BadCase, type BadSchedule } from '../../theory/hunt/index.js';
import { reportFailures } from '../failures.js';
import { defineCommand } from '../command.js';
import { usageError } from '../command-line.js';
import { chosenAlgorithm, COMMAND_FLAG, fileNameFor, JSON_FLAG, optionsFor } from '../flags.js';
import { EXIT, fail, interruption, print, printJson, tell } from '../output.js';

type Found = BadCase | BadSchedule;

function describe(found: Found): string {
  const ratio = found.ratio.toFixed(3);
  const against = (known: number): string =>
    `against ${known} known, on ${count(found.instance.requests.length, 'request')}`;
  if ('makespan' in found) return `ratio ${ratio}: makespan ${found.makespan} ${against(found.least.upper)}`;

  const { colors, knownColors, interval, seeds } = found;
  if (seeds === undefined) {
    // A record of a randomised rule is a mean over a few seeds.
    const about = Number.isInteger(colors) ? '' : 'about ';
    return `ratio ${about}${ratio}: ${count(Number(colors.toFixed(2)), 'color')} ${against(knownColors)}`;
  }
  const spread = interval ? `95% interval ${showInterval(interval, 3)}` : 'too steady for an interval';
  return `expected ratio ${ratio}, ${spread}: a mean of ${colors.toFixed(2)} colors over ${seeds} fresh seeds, ${against(knownColors)}`;
}

function describeRefutation(found: Found, bound: string): string {
  if (!('worstRun' in found) || !found.worstRun) return `this refutes the bound ${bound}`;
  const { colors, seed } = found.worstRun;
  return `its ${colors} colors with seed ${seed} refute, as a claim about every run, the bound ${bound}`;
}

export const command = defineCommand({
  options: {
    ...HUNT_OPTIONS,
    servers: serversOption('Hunt a priority rule, arrival by default, on this many servers'),
    command: COMMAND_FLAG,
    out: textOption('FILE', 'The file for the instance [default: in results/hunt]'),
    json: JSON_FLAG,
  },
  examples: [['hunt --problem weighted --no-categories --algorithm first-color --target 2.5']],
  async run(args) {
    const { problem, categories, servers, seed } = args;
    const { opt, fromScratch, ...common } = optionsFor(HUNT_OPTIONS, args);
    if (servers !== undefined && (opt ?? fromScratch) !== undefined)
      throw usageError(`Arguments servers and ${opt ? 'opt' : 'from-scratch'} are mutually exclusive`);
    const options = {
      ...common,
      algorithm: chosenAlgorithm(args),
      signal: interruption(),
      onRecord: (found: Found, seconds: number) => tell(`${seconds.toFixed(1)} s: ${describe(found)}`),
    };
    const result =
      servers === undefined
        ? await hunt({ ...options, opt, fromScratch })
        : await huntSchedule({ ...options, servers });

    const { algorithm, params, best, bound, refutes, steps } = result;
    const setting = `${problem}${categories ? '' : ' no categories'}${servers ? ` servers ${servers}` : ''} seed ${seed}`;
    const file = args.out ?? join('results', 'hunt', fileNameFor(algorithm, setting, args));
    const failures = reportFailures(result.failures, file.replace(/(\.json)?$/, '-failure.json'));
    if (!best) return args.json ? printJson({ steps, failures }) : print('no run finished');

    const { instance, ...figures } = best;
    writeWhole(file, formatInstance(instance));
    if (refutes) fail(EXIT.finding);
    if (args.json)
      return printJson({ algorithm, params, servers, ...figures, refutes, steps, file, failures, instance });
    print(`${describe(best)}, after ${steps} steps and shrinking`);
    if (refutes) print(describeRefutation(best, bound!));
    print(`saved as ${file}`);
  },
});
