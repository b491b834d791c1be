// From the words of a command line to a command's arguments.
import parser from 'yargs-parser';
import { InputError } from '../model/errors.js';
import type { Option, OptionTable } from '../model/options.js';
import type { CliCommand } from './command.js';
import { note } from './output.js';

/** Each option reads its own text. */
const CONFIGURATION = { 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false };
const GLOBAL_SWITCHES = ['help', 'version'];

export interface Flag {
  /** Without the dashes. */
  readonly flag: string;
  /** The name of its option. */
  readonly name: string;
  readonly option: Option<unknown>;
}

export function flagsOf(options: OptionTable = {}): Flag[] {
  return Object.entries(options)
    .filter(([, option]) => option.help !== undefined)
    .map(([name, option]) => ({ flag: option.flag ?? parser.decamelize(name), name, option }));
}

export function usageError(message: string): InputError {
  return new InputError(`${message} (see --help)`);
}

/** -h asks for help, unless a category limit follows it. */
function withHelpSpeltOut(words: readonly string[]): string[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const isLimit = (word = ''): boolean => /^[+.]?\d[\d./e+-]*$|^[^-].*=/.test(word);
  return words.map((word, index) =>
    word === '-h' && index < end && !isLimit(words[index + 1]) ? '--help' : word,
  );
}

export interface CommandLine {
  /** The words that are neither a flag nor its value. */
  readonly words: readonly string[];
  /** By flag, in kebab case and in camel case: its value, or a list of them if it was repeated. */
  readonly given: Readonly<Record<string, unknown>>;
  readonly error?: Error;
}

export function splitLine(argv: readonly string[], options?: OptionTable): CommandLine {
  const flags = flagsOf(options);
  const switches = flags.filter(({ option }) => !option.placeholder).map(({ flag }) => flag);
  const valued = flags.filter(({ option }) => option.placeholder).map(({ flag }) => flag);
  const { argv: parsed, error } = parser.detailed(withHelpSpeltOut(argv), {
    configuration: CONFIGURATION,
    boolean: [...GLOBAL_SWITCHES, ...switches],
    string: valued,
    // For this parser, NaN means that a value must follow.
    narg: Object.fromEntries(valued.map((flag) => [flag, NaN])),
  });
  const { _: words, ...given } = parsed;
  return { words: words.map(String), given, error: error ?? undefined };
}

function valueOf({ flag, option }: Flag, given: unknown): unknown {
  if (given === undefined && option.isRequired) throw usageError(`Missing required argument: ${flag}`);
  if (given === undefined) return option.default;
  const values = [given].flat();
  // The parser sets any flag to false after --no-, also one that takes a number or a name.
  if (option.placeholder && values.includes(false))
    throw new InputError(
      `--${flag} takes a value, so there is no --no-${flag}; give it one, or leave it out`,
    );
  try {
    return option.parse!(values.map(String), `--${flag}`, (message) => note(message, 'warning'));
  } catch (error) {
    throw error instanceof InputError ? usageError(error.message) : error;
  }
}

/** `line` is without the words that name the command. */
export function argumentsOf(
  command: CliCommand,
  line: CommandLine,
): { args: Record<string, unknown>; otherFlags: Record<string, unknown> } {
  if (line.error) throw usageError(line.error.message);
  const args: Record<string, unknown> = {};
  const words = [...line.words];
  for (const [name, { isList }] of Object.entries(command.positionals ?? {})) {
    if (words.length === 0) throw usageError(`Missing required argument: ${name}`);
    args[name] = isList ? words.splice(0) : words.shift();
  }

  const flags = flagsOf(command.options);
  const known = [...GLOBAL_SWITCHES, ...flags.map(({ flag }) => parser.camelCase(flag))];
  const others = Object.keys(line.given).filter((flag) => !known.includes(parser.camelCase(flag)));
  const unknown = [...new Set(others.map((flag) => parser.decamelize(flag))), ...words];
  if (unknown.length > 0 && !command.takesAnyFlag)
    throw usageError(`Unknown ${unknown.length === 1 ? 'argument' : 'arguments'}: ${unknown.join(', ')}`);

  for (const flag of flags) args[flag.name] = valueOf(flag, line.given[flag.flag]);
  const inCamelCase = others.filter((flag) => !flag.includes('-'));
  return { args, otherFlags: Object.fromEntries(inCamelCase.map((flag) => [flag, line.given[flag]])) };
}
