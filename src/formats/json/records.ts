import { InputError, quote, shellWord } from '../../model/errors.js';
import { enforceLimit } from '../../model/limits.js';
import type { ReadOptions } from '../read-options.js';
import type { InputTable } from '../tables/table.js';
import { withMark } from '../text/decimals.js';
import { linesOfItems, parseJson } from './json.js';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** `{ a: { b: 1 }, c: [2] }` has the cells a.b and c1. */
function flatten(value: object, visit: (name: string, value: unknown) => void, prefix = ''): void {
  for (const [key, inner] of Object.entries(value)) {
    const name = Array.isArray(value) ? `${prefix}${Number(key) + 1}` : prefix ? `${prefix}.${key}` : key;
    if (isObject(inner)) flatten(inner, visit, name);
    else visit(name, inner);
  }
}

/** Whether the text has a record on each line, with no list around them. */
export function isJsonLines(text: string): boolean {
  return /^\s*\{.*\}[ \t]*\n\s*\{/.test(text.slice(0, 100_000));
}

/** Says what to do with a table that is stored in one JSON object, and so is neither an instance nor records. */
export function refuseTableInObject(value: unknown): void {
  if (!isObject(value) || 'problem' in value || 'requests' in value) return;
  const entries = Object.entries(value);
  const [key] =
    entries.find(([, inner]) => Array.isArray(inner) && isObject(inner[0]) && !Array.isArray(inner[0])) ?? [];
  if (key !== undefined)
    throw new InputError(
      `the records are inside the key ${quote(key)}, and a table must be the list alone; take it out, as with jq ${shellWord(/^[a-z_]\w*$/i.test(key) ? `.${key}` : `.[${JSON.stringify(key)}]`)}`,
    );
  if (entries.length > 1 && entries.every(([, inner]) => isObject(inner)))
    throw new InputError(
      'this looks like a table stored by column or by index, as pandas does by default; write a list of records, with to_json(orient="records"), or CSV',
    );
}

/** A list of records as a table, with a column for each key that any of them has. */
export function recordsTable(given: string, { decimal }: ReadOptions): InputTable {
  const text = isJsonLines(given) ? `[${given.replace(/\}[ \t]*$/gm, '},')}]` : given;
  const records = parseJson(text) as unknown[];
  const columns = new Map<string, number>();
  records.forEach((record, index) => {
    if (!isObject(record) || Array.isArray(record))
      throw new InputError(
        `item ${index + 1} of the list is ${quote(record)}, not a record such as {"start": 0, "end": 5}`,
      );
    flatten(record, (name) => columns.has(name) || columns.set(name, columns.size));
    enforceLimit('amounts', (columns.size * (index + 1)) / 2);
  });
  if (records.length === 0) throw new InputError('the list has no records');
  const lines = linesOfItems(text);
  let hasMarked = false;
  const cellOf = (value: unknown): string => {
    if (typeof value !== 'number') return String(value ?? '').trim();
    hasMarked ||= decimal === 'comma' && !Number.isInteger(value);
    return withMark(String(value), decimal);
  };
  return {
    format: 'JSON records',
    correctedAgain: () => hasMarked,
    header: [...columns.keys()],
    line: lines[0],
    forEachRow(visit) {
      for (const [index, record] of records.entries()) {
        const cells = Array<string>(columns.size).fill('');
        flatten(record as object, (name, value) => (cells[columns.get(name)!] = cellOf(value)));
        if (visit(cells, lines[index]) === false) return;
      }
    },
  };
}
