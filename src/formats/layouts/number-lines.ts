// The lines of a file of bare numbers, below any title.
import { at, InputError, quote } from '../../model/errors.js';
import type { Exact } from '../../model/exact-number.js';
import type { ReadOptions } from '../read-options.js';
import { Decimals } from '../text/decimals.js';
import { isComment, linesOf, type Note } from '../text/text.js';

export interface NumberLine {
  readonly line: number;
  readonly values: readonly Exact[];
}

const NUMERIC = /^[\d\s,;."+\-/eE]+$/;

const LINES_EXAMINED = 50;
const MOST_NUMBERS_IN_A_LINE = 10_000;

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
  if (doubtful && !decimal)
    throw new InputError(
      `${quote(doubtful)} could be one number or two; pass --decimal comma for one, or --decimal point for two`,
    );
  return false;
}

/** The lines are parsed as they are asked for. */
export class NumberLines {
  /** How many numbers each of the first lines has. */
  readonly widths: readonly number[];
  /** The first lines, with single spaces between their numbers. */
  readonly head: readonly string[];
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
    this.widths = head.map((content) => this.split(content).length);
    this.head = head.map((content) => this.split(content).join(' '));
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
