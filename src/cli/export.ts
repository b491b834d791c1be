import { locate } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { objectiveOf } from '../objectives/index.js';
import type { Objective } from '../objectives/objective.js';
import { choiceFlag, defineCommand, fileArgument, serversFlag, textFlag } from './flags.js';
import { loadInstance, readFlags, requireOtherFile } from './reading.js';
import { emit, note, tell } from './output.js';

async function toCsv(instance: Instance): Promise<string> {
  const { k, h } = instance;
  const limits =
    typeof h === 'object'
      ? Object.entries(h)
          .map(([category, limit]) => `${category}=${limit}`)
          .join(',')
      : h;
  const flags = [
    k !== undefined && `--k ${k}`,
    limits !== undefined && `--h ${JSON.stringify(limits)}`,
  ].filter(Boolean);
  if (flags.length > 0) note(`a table does not hold the limits; read it back with ${flags.join(' ')}`);
  if (instance.knownAssignment) note('a table does not hold the knownAssignment');
  return (await import('../formats/tables/write-csv.js')).formatInstanceCsv(instance);
}

async function toModel(
  file: string,
  instance: Instance,
  format: 'lp' | 'mps',
  objective: Objective,
): Promise<string> {
  const { text, safe } = await objective.exportModel(instance, format).catch((error) => {
    throw locate(error, file);
  });
  if (!safe)
    tell(
      'warning: these weights are finer than the tolerance of most solvers, which may accept a slight overload',
    );
  return text;
}

export const exportCommand = defineCommand({
  command: 'export <file>',
  describe: 'Print the ILP for another solver, or the instance in another form',
  builder: (yargs) =>
    yargs
      .positional('file', fileArgument)
      .options({
        format: { ...choiceFlag('What to print', ['lp', 'mps', 'json', 'csv'] as const), demandOption: true },
        servers: serversFlag('The ILP of the least makespan on this many servers'),
        out: textFlag('Write to this file'),
        ...readFlags,
      })
      .example('$0 export instances/weighted.json --format lp --out model.lp', 'For glpsol --lp model.lp'),
  async handler(args) {
    const { file, format, out } = args;
    const objective = objectiveOf(args);
    requireOtherFile('out', out, file);
    const { instance } = await loadInstance(file, { ...args, ...objective.readOptions });
    if (format === 'json')
      emit((await import('../formats/json/instance-json.js')).formatInstance(instance), out);
    else
      emit(format === 'csv' ? await toCsv(instance) : await toModel(file, instance, format, objective), out);
  },
});
