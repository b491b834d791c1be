import type { Argv, Options } from 'yargs';
import { z } from 'zod';
import { isPluginPath, loadPluginGenerator } from '../algorithms/plugins/host.js';
import { formatInstance } from '../formats/json/instance-json.js';
import type { BuiltInGenerator } from '../generators/generator.js';
import { GENERATORS, findGenerator } from '../generators/index.js';
import { at, InputError, unknownName } from '../model/errors.js';
import { defineCommand, seedFlag, textFlag } from './flags.js';
import { emit, note } from './output.js';

const commonFlags = { seed: seedFlag, out: textFlag('Write to this file') };

const toFlag = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Flags are text, so what reads as a number or a truth value becomes one. */
function valueOf(flag: unknown): unknown {
  const value = Array.isArray(flag) ? flag.at(-1) : flag;
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'string' && value.trim() !== '' && !Number.isNaN(Number(value))
    ? Number(value)
    : value;
}

function familyCommand(family: BuiltInGenerator): ReturnType<typeof defineCommand> {
  const properties = Object.entries(z.toJSONSchema(family.options).properties!) as [
    string,
    z.core.JSONSchema.JSONSchema,
  ][];
  const flags = properties.map(
    ([name, { type, description, default: fallback, enum: choices }]): [string, Options] => [
      toFlag(name),
      {
        describe: description,
        defaultDescription: fallback?.toString(),
        ...(type === 'boolean' ? { type } : { requiresArg: true, choices: choices as string[] }),
      },
    ],
  );
  return defineCommand({
    command: family.name,
    describe: family.description,
    builder: (yargs) =>
      yargs
        .options(Object.fromEntries(flags))
        .options(commonFlags)
        .example(`$0 generate ${family.name} ${family.example}`, ''),
    handler(args) {
      const options = Object.fromEntries(
        properties.map(([name]) => [name, family.files?.includes(name) ? args[name] : valueOf(args[name])]),
      );
      emit(formatInstance(at(family.name, () => family.generate(options, args.seed, note))), args.out);
    },
  });
}

const ownGeneratorCommand = defineCommand({
  command: '$0 <family>',
  describe: 'Your own generator: a .ts, .js or .py file, with its options as flags',
  builder: (yargs) =>
    yargs.positional('family', { type: 'string', demandOption: true }).options(commonFlags).strict(false),
  async handler({ family, seed, out, ...args }) {
    if (!isPluginPath(family)) findGenerator(family);
    const generator = await loadPluginGenerator(family);
    const given = Object.entries(args).filter(([name]) => !/^(_|\$0)$|-/.test(name));
    const unknown = generator.options && given.find(([name]) => !generator.options!.includes(name));
    if (unknown) throw new InputError(`${family}: ${unknownName('option', unknown[0], generator.options!)}`);
    emit(
      formatInstance(
        await generator.generate(
          Object.fromEntries(given.map(([name, value]) => [name, valueOf(value)])),
          seed,
        ),
      ),
      out,
    );
  },
});

export const generateCommand = defineCommand({
  command: 'generate',
  describe: 'Print an instance of a family',
  builder: (yargs: Argv) =>
    yargs
      .command([...GENERATORS.map(familyCommand), ownGeneratorCommand])
      .example('$0 generate greedy-tight --k 4', "Corollary 3.3's instance")
      .example('$0 generate random --help', "A family's options"),
  handler() {},
});
