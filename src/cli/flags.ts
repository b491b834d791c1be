// Flags that only the commands have, and the way from a command's arguments to the library's options.
import { basename } from 'node:path';
import type { AlgorithmSource } from '../algorithms/plugins/source.js';
import type { Command } from '../algorithms/plugins/types.js';
import { InputError } from '../model/errors.js';
import { switchOption, textOption, type Option, type OptionsOf, type OptionTable } from '../model/options.js';
import { fingerprint, slug } from '../system/files.js';

export const INSTANCE_FILE = { help: 'An instance file, or - for standard input' };

export const JSON_FLAG = switchOption('Print JSON');

export function plotFlag(help: string): Option<string> {
  return {
    ...textOption('FILE', help),
    parse(paths) {
      const path = paths.at(-1)!;
      if (!/\.(svg|pdf)$/i.test(path)) throw new InputError('--plot needs a file that ends in .svg or .pdf');
      return path;
    },
  };
}

export const COMMAND_FLAG = textOption(
  'LINE',
  'Your own program, with its arguments, in place of --algorithm',
);

/** Splits at spaces outside quotes. No shell runs, so nothing is expanded. */
export function parseCommand(line: string): Command {
  const word = /(?:"[^"]*"|'[^']*'|\\ |[^\s"'])+/g;
  if (line.replace(word, '').trim()) throw new InputError(`--command has an unclosed quote: ${line}`);
  const command = (line.match(word) ?? []).map((one) => one.replace(/"([^"]*)"|'([^']*)'|\\( )/g, '$1$2$3'));
  if (command.length === 0) throw new InputError('--command needs a program, such as "./my-solver --fast"');
  return { command };
}

interface AlgorithmFlags {
  readonly algorithm?: AlgorithmSource;
  readonly command?: string;
  readonly params?: object;
}

export function chosenAlgorithm({ algorithm, command }: AlgorithmFlags): AlgorithmSource | undefined {
  if (command === undefined) return algorithm;
  if (algorithm !== undefined) throw new InputError('give --algorithm or --command, not both');
  return parseCommand(command);
}

/** Those of a command's arguments that are options of a function of the library. */
export function optionsFor<Table extends OptionTable>(
  table: Table,
  args: OptionsOf<Table>,
): OptionsOf<Table> {
  return Object.fromEntries(Object.entries(args).filter(([name]) => name in table)) as OptionsOf<Table>;
}

/** Each algorithm and setting has a file of its own, and a long name must not crowd out the setting. */
export function fileNameFor(algorithm: string, setting: string, { command, params }: AlgorithmFlags): string {
  const subject = command === undefined ? basename(algorithm) : slug(algorithm, 24);
  const digest = fingerprint(algorithm, JSON.stringify(params ?? {})).slice(0, 6);
  return `${slug(`${subject} ${setting}`)}${params || command ? `-${digest}` : ''}.json`;
}
