import { sum } from '../model/arrays.js';
import { at, count, InputError, locate, requireKnownKeys, unknownName } from '../model/errors.js';
import { PROBLEM_NUMBER, type Instance } from '../model/instance.js';
import { doubtCategories, doubtRoundedShares } from './doubts.js';
import { warnOfIdleFlag } from './idle-flags.js';
import { conform } from '../model/conform.js';
import { describeLeftOut, LeftOut, type LeftOutCounts } from './left-out.js';
import { readOptionsSchema, traceOptionsSchema, type ReadOptions } from './read-options.js';
import { draftsOf } from './recognise.js';
import { settle, type ReadInstance } from './settle.js';
import { displayName, readBytes, unpack } from './text/bytes.js';
import { cutIntoWindows } from './windows.js';

export interface ReadInstanceOptions extends ReadOptions {
  /** Told what was inferred: the format, the columns, the rows left out and the like. */
  readonly onNote?: (message: string, level?: 'warning') => void;
}

/** All that a file holds. */
export interface Reading {
  readonly parts: readonly ReadInstance[];
  /** Whether the parts are windows, or instances of a layout that holds several. Each then has a name. */
  readonly isCollection: boolean;
  readonly leftOut: LeftOutCounts;
  /** See Draft. */
  readonly corrected: boolean;
  readonly correctedAgain: boolean;
}

const MOST_NAMES_SHOWN = 10;

function choose(parts: readonly ReadInstance[], wanted: string): ReadInstance {
  const part = parts.find(({ instance }) => instance.name === wanted);
  if (part) return part;
  const names = parts.flatMap(({ instance }) => instance.name ?? []);
  throw new InputError(
    names.length === 0
      ? '--instance goes with a file that holds several'
      : unknownName('instance', wanted, names.slice(0, 50)),
  );
}

async function parseReading(content: string | Uint8Array, options: ReadInstanceOptions): Promise<Reading> {
  requireKnownKeys('option', options, [...Object.keys(readOptionsSchema.shape), 'onNote']);
  conform(traceOptionsSchema, options);
  const said = new Set<string>();
  const note = (message: string, ...level: ['warning'?]): void => {
    if (!said.has(message)) options.onNote?.(message, ...level);
    said.add(message);
  };
  const leftOut = new LeftOut(options);
  const drafts = await draftsOf(
    unpack(typeof content === 'string' ? Buffer.from(content) : content),
    options,
    leftOut,
    note,
  );
  const [draft] = drafts;
  const { format, isTable = false } = draft;
  let parts = drafts.map((one) => at(one.place, () => settle(one, options, leftOut, note)));
  const [{ instance: first }] = parts;
  const requests = sum(parts.map(({ instance }) => instance.requests.length));
  if (format !== 'JSON') {
    const within = parts.length > 1 ? ` in ${parts.length} instances` : '';
    note(
      `read as ${format}: ${first.problem} (Problem ${PROBLEM_NUMBER[first.problem]}), ${count(requests, 'request')}${within}`,
    );
  }
  if (Object.keys(leftOut.counts).length > 0) note(`left out ${describeLeftOut(leftOut.counts)}`);
  doubtCategories(first, isTable, note);
  if (isTable && options.capacity === undefined) doubtRoundedShares(first, note);

  if (options.window !== undefined) {
    if (parts.length > 1) throw new InputError('--window goes with a file that holds one trace');
    if (options.allOverlap) warnOfIdleFlag('--window', '--all-overlap starts every request at 0', note);
    parts = cutIntoWindows(parts[0], options.window, draft);
    note(`cut into ${count(parts.length, 'window')} with requests in them`);
  }
  const isCollection = drafts.length > 1 || options.window !== undefined;
  if (options.instance !== undefined) parts = [choose(parts, String(options.instance))];
  const correctedAgain = draft.correctedAgain === true;
  const corrected = draft.corrected === true || correctedAgain;
  return { parts, isCollection, leftOut: leftOut.counts, corrected, correctedAgain };
}

export function onlyPart(parts: readonly ReadInstance[]): ReadInstance {
  if (parts.length === 1) return parts[0];
  const names = parts.slice(0, MOST_NAMES_SHOWN).map(({ instance }) => instance.name);
  throw new InputError(
    `the file holds ${parts.length} instances (${names.join(', ')}${parts.length > names.length ? ', ...' : ''}); choose one with --instance NAME, or take all with compare or run`,
  );
}

/** Reads a file, or standard input for `-`. Errors and notes name the file. */
export async function readFile(path: string, options: ReadInstanceOptions = {}): Promise<Reading> {
  const name = displayName(path);
  const bytes = readBytes(path);
  try {
    const onNote: ReadInstanceOptions['onNote'] = (message, ...level) =>
      options.onNote?.(`${name}: ${message}`, ...level);
    return await parseReading(bytes, { ...options, onNote });
  } catch (error) {
    throw locate(error, name);
  }
}

/** Parses the content of an instance file in any of the formats, and validates it. */
export async function parseInstance(
  content: string | Uint8Array,
  options: ReadInstanceOptions = {},
): Promise<Instance> {
  return onlyPart((await parseReading(content, options)).parts).instance;
}

/** Reads an instance file, or standard input for `-`. Errors and notes name the file. */
export async function readInstance(path: string, options: ReadInstanceOptions = {}): Promise<Instance> {
  const { parts } = await readFile(path, options);
  return at(displayName(path), () => onlyPart(parts)).instance;
}

/** Reads every instance of a file that holds several, or every window of a trace. Each has a `name`. */
export async function readInstances(path: string, options: ReadInstanceOptions = {}): Promise<Instance[]> {
  return (await readFile(path, options)).parts.map(({ instance }) => instance);
}
