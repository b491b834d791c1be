// Finds the command that a command line names, and runs it. An error becomes a message and an exit code.
import { InputError, messageOf, RunError, unknownName } from '../model/errors.js';
import { VERSION } from '../system/package.js';
import { showSystemWarningsWith } from '../system/warnings.js';
import { argumentsOf, splitLine, usageError } from './command-line.js';
import type { CliCommand, Menu } from './command.js';
import { EXIT, fail, note, print, tell, writeTo, type Io } from './output.js';

export interface Program extends Menu {
  readonly name: string;
  readonly summary: string;
}

interface Chosen {
  readonly command: CliCommand | Menu;
  readonly summary: string;
  /** The words that chose it. */
  readonly path: readonly string[];
}

/** Goes down the menus as far as the words lead. */
async function choose(program: Program, words: readonly string[]): Promise<Chosen> {
  let chosen: Chosen = { command: program, summary: program.summary, path: [] };
  for (const word of words) {
    const menu = chosen.command;
    if (!('entries' in menu)) break;
    const entry = menu.entries.find(({ name }) => name === word) ?? menu.otherwise?.(word);
    if (!entry)
      throw new InputError(
        unknownName(
          'command',
          word,
          menu.entries.map(({ name }) => name),
        ),
      );
    const { command } = await entry.load();
    chosen = { command, summary: entry.summary, path: [...chosen.path, word] };
  }
  return chosen;
}

async function dispatch(program: Program, argv: readonly string[], io: Io): Promise<void> {
  const { words, given } = splitLine(argv);
  if (given.version) return print(VERSION);
  const endsInHelp = words.at(-1) === 'help' && !argv.includes('--');
  const { command, summary, path } = await choose(program, endsInHelp ? words.slice(0, -1) : words);
  if (given.help || endsInHelp) {
    const { helpOn } = await import('./help.js');
    return print(helpOn(command, [program.name, ...path], summary, io.stdout.columns));
  }
  if ('entries' in command) throw usageError('name a command');

  // Only the command knows which of its flags take the next word.
  const line = splitLine(argv, command.options);
  const { args, otherFlags } = argumentsOf(command, { ...line, words: line.words.slice(path.length) });
  await command.run(args as Parameters<CliCommand['run']>[0], otherFlags);
}

/** Resolves to the exit code. */
export async function runProgram(program: Program, argv: readonly string[], io: Io): Promise<number> {
  const outcome = writeTo(io);
  showSystemWarningsWith((message) => note(message, 'warning'));
  try {
    await dispatch(program, argv, io);
  } catch (error) {
    if (error instanceof InputError || error instanceof RunError) tell(`error: ${error.message}`);
    else if (process.env.INFOSTATION_DEBUG) throw error;
    else tell(`internal error: ${messageOf(error)}; please report it (INFOSTATION_DEBUG=1 shows where)`);
    fail(error instanceof InputError ? EXIT.badInput : EXIT.finding);
  }
  return outcome.exitCode;
}
