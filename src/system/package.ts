// Where this package is installed, and which version it is.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const MANIFEST = createRequire(import.meta.url).resolve('infostation/package.json');

/** The path of a file that ships with the package. */
export function packageFile(path: string): string {
  return join(dirname(MANIFEST), path);
}

/** Threads and subprocesses start from a file of the build. */
export function builtFile(path: string): string {
  return packageFile(`dist/${path}`);
}

export const VERSION = (JSON.parse(readFileSync(MANIFEST, 'utf8')) as { version: string }).version;
