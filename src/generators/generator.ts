import { z } from 'zod';
import { conform } from '../model/conform.js';
import type { Note } from '../formats/text/text.js';
import type { Instance } from '../model/instance.js';
import { LIMITS } from '../model/limits.js';
import { createRandom, type Random } from '../model/random.js';

/** A family of instances. Stored results are keyed by its options and seed, so what those give must never change. */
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

/** A generator that checks its options and fills in their defaults before it calls `build`. */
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

/** An option that is a whole number. */
export function whole(min: number, max: number): z.ZodInt {
  // A function, since the first `toLocaleString` takes long and most runs need no message.
  const error = (): string => `over the limit of ${max.toLocaleString('en-US')}; choose a smaller value`;
  return z.int().min(min).max(max, { error });
}

export const requestCount = whole(0, LIMITS.requests.most);
