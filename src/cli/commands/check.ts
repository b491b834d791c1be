import { serversOption } from '../../algorithms/options.js';
import { readResult } from '../../formats/json/result-json.js';
import { OBJECTIVE_NAMES, OBJECTIVE_OPTIONS } from '../../model/objective-options.js';
import { numberOption, switchOption, withDefault } from '../../model/options.js';
import { objectiveOfResult } from '../../objectives/index.js';
import { defineCommand } from '../command.js';
import { INSTANCE_FILE, JSON_FLAG } from '../flags.js';
import { EXIT, fail, print, printJson } from '../output.js';
import { loadInstance, READ_FLAGS } from '../reading.js';

export const command = defineCommand({
  positionals: {
    file: INSTANCE_FILE,
    result: { help: 'What solve or schedule printed with --json, or solve --out wrote' },
  },
  options: {
    requireCertificate: switchOption('Exit with 1 unless the lower bound is verified'),
    timeLimit: withDefault(numberOption('Seconds for the certificate'), 60),
    servers: serversOption('For a schedule: the servers, in place of the number that it gives'),
    ...OBJECTIVE_OPTIONS,
    objective: {
      ...OBJECTIVE_OPTIONS.objective,
      help: `The objective of a result that names none (${OBJECTIVE_NAMES.join(', ')})`,
    },
    json: JSON_FLAG,
    ...READ_FLAGS,
  },
  examples: [['check instances/weighted.json result.json', 'Verify a saved result']],
  async run(args) {
    const claims = readResult(args.result, args.objective);
    const objective = objectiveOfResult(args.result, claims, args);
    const { instance } = await loadInstance(args.file, { ...args, ...objective.readOptions });
    const { verification, text } = objective.check(instance, claims, args.timeLimit);
    if (args.json) printJson(verification);
    else print(text);
    if (!verification.valid || (args.requireCertificate && !verification.certified)) fail(EXIT.finding);
  },
});
