// What goes into the key of a result: a user's code and its options, so that an edit runs it again.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { locateCommand } from '../../algorithms/plugins/command/locate.js';
import { scriptImports } from '../../algorithms/plugins/javascript/imports.js';
import { pythonImports } from '../../algorithms/plugins/python/imports.js';
import { isPluginPath, isPythonPath } from '../../algorithms/plugins/source.js';
import type { Command } from '../../algorithms/plugins/types.js';
import { fingerprint, withFile } from '../../system/files.js';
import { findFiles } from '../../system/find-files.js';

/** The same text for the same options in any order. */
export function canonicalText(options: object): string {
  return JSON.stringify(Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const bytesOf = (file: string, folder = '.'): Buffer =>
  withFile(file, () => readFileSync(resolve(folder, file)));

/** Covers a user's file and the user's own files that it imports, however indirectly. */
export function codeKey(path: string): string {
  const entry = resolve(path);
  const isPython = isPythonPath(entry);
  const importsOf = isPython ? pythonImports(entry) : scriptImports(entry);
  const files = new Set([entry]);
  const sources: string[] = [];
  // The loop also reaches the files that it adds.
  for (const file of files) {
    const bytes = bytesOf(file);
    // A Python file need not be UTF-8, and every byte of it counts.
    sources.push(bytes.toString(isPython ? 'latin1' : 'utf8'));
    for (const imported of importsOf(file, bytes.toString())) files.add(imported);
  }
  return fingerprint(...sources);
}

/** Covers a command's words, its executable and the files that it names, with a script's imports. */
export function commandKey(source: Command): string {
  const { executable, files } = locateCommand(source);
  const keyOf = (file: string): string => (isPluginPath(file) ? codeKey(file) : fingerprint(bytesOf(file)));
  return fingerprint(JSON.stringify(source.command), ...[executable, ...files].map(keyOf));
}

/** Covers the files that an entry lists under `depends`. It is empty if there are none. */
export function dependsKey(depends: string | readonly string[] = [], folder: string): string {
  const files = [depends].flat().flatMap((pattern) => findFiles(pattern, folder, true));
  if (files.length === 0) return '';
  return fingerprint(...files.map((file) => fingerprint(file, bytesOf(file, folder))));
}
