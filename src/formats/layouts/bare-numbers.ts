// The benchmark layouts that hold only numbers: BPPLIB, .vbp, the temporal format and OR-Library's bin packing.
import { range } from '../../model/arrays.js';
import { at, InputError, quote } from '../../model/errors.js';
import { compareExact, fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import type { Request } from '../../model/instance.js';
import { enforceLimit } from '../../model/limits.js';
import { divide } from '../../model/rational.js';
import type { Draft, ReadContext, RowOrigin } from '../draft.js';
import type { ReadOptions } from '../read-options.js';
import { Decimals } from '../text/decimals.js';
import { isComment, linesOf, type Note } from '../text/text.js';

const NUMERIC = /^[\d\s,;."+\-/eE]+$/;
const LINES_EXAMINED = 50;
const MOST_NUMBERS_IN_A_LINE = 10_000;

interface NumberLine {
  readonly line: number;
  readonly values: readonly Exact[];
}

/** The lines from the first that holds only numbers, without comments. */
function* dataLines(text: string): Generator<{ line: number; content: string }> {
  let started = false;
  for (const entry of linesOf(text)) {
    started ||= NUMERIC.test(entry.content) && /\d/.test(entry.content);
    if (started && !isComment(entry.content)) yield entry;
  }
}

/** Whether the commas in a file's first lines part numbers, and are no decimal marks. Refuses a file that leaves it open. */
function commasSeparate(head: readonly string[], { decimal }: ReadOptions): boolean {
  const hasOtherSeparator = head.some((content) => /;|\d"?\s+"?[-\d]/.test(content));
  if (hasOtherSeparator || decimal === 'comma') return false;
  // The first line holds counts or has several numbers, so a comma there can only separate.
  if (decimal === 'point' || head[0]?.includes(',') || /,.*,|, /.test(head.join('\n'))) return true;
  const doubtful = head.find((content) => content.includes(','));
  if (doubtful)
    throw new InputError(
      `${quote(doubtful)} could be one number or two; pass --decimal comma for one, or --decimal point for two`,
    );
  return false;
}

/** The lines are parsed as they are asked for. */
class NumberLines {
  /** The words of the first lines. */
  readonly head: readonly string[][];
  private readonly lines: Iterator<{ line: number; content: string }>;
  private readonly separator: RegExp;
  private readonly decimals: Decimals;
  private readonly hasSemicolons: boolean;

  constructor(text: string, options: ReadOptions) {
    const head: string[] = [];
    for (const { content } of dataLines(text)) {
      head.push(content);
      if (head.length === LINES_EXAMINED) break;
    }
    this.hasSemicolons = head.some((content) => content.includes(';'));
    this.separator = commasSeparate(head, options) ? /[\s;,"]+/ : /[\s;"]+/;
    this.head = head.map((content) => this.split(content));
    this.lines = dataLines(text);
    this.decimals = new Decimals(options.decimal);
  }

  /** The next line, which must hold `width` numbers; `expected` says what they are. Undefined at the end of the file. */
  next(width: number, expected: string): NumberLine | undefined {
    const { done, value } = this.lines.next();
    if (done) return undefined;
    const { line, content } = value;
    return at(`line ${line}`, () => {
      const words = this.split(content);
      if (words.length !== width)
        throw new InputError(`expected ${expected}, but found ${quote(content)}; is the file cut off?`);
      return { line, values: words.map((word) => this.decimals.read(word, line)) };
    });
  }

  require(width: number, expected: string): NumberLine {
    const line = this.next(width, expected);
    if (!line) throw new InputError(`the file is cut off before ${expected}`);
    return line;
  }

  /** The next line as text. Undefined at the end of the file. */
  nextName(): { line: number; name: string } | undefined {
    const { done, value } = this.lines.next();
    return done ? undefined : { line: value.line, name: this.split(value.content).join(' ') };
  }

  finish(note: Note): void {
    this.decimals.finish(this.hasSemicolons, note);
  }

  private split(content: string): string[] {
    return content.split(this.separator, MOST_NUMBERS_IN_A_LINE).filter(Boolean);
  }
}

function countOf(value: Exact, line: number, what: string, limit?: 'dimensions'): number {
  at(`line ${line}`, () => enforceLimit(limit ?? 'requests', toFloat(value)));
  if (Number.isInteger(value) && (value as number) >= 0) return value as number;
  throw new InputError(`line ${line}: ${what} must be a whole number from 0, not ${value}`);
}

function requireAnnounced({ line }: NumberLine, announced: number, found: number, things: string): void {
  if (found === announced) return;
  const doubt = found < announced ? '; is it cut off?' : '';
  throw new InputError(`line ${line} announces ${announced} ${things}, but the file has ${found}${doubt}`);
}

/** Gives a row's request and its number of copies. */
type RowReading = (values: readonly Exact[]) => [Request, Exact];

/** Reads the rows that a header announces. */
function readCountedRows(header: NumberLine, nextRow: () => NumberLine | undefined, read: RowReading) {
  const announced = countOf(header.values[0], header.line, 'the number of rows');
  const requests: Request[] = [];
  const origins: RowOrigin[] = [];
  for (let row = nextRow(); row; row = nextRow()) {
    const { line, values } = row;
    enforceLimit('requests', requests.length + 1);
    const [request, copies] = at(`line ${line}`, () => read(values));
    requests.push(request);
    origins.push({ line, copies: countOf(copies, line, 'copies') });
  }
  requireAnnounced(header, announced, requests.length, 'rows');
  return { requests, originOf: (index: number) => origins[index] };
}

/** The number of items, the capacity, and then a weight on each line, perhaps with its copies. */
function readBpplib(lines: NumberLines, withCopies: boolean): Draft {
  const header = lines.require(1, 'the number of items');
  const [k] = lines.require(1, 'the capacity').values;
  const nextRow = () => (withCopies ? lines.next(2, '"weight copies"') : lines.next(1, 'one weight'));
  const read: RowReading = ([weight, copies = 1]) => [{ start: 0, end: 1, weight }, copies];
  const { requests, originOf } = readCountedRows(header, nextRow, read);
  const format = withCopies ? 'BPPLIB cutting stock' : 'BPPLIB';
  return { format, instance: { problem: 'weighted', k, requests }, originOf };
}

/** The number of dimensions, their capacities, the number of item types, and then each type's weights and copies. */
function readVbp(lines: NumberLines): Draft {
  const first = lines.require(1, 'the number of dimensions');
  const dimensions = countOf(first.values[0], first.line, 'the number of dimensions', 'dimensions');
  const { line, values: capacities } = lines.require(dimensions, `${dimensions} capacities`);
  if (capacities.some((capacity) => compareExact(capacity, 0) <= 0))
    throw new InputError(`line ${line}: capacities must be positive`);
  const shareOf = (weight: Exact, index: number): Exact => {
    const capacity = capacities[index];
    if (compareExact(weight, 0) < 0)
      throw new InputError(`negative weight ${weight} in dimension ${index + 1}`);
    if (compareExact(weight, capacity) > 0)
      throw new InputError(`weight ${weight} in dimension ${index + 1} is above its limit ${capacity}`);
    return fromRational(divide(toRational(weight), toRational(capacity)));
  };
  const { requests, originOf } = readCountedRows(
    lines.require(1, 'the number of item types'),
    () => lines.next(dimensions + 1, `${dimensions} weights and the number of copies`),
    (values) => [{ start: 0, end: 1, weights: values.slice(0, -1).map(shareOf) }, values[dimensions]],
  );
  return { format: '.vbp', instance: { problem: 'multidimensional', requests }, originOf };
}

function readTemporal(lines: NumberLines): Draft {
  const header = lines.require(4, 'the header "n capacity 0 0"');
  const read: RowReading = ([id, start, end, weight]) => [{ id, start, end, weight }, 1];
  const { requests, originOf } = readCountedRows(header, () => lines.next(4, '"index start end size"'), read);
  const k = header.values[1];
  return { format: 'the temporal format', instance: { problem: 'weighted', k, requests }, originOf };
}

/** The number of instances, and then for each its name, "capacity n best" and n weights. */
function readOrLibrary(lines: NumberLines): Draft[] {
  const first = lines.require(1, 'the number of instances');
  const announced = countOf(first.values[0], first.line, 'the number of instances');
  const drafts = new Map<string, Draft>();
  let total = 0;
  for (let title = lines.nextName(); title; title = lines.nextName()) {
    const { line, name } = title;
    if (drafts.has(name)) throw new InputError(`line ${line}: a second instance is named ${quote(name)}`);
    // The best count that the file gives has no coloring with it, and is not always the optimum.
    const header = lines.require(3, `"capacity n best" of ${quote(name)}`);
    const size = countOf(header.values[1], header.line, 'the number of items');
    total += size;
    enforceLimit('requests', total);
    const items = range(size).map(() => lines.require(1, `one of the ${size} weights of ${quote(name)}`));
    const requests = items.map(({ values: [weight] }) => ({ start: 0, end: 1, weight }));
    drafts.set(name, {
      format: 'OR-Library bin packing',
      instance: { name, problem: 'weighted', k: header.values[0], requests },
      originOf: (index) => items[index],
    });
  }
  requireAnnounced(first, announced, drafts.size, 'instances');
  return [...drafts.values()];
}

/** The layouts are told apart by how many numbers each of their first lines holds. */
function readLayout(lines: NumberLines): Draft[] | undefined {
  const [first, second, third, fourth] = lines.head.map((words) => words.length);
  if (first === undefined) return undefined;
  if (first > 1) return /^\S+ \S+ 0 0$/.test(lines.head[0].join(' ')) ? [readTemporal(lines)] : undefined;
  // The letter e may be part of a number.
  const hasName = /[a-df-z_]/i.test(String(lines.head[1]));
  if (third === 3 && fourth === 1 && hasName) return readOrLibrary(lines);
  if (second === 1 && third > 2)
    throw new InputError(
      `this starts like a BPPLIB file, with a count and a capacity, but its rows have ${third} numbers, not a weight or "weight copies". ` +
        'It is no temporal file either, which starts with "n capacity 0 0". To read the rows as a table, give their positions, ' +
        `as in --column weight=2 --column start=3 --column end=4 --k ${lines.head[1][0]} for a temporal knapsack file`,
    );
  const isVbp = second > 1 || (third === 1 && fourth === 2);
  return [isVbp ? readVbp(lines) : readBpplib(lines, third === 2)];
}

/** Undefined if the text is in none of these layouts. */
export function parseBareNumbers(text: string, { options, note }: ReadContext): Draft[] | undefined {
  const lines = new NumberLines(text, options);
  const drafts = readLayout(lines);
  if (drafts) lines.finish(note);
  return drafts;
}
