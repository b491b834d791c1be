import yargs, { type CommandModule } from 'yargs';
import { InputError, messageOf, RunError } from '../model/errors.js';
import { VERSION } from '../system/package.js';
import { showSystemWarningsWith } from '../system/warnings.js';
import { prepareWords, refuseNegatedValues, reveal } from './words.js';
import { EXIT, fail, note, print, tell, writeTo, type Io } from './output.js';

interface Program {
  readonly name: string;
  readonly purpose: string;
  readonly commands: CommandModule[];
}

/** Parses the command line and runs its command. An error becomes a message and an exit code. */
export async function runProgram(
  { name, purpose, commands }: Program,
  argv: readonly string[],
  io: Io,
): Promise<number> {
  const outcome = writeTo(io);
  showSystemWarningsWith((message) => note(message, 'warning'));

  try {
    const words = prepareWords(argv);
    const parser = yargs(words);
    await parser
      .scriptName(name)
      .usage(`$0 <command>\n\n${purpose}`)
      .parserConfiguration({
        'parse-numbers': false,
        'parse-positional-numbers': false,
        'dot-notation': false,
      })
      .middleware(() => refuseNegatedValues(words, parser), true)
      .middleware((args) => {
        for (const name of Object.keys(args)) args[name] = reveal(args[name]);
      })
      .command(commands)
      .epilogue('Every command has --help.')
      .demandCommand(1, 'name a command')
      .recommendCommands()
      .strict()
      .locale('en')
      .version(VERSION)
      .wrap(Math.min(110, io.stdout.columns || 110))
      .exitProcess(false)
      .fail((message, error) => {
        throw message ? new InputError(`${message.replace(/\s*\n\s*/g, ' ')} (see --help)`) : error;
      })
      .parseAsync(words, {}, (_error: unknown, _args: unknown, help: string) => {
        if (help) print(help);
      });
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
  return outcome.exitCode;
}
