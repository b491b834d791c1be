import { range } from '../model/arrays.js';
import { at, InputError, locate, quote } from '../model/errors.js';
import { fromRational, toRational, type Exact } from '../model/exact-number.js';
import type { Problem, Request } from '../model/instance.js';
import { enforceLimit } from '../model/limits.js';
import { add, multiply } from '../model/rational.js';
import { Decimals } from './decimals.js';
import { columnsOf, describeIgnored, unitOf } from './header.js';
import type { Draft, ReadOptions } from './read-options.js';
import { isComment, type Note } from './text.js';
import { isDateOrTime, resolveTimes, secondsOf } from './times.js';

const SECONDS_IN: readonly (readonly [RegExp, Exact])[] = [
  [/^(ns|nanoseconds?)$/, 1e-9],
  [/^([uµ]s|microseconds?)$/, 1e-6],
  [/^(ms|milliseconds?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Builds an instance from the rows below a header, whether they come from CSV or from a workbook. */
export class TableReader {
  private readonly columns: Map<string, number>;
  private readonly problem: Problem;
  private readonly dimensions: string[];
  private readonly decimals: Decimals;
  private readonly requests: Mutable<Request>[] = [];
  private readonly durations: Exact[] = [];
  private readonly lines: number[] = [];
  /** One string for each category, in place of a million slices of the file. */
  private readonly categories = new Map<string, string>();
  private readonly width: number;
  private readonly totalLines: number[] = [];

  constructor(
    private readonly header: readonly string[],
    line: number,
    private readonly options: ReadOptions,
    private readonly note: Note,
  ) {
    const columns = (this.columns = at(`line ${line}`, () => columnsOf(header, options)));
    const numbered = [...columns.keys()].filter((field) => /^w\d/.test(field));
    enforceLimit('dimensions', numbered.length);
    const inferred =
      numbered.length > 0
        ? 'multidimensional'
        : columns.has('gender_weight')
          ? 'double-weighted'
          : columns.has('weight')
            ? 'weighted'
            : 'bounded';
    this.problem = options.problem ?? inferred;
    this.dimensions = range(Math.max(1, numbered.length)).map(
      (index) => `w${index + (columns.has('w0') ? 0 : 1)}`,
    );
    const needed = {
      bounded: [],
      weighted: ['weight'],
      multidimensional: this.dimensions,
      'double-weighted': ['category', 'weight', 'gender_weight'],
    }[this.problem];
    const missing = needed.find((field) => !columns.has(field));
    if (missing)
      throw new InputError(
        `line ${line}: a ${this.problem} table needs a column ${missing}; name it with --column ${missing}=NAME`,
      );
    const used = new Set(
      ['id', 'start', 'end', 'duration', 'category', ...needed].map((field) => columns.get(field)),
    );
    const ignored = header.filter((name, index) => name !== '' && !used.has(index));
    if (ignored.length > 0)
      note(
        `ignored columns: ${ignored
          .slice(0, 20)
          .map((name) => describeIgnored(name, columns))
          .join(', ')}`,
      );
    this.decimals = new Decimals(options.decimal);
    this.width = header.findLastIndex((name) => name !== '') + 1;
  }

  /** Takes a row of trimmed cells. */
  add(cells: readonly string[], line: number): void {
    const filled = cells.findLastIndex((cell) => cell !== '') + 1;
    if (filled === 0 || (filled < this.width && isComment(cells[0]) && !/^#\S*$/.test(cells[0]))) return;
    try {
      if (filled > this.width)
        throw new InputError(
          `the row has ${filled} cells but the header has ${this.width}; a cell with a separator in it needs quotes`,
        );
      if (cells.length < this.width)
        throw new InputError(
          `the row has ${cells.length} cells but the header has ${this.width}; is the file cut off?`,
        );
      enforceLimit('requests', this.requests.push(this.requestOf(cells, line)));
      enforceLimit('amounts', this.requests.length * this.dimensions.length);
      this.lines.push(line);
      if (TOTAL.test(cells.find((cell) => cell !== '')!)) this.totalLines.push(line);
    } catch (error) {
      throw locate(error, `line ${line}`);
    }
  }

  finish(format: string, commaCountry = false): Draft {
    const { problem, requests, options, note } = this;
    const lineOf = (index: number): number => this.lines[index];
    if (requests.length > 1 && this.totalLines[0] === this.lines.at(-1)) {
      throw new InputError(
        `line ${this.totalLines[0]}: the last row looks like a row of totals; delete it, or rename it if it is a request`,
      );
    }
    this.decimals.finish(commaCountry, note);
    this.addDurations(resolveTimes(requests, lineOf, options, note));
    if (problem === 'bounded' || problem === 'weighted') {
      if (options.k === undefined)
        throw new InputError(
          `this table is a ${problem} instance and does not say what a server holds; pass --k, and --h for category limits`,
        );
      if (options.h === undefined && this.categories.size > 0)
        note('the categories have no limit, since --h is not given');
    }
    return { format, instance: { problem, requests }, lineOf };
  }

  private requestOf(cells: readonly string[], line: number): Request {
    const text = (field: string): string => cells[this.columns.get(field) ?? -1] ?? '';
    const number = (field: string, mayBeTime = false): Exact => {
      const cell = text(field);
      if (cell === '') throw new InputError(`${field} is empty`);
      if (mayBeTime && /[-:/ ]|\..*\./.test(cell) && isDateOrTime(cell)) return cell;
      return at(field, () => this.decimals.read(cell, line));
    };
    const start = number('start', true);
    const hasEnd = this.columns.has('end');
    if (!hasEnd) this.durations.push(number('duration', true));
    const end = hasEnd ? number('end', true) : start;
    const request: Mutable<Request> = text('id') === '' ? { start, end } : { id: text('id'), start, end };
    const category = text('category');
    if (category !== '')
      request.category = this.categories.get(category) ?? (this.categories.set(category, category), category);
    if (this.problem === 'multidimensional') request.weights = this.dimensions.map((field) => number(field));
    else if (this.problem !== 'bounded') request.weight = number('weight');
    if (this.problem === 'double-weighted') request.genderWeight = number('gender_weight');
    return request;
  }

  private addDurations(startsAreDates: boolean): void {
    const [startUnit, otherUnit] = ['start', this.columns.has('end') ? 'end' : 'duration'].map((field) => {
      const unit = unitOf(this.header[this.columns.get(field)!]) ?? '';
      return SECONDS_IN.find(([pattern]) => pattern.test(unit))?.[1];
    });
    if (!startsAreDates && startUnit && otherUnit && startUnit !== otherUnit) {
      throw new InputError('the header gives the times in different units; convert them to one');
    }
    this.durations.forEach((duration, index) =>
      at(`line ${this.lines[index]}`, () => {
        const isClock = typeof duration === 'string' && isDateOrTime(duration);
        if (isClock && !(startsAreDates && /^\d+:/.test(duration)))
          throw new InputError(`the duration ${quote(duration)} does not go with this start`);
        if (startsAreDates && !isClock && !otherUnit && index === 0) {
          this.note('durations read as seconds; a header such as "duration (min)" names another unit');
        }
        const length = isClock
          ? toRational(secondsOf(duration))
          : multiply(toRational(duration), toRational((startsAreDates && otherUnit) || 1));
        this.requests[index].end = fromRational(add(toRational(this.requests[index].start), length));
      }),
    );
  }
}
