// Finds a program as a shell would.
import { accessSync, constants } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { isFile } from './files.js';

export function mayExecute(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** A word with no folder in it is looked up on PATH. */
export const isBareName = (word: string): boolean => basename(word) === word;

/** Where a shell in `folder` would look for this word, in order. */
export function executablePaths(word: string, folder: string, platform: NodeJS.Platform): string[] {
  const places = isBareName(word) ? (process.env.PATH ?? '').split(delimiter).filter(Boolean) : ['.'];
  const endings = platform === 'win32' ? ['', '.exe'] : [''];
  return places.flatMap((place) => endings.map((ending) => resolve(folder, place, word + ending)));
}

/** The file that a shell in `folder` would run for this word. */
export function findExecutable(word: string, folder = '.'): string | undefined {
  return executablePaths(word, folder, process.platform).find((path) => mayExecute(path) && isFile(path));
}
