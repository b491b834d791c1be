// Finds the command that a command line names, and runs it. An error becomes a message and an exit code.
import { InputError, messageOf, RunError, unknownName } from '../model/errors.js';
import { VERSION } from '../system/package.js';
import { showSystemWarningsWith } from '../system/warnings.js';
import { runCommand, splitLine, usageError } from './command-line.js';
import type { CliCommand, Menu } from './command.js';
import { EXIT, fail, print, tell, warn, writeTo, type Io } from './output.js';

export interface ProgramMenu extends Menu {
  readonly name: string;
  readonly summary: string;
}

async function dispatch(program: ProgramMenu, argv: readonly string[], io: Io): Promise<void> {
  const { words, given, wantsHelp } = splitLine(argv);
  if (given.get('version')?.[0]) return print(VERSION);

  // Go down the menus as far as the words lead.
  let command = program as CliCommand | Menu;
  let { summary } = program;
  const path: string[] = [];
  for (const word of words) {
    if (!('entries' in command)) break;
    const names = command.entries.map(({ name }) => name);
    const entry = command.entries[names.indexOf(word)] ?? command.otherwise?.(word);
    if (!entry) throw new InputError(unknownName('command', word, names));
    command = (await entry.load()).command;
    summary = entry.summary;
    path.push(word);
  }

  // Only the command knows which of its flags take the next word.
  const line = splitLine(argv, 'entries' in command ? {} : command.options);
  if (wantsHelp || line.wantsHelp) {
    const { helpOn } = await import('./help.js');
    return print(helpOn(command, [program.name, ...path], summary, io.stdout.columns));
  }
  if ('entries' in command) throw usageError('name a command');
  await runCommand(command, { ...line, words: line.words.slice(path.length) });
}

/** Resolves to the exit code. */
export async function runProgram(program: ProgramMenu, argv: readonly string[], io: Io): Promise<number> {
  const outcome = writeTo(io);
  showSystemWarningsWith(warn);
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
