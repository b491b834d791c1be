import { join } from 'node:path';
import { formatInstance } from '../../formats/json/instance-json.js';
import { count } from '../../model/errors.js';
import { textOption } from '../../model/options.js';
import { serversOption } from '../../algorithms/options.js';
import { showInterval } from '../../report/numbers.js';
import { writeWhole } from '../../system/files.js';
import { hunt, HUNT_OPTIONS, huntSchedule, type BadCase } from '../../theory/hunt/index.js';
import type { ScheduleFind } from '../../theory/hunt/schedules.js';
import { reportFailures } from '../failures.js';
import { defineCommand } from '../command.js';
import { usageError } from '../command-line.js';
import { chosenAlgorithm, COMMAND_FLAG, fileNameFor, JSON_FLAG, optionsFor } from '../flags.js';
import { EXIT, fail, interruption, print, printJson, tell } from '../output.js';

function describe(found: BadCase | ScheduleFind): string {
  if ('makespan' in found)
    return `ratio ${found.ratio.toFixed(3)}: makespan ${found.makespan} against ${found.least.upper} known, on ${count(found.instance.requests.length, 'request')}`;
  const { ratio, colors, knownColors, instance, interval, seeds } = found;
  const size = `against ${knownColors} known, on ${count(instance.requests.length, 'request')}`;
  if (seeds === undefined)
    return `ratio ${Number.isInteger(colors) ? '' : 'about '}${ratio.toFixed(3)}: ${count(Number(colors.toFixed(2)), 'color')} ${size}`;
  const spread = interval ? `95% interval ${showInterval(interval, 3)}` : 'too steady for an interval';
  return `expected ratio ${ratio.toFixed(3)}, ${spread}: a mean of ${colors.toFixed(2)} colors over ${seeds} fresh seeds, ${size}`;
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
      onRecord: (found: BadCase | ScheduleFind, seconds: number) =>
        tell(`${seconds.toFixed(1)} s: ${describe(found)}`),
    };
    const result = await (servers === undefined
      ? hunt({ ...options, opt, fromScratch })
      : huntSchedule({ ...options, servers }));
    const { algorithm, params, best, refutes } = result;
    const setting = `${problem}${categories ? '' : ' no categories'}${servers ? ` servers ${servers}` : ''} seed ${seed}`;
    const file = args.out ?? join('results', 'hunt', fileNameFor(algorithm, setting, args));
    const failures = reportFailures(result.failures, file.replace(/(\.json)?$/, '-failure.json'));
    if (!best) return args.json ? printJson({ steps: result.steps, failures }) : print('no run finished');

    const { instance, ...figures } = best;
    writeWhole(file, formatInstance(instance));
    if (refutes) fail(EXIT.finding);
    if (args.json)
      printJson({
        algorithm,
        params,
        servers,
        ...figures,
        refutes,
        steps: result.steps,
        file,
        failures,
        instance,
      });
    else
      print(
        `${describe(best)}, after ${result.steps} steps and shrinking\n${refutes ? `${'worstRun' in best && best.worstRun ? `its ${best.worstRun.colors} colors with seed ${best.worstRun.seed} refute, as a claim about every run,` : 'this refutes'} the bound ${result.bound}\n` : ''}saved as ${file}`,
      );
  },
});
