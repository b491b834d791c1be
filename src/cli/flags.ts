import type { Argv, ArgumentsCamelCase, CommandModule, Options } from 'yargs';
import type { ReadInstanceOptions } from '../formats/read-instance.js';
import { at, InputError, quote } from '../model/errors.js';
import { parseExact } from '../model/exact-number.js';
import { PROBLEMS, type Instance } from '../model/instance.js';
import { note } from './output.js';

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

const group = 'Reading files:';

export const readFlags = {
  k: { ...textFlag('The limit of a server, which a table does not give'), group },
  h: {
    type: 'string',
    requiresArg: true,
    describe: 'The limit of every category (4), or of each (video=6,mail=4)',
    group,
  },
  problem: { ...choiceFlag("A table's problem, where its columns should not decide", PROBLEMS), group },
  column: {
    type: 'string',
    requiresArg: true,
    describe: "A field's header, as in start=Submitted; repeatable",
    group,
  },
  sheet: { ...textFlag('The sheet of a workbook'), group },
  'date-order': { ...choiceFlag('Whether the day or the month comes first', ['dmy', 'mdy'] as const), group },
  decimal: { ...choiceFlag('The decimal mark', ['point', 'comma'] as const), group },
  encoding: { ...textFlag('The code page of a file that is not Unicode'), group },
} as const satisfies Record<string, Options>;

function pairsOf(flag: string, values: readonly string[]): [string, string][] {
  return values.map((pair) => {
    const split = flag === 'h' ? pair.lastIndexOf('=') : pair.indexOf('=');
    if (split < 1) throw new InputError(`--${flag}: expected NAME=VALUE, not ${quote(pair)}`);
    return [pair.slice(0, split).trim(), pair.slice(split + 1).trim()];
  });
}

function parseLimits(values: readonly string[]): Instance['h'] {
  const limit = (text: string): string | number => at('--h', () => parseExact(text));
  if (values.length === 1 && !values[0].includes('=')) return limit(values[0]);
  const pairs = pairsOf(
    'h',
    values.flatMap((value) => value.split(/(?<==[\d./e+-]+),(?=.*=)/)),
  );
  return Object.fromEntries(pairs.map(([category, text]) => [category, limit(text)]));
}

type ReadArgs = Pick<ReadInstanceOptions, 'problem' | 'sheet' | 'dateOrder' | 'decimal' | 'encoding'> & {
  k?: string;
  h?: string | string[];
  column?: string | string[];
};

function readOptionsOf({
  k,
  h,
  column,
  problem,
  sheet,
  dateOrder,
  decimal,
  encoding,
}: ReadArgs): ReadInstanceOptions {
  return {
    k: k === undefined ? undefined : at('--k', () => parseExact(k)),
    h: h === undefined ? undefined : parseLimits([h].flat()),
    columns: column === undefined ? undefined : Object.fromEntries(pairsOf('column', [column].flat())),
    problem,
    sheet,
    dateOrder,
    decimal,
    encoding,
    onNote: note,
  };
}

/** yargs drops a lone dash, which names standard input, so it is passed to the parser in disguise. */
const DASH = '\0-';
export const disguiseDash = (word: string): string => (word === '-' ? DASH : word);
export const revealDash = (word: unknown): unknown =>
  Array.isArray(word) ? word.map(revealDash) : word === DASH ? '-' : word;

export const fileArgument = {
  type: 'string',
  demandOption: true,
  describe: 'An instance file, or - for standard input',
} as const;

export async function loadInstance(path: string, args: ReadArgs): Promise<Instance> {
  return (await import('../formats/read-instance.js')).readInstance(path, readOptionsOf(args));
}
