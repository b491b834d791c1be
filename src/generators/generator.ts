import type { z } from 'zod';
import { conform } from '../model/conform.js';
import type { Note } from '../formats/text/text.js';
import type { Instance } from '../model/instance.js';
import { createRandom, type Random } from '../model/random.js';

export interface BuiltInGenerator {
  readonly name: string;
  readonly description: string;
  /** The source of its flags, its keys in experiment files and its part of the JSON Schema. */
  readonly options: z.ZodObject;
  /** Flags for the example in its help. */
  readonly example: string;
  /** The heuristics that it is built to make do badly. Such a family uses no random numbers. */
  readonly aimedAt?: readonly string[];
  /** Options that name a file. */
  readonly files?: readonly string[];
  /** A table that reports print beside results on this family. */
  readonly legend?: {
    readonly title: string;
    readonly header: readonly string[];
    readonly rows: readonly (readonly string[])[];
  };
  generate(options: unknown, seed: number, note?: Note): Instance;
}

export function defineGenerator<Schema extends z.ZodObject>(
  family: Omit<BuiltInGenerator, 'options' | 'generate'> & {
    options: Schema;
    build(options: z.output<Schema>, random: Random, note?: Note): Instance;
  },
): BuiltInGenerator {
  return {
    ...family,
    generate: (options, seed, note) =>
      family.build(conform(family.options, options) as z.output<Schema>, createRandom(seed), note),
  };
}
