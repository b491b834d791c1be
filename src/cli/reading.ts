// Reading the file that a command names.
import { resolve } from 'node:path';
import type { LeftOutCounts } from '../formats/left-out.js';
import { onlyPart, readFile, type Reading } from '../formats/read-instance.js';
import { pickReadOptions, READ_OPTIONS, type ReadOptions } from '../formats/read-options.js';
import type { ReadInstance } from '../formats/settle.js';
import { displayName } from '../formats/text/bytes.js';
import { at, InputError } from '../model/errors.js';
import { inGroup } from '../model/options.js';
import { note } from './output.js';

export const READ_FLAGS = inGroup('Reading files', READ_OPTIONS);

/** `leftOut` is missing where no row was. */
type WithLeftOut<Read> = Omit<Read, 'leftOut'> & { leftOut?: LeftOutCounts };

export async function loadFile(path: string, args: ReadOptions): Promise<WithLeftOut<Reading>> {
  const { leftOut, ...reading } = await readFile(path, { ...pickReadOptions(args), onNote: note });
  return Object.keys(leftOut).length > 0 ? { ...reading, leftOut } : reading;
}

export async function loadInstance(path: string, args: ReadOptions): Promise<WithLeftOut<ReadInstance>> {
  const { parts, leftOut } = await loadFile(path, args);
  return { ...at(displayName(path), () => onlyPart(parts)), leftOut };
}

export function requireOtherFile(flag: string, output: string | undefined, input: string): void {
  if (output !== undefined && input !== '-' && resolve(output) === resolve(input))
    throw new InputError(`--${flag} ${output} would replace the instance; choose another name`);
}
