// Writes files safely, names them, and words the file system's refusals.
import { createHash, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../model/errors.js';

/** By the system's error code. */
const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of the path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long for this file system',
  EEXIST: 'a file is in the way of this folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full; free some space and run the same command again',
  EDQUOT: 'the disk quota is used up; free some space and run the same command again',
  EFBIG: 'the file may not grow any larger; lift that limit and run the same command again',
};

/** Runs a file operation, and turns the system's refusal into a message that names the path. */
export function withFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    throw new InputError(`${path}: ${CAUSES[code!] ?? message}`);
  }
}

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

export function makeFolder(path: string): void {
  withFile(path, () => mkdirSync(path, { recursive: true }));
}

/** Writes a file and its folders. Readers see the old file or the whole new one, never a part. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  makeFolder(dirname(path));
  withFile(path, () => {
    // A device or a pipe cannot be replaced.
    if (existsSync(path) && !statSync(path).isFile()) return writeFileSync(path, content);
    // Follow a symbolic link, or the rename would replace the link itself.
    const target = existsSync(path) ? realpathSync(path) : path;
    const draft = join(dirname(target), `.${randomBytes(8).toString('hex')}.tmp`);
    try {
      writeFileSync(draft, content);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** A short hash of contents. Stored results are keyed by it, so it must not change. */
export function fingerprint(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, 24);
}

/** File systems allow 255 bytes in a name, and some are needed for a number and an ending. */
const LONGEST_SLUG_BYTES = 240;

/** A name from a user's file, made fit for a file name. */
export function slug(name: string, longest = 60): string {
  const plain = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}.]+/gu, '-')
    .replace(/^[-.]+|[-.]+$/g, '')
    .slice(0, longest);
  const shortened = Buffer.from(plain).subarray(0, LONGEST_SLUG_BYTES).toString();
  // A cut inside a character leaves a replacement character.
  return shortened.replace(/\ufffd+$/, '') || 'unnamed';
}
