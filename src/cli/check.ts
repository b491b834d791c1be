import { objectiveOfResult } from '../objectives/index.js';
import { defineCommand, fileArgument, jsonFlag, serversFlag, timeLimitFlag } from './flags.js';
import { loadInstance, readFlags } from './reading.js';
import { EXIT, fail, print, printJson } from './output.js';

const TIME_LIMIT = 60;

export const checkCommand = defineCommand({
  command: 'check <file> <result>',
  describe: 'Verify a coloring and its certificate, or a schedule, in exact arithmetic, with no solver',
  builder: (yargs) =>
    yargs
      .positional('file', fileArgument)
      .positional('result', {
        ...fileArgument,
        describe: 'What solve or schedule printed with --json, or solve --out wrote',
      })
      .options({
        'require-certificate': {
          type: 'boolean',
          describe: 'Exit with 1 unless the lower bound is verified',
        },
        'time-limit': timeLimitFlag('Seconds for the certificate', TIME_LIMIT),
        servers: serversFlag('For a schedule: the servers, in place of the number that it gives'),
        json: jsonFlag,
        ...readFlags,
      })
      .example('$0 check instances/weighted.json result.json', 'Verify a saved result'),
  async handler(args) {
    const result = (await import('../formats/json/result-json.js')).readResult(args.result);
    const objective = objectiveOfResult(args.result, result, args);
    const { instance } = await loadInstance(args.file, { ...args, ...objective.readOptions });
    const { verification, text } = objective.check(instance, result, args.timeLimit);
    if (args.json) printJson(verification);
    else print(text);
    if (!verification.valid || (args.requireCertificate && !verification.certified)) fail(EXIT.finding);
  },
});
