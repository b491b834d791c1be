// Parses an experiment file, YAML or JSON, so that no name is taken for a number and no number loses a digit.
import { isMap, isNode, isScalar, LineCounter, parseDocument, visit, type Document } from 'yaml';
import type { Path } from '../../model/conform.js';
import { InputError, messageOf } from '../../model/errors.js';
import { parseExact } from '../../model/exact-number.js';
import { enforceLimit } from '../../model/limits.js';

/** The places that hold names, where 0123, 2:00:00 or "no" must stay as they are written. */
const PLACES_OF_NAMES = [
  /^(name|baseline)$/,
  /^slurm\.(partition|account|time|memory)$/,
  /^instances\.\d+\.(table|family|sheet|where\..*)$/,
  /^(instances\.\d+\.)?algorithms\.\d+\.(label|command\.\d+)$/,
];
const DECIMAL_NUMBER = /^[-+\d.e]+$/i;

/** The parser recurses, so the depth of brackets and of "- - -" is checked before it runs. */
function requireShallow(text: string): void {
  let depth = 0;
  for (const [bracket] of text.replace(/#.*/g, '').matchAll(/[[\]{}]/g)) {
    depth += '[{'.includes(bracket) ? 1 : -1;
    enforceLimit('nesting', depth);
  }
  for (const [dashes] of text.matchAll(/(?:[-?] +)+/g))
    enforceLimit('nesting', dashes.replaceAll(' ', '').length);
}

function parse(text: string, lineCounter: LineCounter): Document {
  enforceLimit('yamlBytes', text.length);
  requireShallow(text);
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error)
    throw new InputError(`line ${lineCounter.linePos(error.pos[0]).line}: invalid YAML: ${error.message}`);
  // Each level of a map has two ancestors, the map and the pair.
  visit(document, { Node: (_key, _node, ancestors) => void enforceLimit('nesting', ancestors.length / 2) });
  return document;
}

/** Turns the numbers, truth values and dates among the document's keys, or all of them, back into their text. */
function keepAsWritten(document: Document, which: 'keys' | 'all'): void {
  visit(document, {
    Scalar(role, node) {
      const { value, source } = node;
      // The merge key << is a symbol.
      if (source === undefined || value === null || ['string', 'symbol'].includes(typeof value)) return;
      if (which === 'all' || role === 'key') node.value = source;
      else if (typeof value === 'number' && DECIMAL_NUMBER.test(source)) node.value = parseExact(source);
    },
  });
}

function valueOf(document: Document): unknown {
  try {
    // The round trip refuses an alias that contains itself.
    return JSON.parse(JSON.stringify(document.toJS()));
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    const isBadAlias = error instanceof ReferenceError;
    throw new InputError(
      `invalid YAML: ${cause}${isBadAlias ? '; a glob that starts with * needs quotes' : ''}`,
    );
  }
}

/** `value` with each name taken from `written`, which is the same value with every scalar as its text. */
function restoreNames(value: unknown, written: unknown, path: readonly string[]): unknown {
  if (typeof value !== 'object' || value === null) {
    const place = path.join('.');
    // Stored results are keyed by `where`, so a number there stays one if it prints as it was written.
    if (place.includes('.where.') && `${value}` === written) return value;
    return PLACES_OF_NAMES.some((pattern) => pattern.test(place)) ? written : value;
  }
  const entries = Object.entries(value).map(([key, inner]) => [
    key,
    restoreNames(inner, (written as Record<string, unknown>)[key], [...path, key]),
  ]);
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** Where a place starts in the text: at its key if it has one. If it is missing, where its parent starts. */
function offsetOf(document: Document, path: Path): number {
  const parentPath = path.slice(0, -1);
  const parent = document.getIn(parentPath, true);
  const pairs = path.length > 0 && isMap(parent) ? parent.items : [];
  const pair = pairs.find(({ key }) => isScalar(key) && key.value === path.at(-1));
  const node = pair?.key ?? document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, parentPath) : 0;
}

export function parseYaml(text: string): { value: unknown; lineOf(path: Path): number } {
  const lineCounter = new LineCounter();
  const document = parse(text, lineCounter);
  // A key is always a name: in YAML 1.1, n would be "false".
  keepAsWritten(document, 'keys');
  const value = valueOf(document);
  keepAsWritten(document, 'all');
  return {
    value: restoreNames(value, valueOf(document), []),
    lineOf: (path) => lineCounter.linePos(offsetOf(document, path)).line,
  };
}
