// From the words of a command line to a call of its command.
import parser from 'yargs-parser';
import { InputError } from '../model/errors.js';
import type { Option, OptionTable } from '../model/options.js';
import type { CliCommand } from './command.js';
import { warn } from './output.js';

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

/** The parser stores a flag with dashes in camel case too. No other spelling is the same flag. */
const keyOf = (flag: string): string => (flag.includes('-') ? parser.camelCase(flag) : flag);

export function usageError(message: string): InputError {
  return new InputError(`${message} (see --help)`);
}

/** The parser takes a lone dash for a flag, so that and each word after `--` reach it behind this mark. */
const LITERAL = '\0';

const unmarked = <T>(word: T): T | string => (typeof word === 'string' ? word.replace(LITERAL, '') : word);

function forParser(argv: readonly string[]): string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const isLimit = (word = ''): boolean => /^[+.]?\d[\d./e+-]*$|^[^-].*=/.test(word);
  return argv.flatMap((word, index) => {
    if (index === end) return [];
    if (index > end || word === '-') return LITERAL + word;
    // -h asks for help, unless a category limit follows it.
    return word === '-h' && !isLimit(argv[index + 1]) ? '--help' : word;
  });
}

interface CommandLine {
  /** The words that are neither a flag nor its value. */
  readonly words: readonly string[];
  /** By flag, in kebab case and in camel case: its value at each use. */
  readonly given: ReadonlyMap<string, readonly unknown[]>;
  readonly wantsHelp: boolean;
  readonly error: Error | null;
}

export function splitLine(argv: readonly string[], options?: OptionTable): CommandLine {
  const flags = flagsOf(options);
  const switches = flags.filter(({ option }) => !option.placeholder).map(({ flag }) => flag);
  const valued = flags.filter(({ option }) => option.placeholder).map(({ flag }) => flag);
  const { argv: parsed, error } = parser.detailed(forParser(argv), {
    configuration: CONFIGURATION,
    alias: Object.fromEntries(flags.map(({ flag }) => [flag, keyOf(flag)])),
    boolean: [...GLOBAL_SWITCHES, ...switches],
    // For this parser, NaN means that a value must follow.
    narg: Object.fromEntries(valued.map((flag) => [flag, NaN])),
  });
  const { _: words, ...values } = parsed;
  const endsInHelp = words.at(-1) === 'help';
  return {
    words: (endsInHelp ? words.slice(0, -1) : words).map(String).map(unmarked),
    given: new Map(Object.entries(values).map(([flag, value]) => [flag, [value].flat().map(unmarked)])),
    wantsHelp: endsInHelp || values.help === true,
    error,
  };
}

function valueOf({ flag, option }: Flag, values?: readonly unknown[]): unknown {
  if (!values && option.isRequired) throw usageError(`Missing required argument: ${flag}`);
  if (!values) return option.default;
  // The parser sets any flag to false after --no-, also one that takes a number or a name.
  if (option.placeholder && values.includes(false))
    throw new InputError(
      `--${flag} takes a value, so there is no --no-${flag}; give it one, or leave it out`,
    );
  try {
    return option.parse!(values.map(String), `--${flag}`, warn);
  } catch (error) {
    throw error instanceof InputError ? usageError(error.message) : error;
  }
}

/** `line` is without the words that name the command. */
export async function runCommand(command: CliCommand, line: CommandLine): Promise<void> {
  if (line.error) throw usageError(line.error.message);
  const args: Record<string, unknown> = {};
  const words = [...line.words];
  for (const [name, { isList }] of Object.entries(command.positionals ?? {})) {
    if (words.length === 0) throw usageError(`Missing required argument: ${name}`);
    args[name] = isList ? words.splice(0) : words.shift();
  }

  const flags = flagsOf(command.options);
  const known = [...GLOBAL_SWITCHES, ...flags.map(({ flag }) => keyOf(flag))];
  const others = [...line.given].filter(([flag]) => !known.includes(keyOf(flag)));
  const unknown = others[0]?.[0] ?? words[0];
  if (unknown !== undefined && !command.takesAnyFlag) throw usageError(`Unknown argument: ${unknown}`);

  for (const flag of flags) args[flag.name] = valueOf(flag, line.given.get(keyOf(flag.flag)));
  const inCamelCase = others.filter(([flag]) => !flag.includes('-'));
  await command.run(args as Parameters<CliCommand['run']>[0], Object.fromEntries(inCamelCase));
}
