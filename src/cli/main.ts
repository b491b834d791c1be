#!/usr/bin/env node
import yargs from 'yargs';
import { InputError, messageOf, RunError } from '../model/errors.js';
import { VERSION } from '../system/package.js';
import { checkCommand } from './check.js';
import { compareCommand } from './compare.js';
import { exportCommand } from './export.js';
import { disguiseDash, revealDash } from './flags.js';
import { generateCommand } from './generate.js';
import { EXIT, fail, tell } from './output.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { solveCommand } from './solve.js';

const COMMANDS = [
  solveCommand,
  compareCommand,
  checkCommand,
  generateCommand,
  exportCommand,
  runCommand,
  reportCommand,
];

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A closed pipe, as after `| head`, is no error.
  if (error.code === 'EPIPE') process.exit();
  tell(`error: cannot write the output: ${error.message}`);
  process.exit(EXIT.badInput);
});
process.stderr.on('error', () => {});

try {
  await yargs(process.argv.slice(2).map(disguiseDash))
    .scriptName('infostation')
    .usage('$0 <command>\n\nSets approximate against exact server allocation.')
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .middleware((args) => {
      for (const name of Object.keys(args)) args[name] = revealDash(args[name]);
    })
    .command(COMMANDS)
    .example('$0 run paper', "The paper's tables")
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .locale('en')
    .version(VERSION)
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, error) => {
      throw message ? new InputError(`${message.replace(/\s*\n\s*/g, ' ')} (see --help)`) : error;
    })
    .parseAsync();
} catch (error) {
  const expected = error instanceof InputError || error instanceof RunError;
  if (!expected && process.env.INFOSTATION_DEBUG) throw error;
  tell(
    expected
      ? `error: ${error.message}`
      : `internal error: ${messageOf(error)}; please report it (INFOSTATION_DEBUG=1 shows where)`,
  );
  fail(error instanceof InputError ? EXIT.badInput : EXIT.finding);
}
