import { InputError, unknownName } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { deepLadderFamily } from './deep/ladders.js';
import { emptiestLadderFamily } from './emptiest-ladder.js';
import { firstColorLadderFamily } from './first-color-ladder.js';
import type { BuiltInGenerator } from './generator.js';
import { greedyTightFamily } from './greedy-tight.js';
import { infostationFamily } from './infostation.js';
import { randomFamily } from './random.js';
import { reductionFamily } from './reduction.js';
import { threePassLadderFamily } from './three-pass-ladder.js';

export const GENERATORS: readonly BuiltInGenerator[] = [
  randomFamily,
  infostationFamily,
  greedyTightFamily,
  reductionFamily,
  firstColorLadderFamily,
  deepLadderFamily,
  threePassLadderFamily,
  emptiestLadderFamily,
];

export function findGenerator(name: string): BuiltInGenerator {
  const family = GENERATORS.find((other) => other.name === name);
  if (!family)
    throw new InputError(
      unknownName(
        'generator',
        name,
        GENERATORS.map((other) => other.name),
      ),
    );
  return family;
}

/** An instance of a built-in family. The same options and seed give the same instance on every machine. */
export function generate(
  family: string,
  { seed = 1, ...options }: { seed?: number; [option: string]: unknown } = {},
): Instance {
  return findGenerator(family).generate(options, seed);
}
