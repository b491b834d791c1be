// `generate` is a menu with a command for each generator, whose flags come from that generator's options.
import { z } from 'zod';
import { SEED } from '../../algorithms/options.js';
import { isPluginPath } from '../../algorithms/plugins/source.js';
import { formatInstance } from '../../formats/json/write-instance.js';
import type { BuiltInGenerator } from '../../generators/generator.js';
import { findGenerator, GENERATORS } from '../../generators/index.js';
import { at, InputError, unknownName } from '../../model/errors.js';
import { choiceOption, switchOption, textOption, type Option } from '../../model/options.js';
import { defineCommand, type CliCommand, type Menu } from '../command.js';
import { optionsFor } from '../flags.js';
import { emit, note } from '../output.js';

const OWN_GENERATOR = 'Your own generator: a .ts, .js or .py file, with its options as flags';
const COMMON_FLAGS = { seed: SEED, out: textOption('FILE', 'Write to this file') };

/** Flags are text, so what reads as a number or a truth value becomes one. */
function valueOf(given: unknown): unknown {
  const value = [given].flat().at(-1);
  if (value === 'true' || value === 'false') return value === 'true';
  const isNumber = typeof value === 'string' && value.trim() !== '' && !Number.isNaN(Number(value));
  return isNumber ? Number(value) : value;
}

/** The generator checks the value, and fills in the default. */
function flagOf(schema: z.core.JSONSchema.JSONSchema, namesFile: boolean): Option<unknown> {
  const { description = '', type, enum: choices, default: fallback } = schema;
  if (namesFile) return textOption('FILE', description);
  let option: Option<unknown> = { help: description, placeholder: 'N', parse: valueOf };
  if (type === 'boolean') option = switchOption(description);
  if (choices) option = choiceOption(choices.map(String), description);
  return fallback === undefined ? option : { ...option, help: `${option.help} [default: ${fallback}]` };
}

function builtInCommand(generator: BuiltInGenerator): CliCommand {
  const flags: Record<string, Option<unknown>> = {};
  for (const [name, schema] of Object.entries(z.toJSONSchema(generator.options).properties!))
    flags[name] = flagOf(schema as z.core.JSONSchema.JSONSchema, generator.files?.includes(name) === true);
  return defineCommand({
    options: { ...flags, ...COMMON_FLAGS },
    examples: [[`generate ${generator.name} ${generator.example}`]],
    run(args) {
      const instance = at(generator.name, () => generator.generate(optionsFor(flags, args), args.seed, note));
      emit(formatInstance(instance), args.out);
    },
  });
}

function ownCommand(path: string): CliCommand {
  return defineCommand({
    options: COMMON_FLAGS,
    takesAnyFlag: true,
    async run({ seed, out }, flags) {
      const { loadPluginGenerator } = await import('../../algorithms/plugins/host.js');
      const generator = await loadPluginGenerator(path);
      const options: Record<string, unknown> = {};
      for (const [name, given] of Object.entries(flags)) {
        if (generator.options && !generator.options.includes(name))
          throw new InputError(`${path}: ${unknownName('option', name, generator.options)}`);
        options[name] = valueOf(given);
      }
      emit(formatInstance(await generator.generate(options, seed)), out);
    },
  });
}

export const command: Menu = {
  entries: GENERATORS.map((generator) => ({
    name: generator.name,
    summary: generator.description,
    load: async () => ({ command: builtInCommand(generator) }),
  })),
  otherwise: (word) => ({
    name: word,
    summary: OWN_GENERATOR,
    load: async () => ({
      command: isPluginPath(word) ? ownCommand(word) : builtInCommand(findGenerator(word)),
    }),
  }),
  examples: [
    ['generate greedy-tight --k 4', "Corollary 3.3's instance"],
    ['generate random --help', "A family's options"],
    ['generate ./my-generator.ts --n 50', OWN_GENERATOR],
  ],
};
