// The benchmark layouts that hold only numbers: BPPLIB, .vbp, the temporal format and OR-Library's bin packing.
import { range } from '../../model/arrays.js';
import { at, InputError, quote } from '../../model/errors.js';
import { compareExact, fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import type { Request } from '../../model/instance.js';
import { enforceLimit } from '../../model/limits.js';
import { divide } from '../../model/rational.js';
import type { Draft, ReadContext, RowOrigin } from '../draft.js';
import { NumberLines, type NumberLine } from './number-lines.js';

function countOf(value: Exact, what: string, limit: 'requests' | 'dimensions' = 'requests'): number {
  enforceLimit(limit, toFloat(value));
  if (!Number.isInteger(value) || (value as number) < 0)
    throw new InputError(`${what} must be a whole number from 0, not ${value}`);
  return value as number;
}

/** The count that a line starts with. */
function announcedBy({ line, values }: NumberLine, what: string, limit?: 'dimensions'): number {
  return at(`line ${line}`, () => countOf(values[0], what, limit));
}

function requireAnnounced({ line }: NumberLine, announced: number, found: number, things: string): void {
  if (found === announced) return;
  const doubt = found < announced ? '; is it cut off?' : '';
  throw new InputError(`line ${line} announces ${announced} ${things}, but the file has ${found}${doubt}`);
}

/** Reads the rows that a header announces. `read` gives a row's request and its number of copies. */
function readCountedRows(
  header: NumberLine,
  nextRow: () => NumberLine | undefined,
  read: (values: readonly Exact[]) => [Request, Exact],
): { requests: Request[] } & Pick<Draft, 'originOf'> {
  const announced = announcedBy(header, 'the number of rows');
  const requests: Request[] = [];
  const origins: RowOrigin[] = [];
  for (let row = nextRow(); row; row = nextRow()) {
    const { line, values } = row;
    enforceLimit('requests', requests.length + 1);
    at(`line ${line}`, () => {
      const [request, copies] = read(values);
      requests.push(request);
      origins.push({ line, copies: countOf(copies, 'copies') });
    });
  }
  requireAnnounced(header, announced, requests.length, 'rows');
  return { requests, originOf: (index) => origins[index] };
}

/** The number of items, the capacity, and then a weight on each line, perhaps with its copies. */
function readBpplib(lines: NumberLines, withCopies: boolean): Draft {
  const header = lines.require(1, 'the number of items');
  const [k] = lines.require(1, 'the capacity').values;
  const { requests, originOf } = readCountedRows(
    header,
    () => (withCopies ? lines.next(2, '"weight copies"') : lines.next(1, 'one weight')),
    ([weight, copies = 1]) => [{ start: 0, end: 1, weight }, copies],
  );
  const format = withCopies ? 'BPPLIB cutting stock' : 'BPPLIB';
  return { format, instance: { problem: 'weighted', k, requests }, originOf };
}

/** The number of dimensions, their capacities, the number of item types, and then each type's weights and copies. */
function readVbp(lines: NumberLines): Draft {
  const first = lines.require(1, 'the number of dimensions');
  const dimensions = announcedBy(first, 'the number of dimensions', 'dimensions');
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
  const { requests, originOf } = readCountedRows(
    header,
    () => lines.next(4, '"index start end size"'),
    ([id, start, end, weight]) => [{ id, start, end, weight }, 1],
  );
  const k = header.values[1];
  return { format: 'the temporal format', instance: { problem: 'weighted', k, requests }, originOf };
}

/** The number of instances, and then for each its name, "capacity n best" and n weights. */
function readOrLibrary(lines: NumberLines): Draft[] {
  const first = lines.require(1, 'the number of instances');
  const announced = announcedBy(first, 'the number of instances');
  const drafts = new Map<string, Draft>();
  let total = 0;
  for (let title = lines.nextName(); title; title = lines.nextName()) {
    const { line, name } = title;
    if (drafts.has(name)) throw new InputError(`line ${line}: a second instance is named ${quote(name)}`);
    // The best count that the file gives has no coloring with it, and is not always the optimum.
    const header = lines.require(3, `"capacity n best" of ${quote(name)}`);
    const size = at(`line ${header.line}`, () => countOf(header.values[1], 'the number of items'));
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
  const [first, second, third, fourth] = lines.widths;
  if (first === undefined) return undefined;
  if (first > 1) return /^\S+ \S+ 0 0$/.test(lines.head[0]) ? [readTemporal(lines)] : undefined;
  // The letter e may be part of a number.
  const hasName = /[a-df-z_]/i.test(lines.head[1]);
  if (third === 3 && fourth === 1 && hasName) return readOrLibrary(lines);
  if (second === 1 && third > 2)
    throw new InputError(
      `this starts like a BPPLIB file, with a count and a capacity, but its rows have ${third} numbers, not a weight or "weight copies". ` +
        'It is no temporal file either, which starts with "n capacity 0 0". To read the rows as a table, give their positions, ' +
        `as in --column weight=2 --column start=3 --column end=4 --k ${lines.head[1]} for a temporal knapsack file`,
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
