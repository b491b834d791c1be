// The names of a report's files.
import { slug } from '../system/files.js';

const LONGEST_FILE_NAME = 100;

/** A path in the result folder, made from a title. If it is taken, it gets a number. */
export function unusedPath(
  subfolder: string,
  title: string,
  extension: string,
  taken: { has(path: string): boolean },
): string {
  // Dots would confuse \includegraphics.
  const base = `${subfolder}/${slug(title.replaceAll('.', ' '), LONGEST_FILE_NAME)}`;
  let path = `${base}.${extension}`;
  for (let copy = 2; taken.has(path); copy++) path = `${base}-${copy}.${extension}`;
  return path;
}
