// A `family` such as "{class}_*" is a pattern for the names of files. What stands in the braces' place names the family.
import { basename, extname } from 'node:path';
import type { Note } from '../../formats/text/text.js';
import { InputError, quote } from '../../model/errors.js';

const PLACEHOLDER = /\{[a-z]\w*\}/i;

/** A placeholder takes as much as it can, so "{class}_*" leaves only the last part of a name to the star. */
function expressionOf(pattern: string): RegExp {
  const literal = (text: string): string => text.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*');
  return new RegExp(`^${pattern.split(PLACEHOLDER).map(literal).join('(.+)')}$`);
}

/** The family of each path. Undefined if `family` is a plain name, which may have braces too. */
export function familiesByPattern(
  family: string | undefined,
  paths: readonly string[],
  note: Note,
): Map<string, string> | undefined {
  if (family === undefined || !PLACEHOLDER.test(family)) return undefined;
  const expression = expressionOf(family);
  const families = new Map<string, string>();
  for (const path of paths) {
    const match = expression.exec(basename(path, extname(path))) ?? expression.exec(basename(path));
    if (match) families.set(path, match.slice(1).join(' '));
  }
  if (families.size === 0) {
    note(`no file's name fits the family ${quote(family)}, so it is taken as a plain name`, 'warning');
    return undefined;
  }
  const misfit = paths.find((path) => !families.has(path));
  if (misfit) throw new InputError(`family: the name of ${misfit} does not fit the pattern ${quote(family)}`);
  return families;
}
