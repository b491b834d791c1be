// The flags that say how to read a file.
import { resolve } from 'node:path';
import type { LeftOutCounts } from '../formats/left-out.js';
import type { Reading } from '../formats/read-instance.js';
import { OTHER_CATEGORIES, pickReadOptions, splitPair, type ReadOptions } from '../formats/read-options.js';
import type { ReadInstance } from '../formats/settle.js';
import { displayName } from '../formats/text/bytes.js';
import { groupBy } from '../model/arrays.js';
import { at, InputError, quote } from '../model/errors.js';
import { parseExact } from '../model/exact-number.js';
import { PROBLEMS, type Instance } from '../model/instance.js';
import {
  choiceOption,
  inGroup,
  listOption,
  switchOption,
  textOption,
  type Option,
  type OptionsOf,
} from '../model/options.js';
import { note } from './output.js';

const KEEP_OR_SKIP = ['keep', 'skip'] as const;

/** The last value counts, as for every flag. Here that changes the instance, so it is said. */
function warnIfReplaced(flag: string, values: readonly string[]): void {
  if (new Set(values).size > 1)
    note(
      `${flag} is given more than once, and only the last value, ${quote(values.at(-1))}, counts`,
      'warning',
    );
}

function single<Value>(option: Option<Value>): Option<Value> {
  return {
    ...option,
    parse(texts, flag) {
      warnIfReplaced(flag, texts);
      return option.parse!(texts, flag);
    },
  };
}

function mapOf(flag: string, pairs: readonly string[][]): Record<string, string> {
  for (const [key, own] of groupBy(pairs, ([name]) => name))
    warnIfReplaced(
      `--${flag} ${key}`,
      own.map(([, value]) => value),
    );
  return Object.fromEntries(pairs);
}

export const READ_FLAGS = inGroup('Reading files', {
  k: single(textOption('N', 'The limit of a server, which a table does not give')),
  h: listOption('N', 'The limit of every category (4), or of each (video=6,mail=4)'),
  capacity: listOption(
    'COLUMN=N',
    'The resource columns and what a server has of each, as in cpu=64,memory=256Gi',
  ),
  problem: single(choiceOption(PROBLEMS, "A table's problem, where its columns should not decide")),
  column: listOption(
    'FIELD=COLUMN',
    "A field's header or position, as in start=Submitted, start=4 or id=job+task",
  ),
  unit: listOption(
    'FIELD=UNIT',
    'The unit of a time that the header does not give, as in duration=min or start=ms',
  ),
  ignore: listOption('COLUMN', 'Do not read this column'),
  where: listOption('COLUMN=VALUE', 'Only the rows with this value, as in role=HN'),
  missingStart: single(
    choiceOption(KEEP_OR_SKIP, 'Rows with no start: keep them as begun before all else, or skip them'),
  ),
  missingEnd: single(
    choiceOption(KEEP_OR_SKIP, 'Rows with no end: keep them as lasting past all else, or skip them'),
  ),
  skipInvalid: switchOption('Leave out rows that cannot be served or read, and count them'),
  allOverlap: switchOption('The table has no starts: all requests are there from 0'),
  events: single(
    textOption(
      'COLUMN=START,END',
      "A log's column of events, with the values of a start and an end, as in type=0,1",
    ),
  ),
  window: single(
    textOption('LENGTH', 'One instance for each window of this length, of the requests that start in it'),
  ),
  instance: single(textOption('NAME', 'One instance of a file that holds several, or one window')),
  sheet: single(textOption('NAME', 'The sheet of a workbook')),
  dateOrder: single(choiceOption(['dmy', 'mdy'], 'Whether the day or the month comes first')),
  decimal: single(choiceOption(['point', 'comma'], 'The decimal mark')),
  encoding: single(textOption('NAME', 'The code page of a file that is not Unicode')),
});

/** Repeated limits are merged: a plain number holds for the categories that are not named, and the later one wins. */
function parseLimits(values: readonly string[]): Instance['h'] {
  const limit = (text: string): string | number => at('--h', () => parseExact(text));
  if (values.every((value) => !value.includes('='))) {
    warnIfReplaced('--h', values);
    return limit(values.at(-1)!);
  }
  const pairs = values
    .flatMap((value) => value.split(/(?<==[\d./e+-]+),(?=.*=)/))
    .map((pair) =>
      pair.includes('=') ? splitPair('h', pair, pair.lastIndexOf('=')) : [OTHER_CATEGORIES, pair],
    );
  return Object.fromEntries(
    Object.entries(mapOf('h', pairs)).map(([category, text]) => [category, limit(text)]),
  );
}

type ReadArgs = OptionsOf<typeof READ_FLAGS> & Pick<ReadOptions, 'deadlines'>;

function readOptionsOf({ k, h, column, capacity, unit, ...rest }: ReadArgs): ReadOptions {
  return pickReadOptions({
    ...(rest as ReadOptions),
    k: k === undefined ? undefined : at('--k', () => parseExact(k)),
    h: h && parseLimits(h),
    columns:
      column &&
      mapOf(
        'column',
        column.map((pair) => splitPair('column', pair)),
      ),
    capacity: capacity?.join(','),
    unit: unit?.join(','),
  });
}

/** `leftOut` is missing where no row was. */
export async function loadFile(
  path: string,
  args: ReadArgs,
): Promise<Omit<Reading, 'leftOut'> & { leftOut?: LeftOutCounts }> {
  const { readFile } = await import('../formats/read-instance.js');
  const { leftOut, ...reading } = await readFile(path, { ...readOptionsOf(args), onNote: note });
  return Object.keys(leftOut).length > 0 ? { ...reading, leftOut } : reading;
}

export async function loadInstance(
  path: string,
  args: ReadArgs,
): Promise<ReadInstance & { leftOut?: LeftOutCounts }> {
  const [{ onlyPart }, { parts, leftOut }] = await Promise.all([
    import('../formats/read-instance.js'),
    loadFile(path, args),
  ]);
  return { ...at(displayName(path), () => onlyPart(parts)), leftOut };
}

export function requireOtherFile(flag: string, output: string | undefined, input: string): void {
  if (output !== undefined && input !== '-' && resolve(output) === resolve(input))
    throw new InputError(`--${flag} ${output} would replace the instance; choose another name`);
}
