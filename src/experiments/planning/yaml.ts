import { isMap, isNode, isScalar, LineCounter, parseDocument, visit, type Document } from 'yaml';
import type { Path } from '../../model/conform.js';
import { InputError } from '../../model/errors.js';
import { parseExact } from '../../model/exact-number.js';
import { enforceLimit } from '../../model/limits.js';

/** Places that hold names, where 0123, 2:00:00 or "no" must stay as they are written. */
const TEXT =
  /^(name|baseline|slurm\.(partition|account|time|memory)|instances\.\d+\.(table|family|sheet|where\..*)|(instances\.\d+\.)?algorithms\.\d+\.(label|command\.\d+))$/;

function parse(text: string, lineCounter: LineCounter): Document {
  enforceLimit('yamlBytes', text.length);
  // The parser recurses, so depth is checked before it runs.
  let depth = 0;
  for (const [bracket] of text.replace(/#.*/g, '').matchAll(/[[\]{}]/g))
    enforceLimit('nesting', (depth += '[{'.includes(bracket) ? 1 : -1));
  for (const [dashes] of text.matchAll(/(?:[-?] +)+/g))
    enforceLimit('nesting', dashes.replaceAll(' ', '').length);
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error)
    throw new InputError(`line ${lineCounter.linePos(error.pos[0]).line}: invalid YAML: ${error.message}`);
  visit(document, { Node: (_key, _node, ancestors) => void enforceLimit('nesting', ancestors.length / 2) });
  return document;
}

/** The document's value, with each number, truth value and date that `asWritten` picks left as its text. */
function valueOf(document: Document, asWritten: (isKey: boolean) => boolean): unknown {
  visit(document, {
    Scalar(key, node) {
      const { value, source } = node;
      if (source === undefined || value === null || ['string', 'symbol'].includes(typeof value)) return;
      if (asWritten(key === 'key')) node.value = source;
      // As in instance files, no digit of a number is lost.
      else if (typeof value === 'number' && /^[-+\d.e]+$/i.test(source)) node.value = parseExact(source);
    },
  });
  try {
    // The round trip refuses an alias that contains itself.
    return JSON.parse(JSON.stringify(document.toJS()));
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    const hint = /alias/i.test(cause) ? '; a glob that starts with * needs quotes' : '';
    throw new InputError(`invalid YAML: ${cause}${hint}`);
  }
}

function restoreTexts(value: unknown, written: unknown, path: readonly string[]): unknown {
  if (typeof value !== 'object' || value === null) {
    const place = path.join('.');
    // Stored results are keyed by `where`, so a number stays one if it prints as it was written.
    return TEXT.test(place) && !(place.includes('.where.') && `${value}` === written) ? written : value;
  }
  const entries = Object.entries(value).map(([key, inner]) => [
    key,
    restoreTexts(inner, (written as Record<string, unknown>)[key], [...path, key]),
  ]);
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** Parses an experiment file, YAML or JSON. */
export function parseYaml(text: string): { value: unknown; lineOf(path: Path): number } {
  const lineCounter = new LineCounter();
  const document = parse(text, lineCounter);
  const lineOf = (path: Path): number => {
    const parent = path.length > 0 ? document.getIn(path.slice(0, -1), true) : undefined;
    const pair = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))
      : undefined;
    const node = pair?.key ?? document.getIn(path, true);
    if (isNode(node) && node.range) return lineCounter.linePos(node.range[0]).line;
    return path.length > 0 ? lineOf(path.slice(0, -1)) : 1;
  };
  // A key is always a name: in YAML 1.1, n would be "false".
  const value = valueOf(document, (isKey) => isKey);
  return {
    value: restoreTexts(
      value,
      valueOf(parse(text, new LineCounter()), () => true),
      [],
    ),
    lineOf,
  };
}
