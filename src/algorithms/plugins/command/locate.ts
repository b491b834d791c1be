// Checks a user's command, and finds its program and the files that it names.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, quote, requireKnownKeys } from '../../../model/errors.js';
import { isFile, withFile } from '../../../system/files.js';
import { findExecutable, isBareName } from '../../../system/executables.js';
import type { Program } from '../../../system/processes/launch.js';
import type { Command } from '../types.js';

function whyMissing(word: string, folder: string): string {
  const isHere = isFile(resolve(folder, word));
  if (isBareName(word) && isHere) return `no such program on PATH; for the file here, write ./${word}`;
  if (isBareName(word)) return 'no such program on PATH';
  if (isHere) return 'this file is not executable; run chmod +x on it, or name its interpreter first';
  return `no such program (looked for ${resolve(folder, word)})`;
}

/** `files` are those that its arguments name, also as in `--model=FILE`. */
export function locateCommand(source: Command): Omit<Program, 'memoryLimit'> & { files: string[] } {
  requireKnownKeys('key', source, ['command', 'folder']);
  const { command, folder: givenFolder = '.' } = source;
  const isWord = (word: unknown): boolean => typeof word === 'string' && !word.includes('\0');
  if (!Array.isArray(command) || !command[0] || !command.every(isWord))
    throw new InputError(
      `a command is a list of words, such as ["./solver", "--fast"], not ${quote(command)}`,
    );
  if (!withFile(givenFolder, () => statSync(givenFolder)).isDirectory())
    throw new InputError(`${givenFolder}: this is no folder`);
  const folder = resolve(givenFolder);
  const [first, ...args] = command as string[];
  const executable = findExecutable(first, folder);
  if (!executable) throw new InputError(`${first}: ${whyMissing(first, folder)}`);
  const files = args.map((word) => resolve(folder, word.replace(/^-[^=]*=/, ''))).filter(isFile);
  return { executable, args, folder, files };
}
