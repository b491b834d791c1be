// JSON read without losing a digit, and the lines on which its values stand.
import { createRequire } from 'node:module';
import type { JSONPath, JSONVisitor } from 'jsonc-parser';
import type { Path } from '../../model/conform.js';
import { InputError, locate, quote } from '../../model/errors.js';
import { parseExact } from '../../model/exact-number.js';
import { enforceLimit } from '../../model/limits.js';
import { HEAD_LENGTH } from '../text/text.js';

/** Loaded on first use, since a small and plain file needs none of it. */
const jsonc = (): typeof import('jsonc-parser') => createRequire(import.meta.url)('jsonc-parser');

function visitJson(text: string, visitor: JSONVisitor): void {
  jsonc().visit(text, visitor, { allowTrailingComma: true });
}

/**
 * Parses JSON with comments and trailing commas. Unlike JSON.parse it refuses a repeated key, and keeps a number that
 * no float prints as, such as 9007199254740993, as a string.
 */
export function parseJson(text: string): unknown {
  const root: unknown[] = [];
  /** The containers that have begun and not ended, the innermost last. */
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = '';
  let line = 0;
  let containers = 0;
  let values = 0;
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else if (key === '__proto__')
      Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
    else parent[key] = value;
  };
  const begin = (container: (typeof open)[number], at: number): void => {
    line = at;
    add(container);
    open.push(container);
    containers++;
    enforceLimit('nesting', open.length - 1);
    // A request is at most an object and a list.
    enforceLimit('requests', containers / 2 - 10);
  };
  try {
    visitJson(text, {
      onObjectBegin: (_offset, _length, at) => begin({}, at),
      onArrayBegin: (_offset, _length, at) => begin([], at),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, at) {
        line = at;
        if (Object.hasOwn(open[open.length - 1], name))
          throw new InputError(`the key ${quote(name)} occurs twice`);
        key = name;
      },
      onLiteralValue(value, offset, length, at) {
        line = at;
        values++;
        // Times, ids, categories and known colors add at most half to the weights.
        enforceLimit('amounts', values / 1.5);
        add(typeof value === 'number' ? parseExact(text.slice(offset, offset + length)) : value);
      },
      onError(code, offset, length, at, column) {
        line = at;
        if (open.length > 1 && text.slice(offset + length).trim() === '')
          throw new InputError('the file is cut off: its JSON ends too early');
        const words = jsonc()
          .printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&');
        throw new InputError(`invalid JSON at column ${column + 1}: ${words.toLowerCase()}`);
      },
    });
  } catch (error) {
    throw locate(error, `line ${line + 1}`);
  }
  return root[0];
}

/** The line on which the value at a path starts, or else the nearest container of it. Meant for errors only. */
export function lineInJson(text: string, path: Path): number {
  let found = { line: 1, depth: -1 };
  const see = (line: number, here: JSONPath): void => {
    if (here.length > found.depth && here.every((step, index) => step === path[index]))
      found = { line: line + 1, depth: here.length };
  };
  visitJson(text, {
    onObjectBegin: (_offset, _length, line, _column, here) => see(line, here()),
    onObjectProperty: (name, _offset, _length, line, _column, here) => see(line, [...here(), name]),
  });
  return found.line;
}

/** The line on which each object of a list starts. The list is the value of a top-level key, or the whole text. */
export function linesOfItems(text: string, key?: string): number[] {
  const lines: number[] = [];
  visitJson(text, {
    onObjectBegin(_offset, _length, line, _column, here) {
      const path = here();
      if (key === undefined ? path.length === 1 : path.length === 2 && path[0] === key) lines.push(line + 1);
    },
  });
  return lines;
}

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Whether the text has a record on each line, with no list around them. */
export function isJsonLines(text: string): boolean {
  return /^\s*\{.*\}[ \t]*\n\s*\{/.test(text.slice(0, HEAD_LENGTH));
}
