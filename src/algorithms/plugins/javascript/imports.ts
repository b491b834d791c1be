// Finds the modules that a user's .ts or .js file imports: to load them, and to tell when a stored result is stale.
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Jiti } from 'jiti';
import { isFile } from '../../../system/files.js';
import { builtFile } from '../../../system/package.js';

const RELATIVE_IMPORT = /(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;
const BARE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^'".\s][^'"\s]*)['"]/g;
const ENDINGS = ['', '.ts', '.js', '.mts', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

function tsconfigAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  const tsconfig = join(folder, 'tsconfig.json');
  return isFile(tsconfig) ? tsconfig : tsconfigAbove(folder);
}

function createLoader(file: string, tsconfig?: string): Jiti {
  // Unlike an import, this waits until jiti is needed, and does not scan its bundle for exports.
  const { createJiti } = createRequire(import.meta.url)('jiti') as typeof import('jiti');
  const alias = { infostation: builtFile('index.js') };
  return createJiti(file, { alias, tsconfigPaths: tsconfig ?? false });
}

/** Resolves and compiles the imports of a user's file, with the `paths` of the nearest tsconfig.json. */
export function loaderFor(file: string): Jiti {
  try {
    return createLoader(file, tsconfigAbove(file));
  } catch {
    // A tsconfig.json that cannot be read, as when it extends a missing package, must not stop a file that needs none.
    return createLoader(file);
  }
}

function resolveRelative(importer: string, name: string): string | undefined {
  const base = resolve(dirname(importer), name);
  return [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(isFile);
}

function resolveWith(loader: Jiti, name: string): string | undefined {
  try {
    return fileURLToPath(loader.esmResolve(name));
  } catch {
    // It is built into Node.js, or is no module at all.
    return undefined;
  }
}

/** Lists the user's own files that a file of `entry`'s program imports: by a relative path, or by tsconfig `paths`. */
export function scriptImports(entry: string): (file: string, source: string) => string[] {
  const withPaths = loaderFor(entry);
  const withoutPaths = createLoader(entry);
  const resolveByPaths = (name: string): string | undefined => {
    const found = resolveWith(withPaths, name);
    const isPackage = found === resolveWith(withoutPaths, name) || found?.includes('node_modules');
    return isPackage ? undefined : found;
  };
  return (file, source) => {
    const relative = [...source.matchAll(RELATIVE_IMPORT)].map(([, name]) => resolveRelative(file, name));
    const byPaths = [...source.matchAll(BARE_IMPORT)].map(([, name]) => resolveByPaths(name));
    return [...relative, ...byPaths].filter((found) => found !== undefined);
  };
}
