import { basename } from 'node:path';
import type { Argv, ArgumentsCamelCase, CommandModule } from 'yargs';
import type { AlgorithmSource } from '../algorithms/plugins/source.js';
import type { Command } from '../algorithms/plugins/types.js';
import type { Params } from '../heuristics/heuristic.js';
import { InputError, quote } from '../model/errors.js';
import { fingerprint, slug } from '../system/files.js';

/** Lets the handler's arguments take their types from the builder. */
export function defineCommand<Args>(command: {
  command: string;
  describe: string;
  builder(yargs: Argv): Argv<Args>;
  handler(args: ArgumentsCamelCase<Args>): void | Promise<void>;
}): CommandModule {
  return command as unknown as CommandModule;
}

/** A flag that is given twice has its last value. */
const last = (value: string | string[]): string => [value].flat().at(-1)!;

export function textFlag(describe: string): {
  type: 'string';
  describe: string;
  requiresArg: true;
  coerce: typeof last;
} {
  return { type: 'string', describe, requiresArg: true, coerce: last };
}

export function repeatableFlag(describe: string): {
  type: 'string';
  describe: string;
  requiresArg: true;
  coerce(value: string | string[]): string[];
} {
  return {
    type: 'string',
    describe: `${describe}; repeatable`,
    requiresArg: true,
    coerce: (value) => [value].flat(),
  };
}

export function choiceFlag<T extends string>(
  describe: string,
  choices: readonly T[],
): Omit<ReturnType<typeof textFlag>, 'coerce'> & { choices: readonly T[]; coerce(value: string): T } {
  return { ...textFlag(describe), choices, coerce: (value) => last(value) as T };
}

export function numberFlag(
  name: string,
  describe: string,
  { least = 0, most = Infinity, whole = false } = {},
): { describe: string; requiresArg: true; coerce(value: string): number } {
  return {
    describe,
    requiresArg: true,
    coerce(value) {
      const number = String(last(value)).trim() === '' ? NaN : Number(last(value));
      if (number >= least && number <= most && (!whole || Number.isSafeInteger(number))) return number;
      throw new InputError(
        `--${name} must be a ${whole ? 'whole ' : ''}number from ${least}${most < Infinity ? ` to ${most}` : ''}, not ${quote(last(value))}`,
      );
    },
  };
}

function parseValue(text: string): unknown {
  if (/^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text)) return Number.isFinite(Number(text)) ? Number(text) : text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export const paramFlag = {
  ...repeatableFlag('A parameter of the algorithm, as name=value'),
  coerce: (value: string | string[]): Params =>
    Object.fromEntries(
      [value].flat().map((pair) => {
        const match = /^([^=]+)=(.*)$/s.exec(pair);
        if (!match) throw new InputError(`--param must be name=value, not ${quote(pair)}`);
        return [match[1], parseValue(match[2])];
      }),
    ),
};

/** Splits at spaces outside quotes. No shell runs, so nothing is expanded. */
export function parseCommand(line: string): Command {
  const word = /(?:"[^"]*"|'[^']*'|\\ |[^\s"'])+/g;
  if (line.replace(word, '').trim()) throw new InputError(`--command has an unclosed quote: ${line}`);
  const command = (line.match(word) ?? []).map((one) => one.replace(/"([^"]*)"|'([^']*)'|\\( )/g, '$1$2$3'));
  if (command.length === 0) throw new InputError('--command needs a program, such as "./my-solver --fast"');
  return { command };
}

export const commandFlag = textFlag('Your own program, with its arguments, in place of --algorithm');

export function chosenAlgorithm({
  algorithm,
  command,
}: {
  algorithm?: string;
  command?: string;
}): AlgorithmSource | undefined {
  if (command === undefined) return algorithm;
  if (algorithm !== undefined) throw new InputError('give --algorithm or --command, not both');
  return parseCommand(command);
}

export const jsonFlag = { type: 'boolean', describe: 'Print JSON' } as const;
export const seedFlag = { ...numberFlag('seed', 'The seed of random choices', { whole: true }), default: 1 };
export const memoryFlag = numberFlag('memory-limit', 'Megabytes for your own code [default: 1024]', {
  least: 64,
});

export function timeLimitFlag(
  describe: string,
  seconds: number,
): ReturnType<typeof numberFlag> & { default: number } {
  return { ...numberFlag('time-limit', describe), default: seconds };
}

export function serversFlag(describe: string): ReturnType<typeof numberFlag> {
  return numberFlag('servers', describe, { least: 1, whole: true });
}

export function plotFlag(describe: string): ReturnType<typeof textFlag> {
  return {
    ...textFlag(describe),
    coerce(value) {
      if (/\.(svg|pdf)$/i.test(last(value))) return last(value);
      throw new InputError('--plot needs a file that ends in .svg or .pdf');
    },
  };
}

export const fileArgument = {
  type: 'string',
  demandOption: true,
  describe: 'An instance file, or - for standard input',
} as const;

/** Each algorithm and setting has a file of its own, and a long name must not crowd out the setting. */
export function fileNameFor(
  algorithm: string,
  setting: string,
  { command, param }: { command?: unknown; param?: object },
): string {
  const subject = command === undefined ? basename(algorithm) : slug(algorithm, 24);
  const tag = param || command ? `-${fingerprint(algorithm, JSON.stringify(param ?? {})).slice(0, 6)}` : '';
  return `${slug(`${subject} ${setting}`)}${tag}.json`;
}
