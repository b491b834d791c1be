// Expands the paths, folders and globs by which a user names files.
import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { InputError } from '../model/errors.js';

/** Files to skip in a folder of instances: documents, figures, code, and what Windows and Office leave behind. */
const NOT_INSTANCES =
  /(^|\/)(readme|license|licence|thumbs\.db|desktop\.ini|~\$)[^/]*$|\.(md|pdf|png|svg|ya?ml|[cm]?[jt]s|py|sh)$/i;

const withForwardSlashes = (path: string): string => path.split(sep).join('/');

/** A study's results may lie among its instances, and must not be read as more of them. */
function isInResults(folder: string, root: string): boolean {
  // The walk up the parents stops at `root`, which the user asked for by name.
  if (folder.length <= root.length) return false;
  const holdsResults = ['plan.json', 'records'].every((name) => existsSync(join(folder, name)));
  return holdsResults || isInResults(dirname(folder), root);
}

/** The longest start of a pattern that exists is taken literally, so that a folder may have brackets in its name. */
function splitPattern(pattern: string, base: string): { literal: string; glob: string } {
  const portable = pattern.replaceAll('\\', '/');
  for (const literal of [pattern, portable])
    if (existsSync(resolve(base, literal))) return { literal, glob: '' };
  const parts = portable.split('/');
  for (let count = parts.length - 1; count > 0; count--) {
    const literal = `${parts.slice(0, count).join('/')}/`;
    if (existsSync(resolve(base, literal))) return { literal, glob: parts.slice(count).join('/') };
  }
  return { literal: '', glob: portable };
}

/**
 * The files that a path, a folder or a glob names, relative to `base` and with forward slashes. Globs are expanded here
 * because Windows shells leave them alone, and a backslash is a separator on every system. A folder gives its instance
 * files alone, unless `anyKind` is set.
 */
export function findFiles(pattern: string, base = '.', anyKind = false): string[] {
  const { literal, glob } = splitPattern(pattern, base);
  const root = resolve(base, literal);
  const hasGlob = glob !== '';
  const isFolder = existsSync(root) && statSync(root).isDirectory();
  if (!hasGlob && !isFolder) return [withForwardSlashes(literal)];
  if (hasGlob && !isDynamicPattern(glob)) throw new InputError(`${pattern}: no such file or folder`);

  const matches = globSync(hasGlob ? glob : '**/*', { cwd: root, absolute: true });
  let found = matches.filter((path) => !isInResults(dirname(path), root));
  if (!hasGlob && !anyKind) found = found.filter((path) => !NOT_INSTANCES.test(path));
  if (found.length === 0)
    throw new InputError(`${pattern}: ${hasGlob ? 'no file matches' : 'the folder holds no instance file'}`);

  const folder = literal === '' || literal.endsWith('/') ? literal : `${literal}/`;
  return found.map((path) => withForwardSlashes(folder + relative(root, path))).sort();
}
