// How a user chooses what a coloring costs: the options `objective` and `gamma`, and what they mean together.
import type { Costing } from './costs.js';
import { InputError, quote, unknownName } from './errors.js';
import { compareExact, parseExact, type Exact } from './exact-number.js';
import { choiceOption, type Option } from './options.js';

export const OBJECTIVE_NAMES = ['servers', 'busy-time', 'fire-ups'] as const;

/** What a coloring is to minimise: its servers, their busy time, or its servers plus `gamma` times its fire-ups. */
export type ObjectiveName = (typeof OBJECTIVE_NAMES)[number];

const DEFAULT_GAMMA = 1;

/** Undefined if the value is no number. */
export function asExact(value: unknown): Exact | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  try {
    return typeof value === 'string' ? parseExact(value) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function checkGamma(value: unknown, name: string): Exact {
  const gamma = asExact(value);
  if (gamma !== undefined && compareExact(gamma, 0) >= 0) return gamma;
  throw new InputError(`${name} must be a number from 0, such as 2, 0.5 or 1/3, not ${quote(value)}`);
}

const GAMMA: Option<Exact> = {
  help: `With fire-ups: what one costs, where a server costs 1 [default: ${DEFAULT_GAMMA}]`,
  placeholder: 'N',
  check: checkGamma,
  parse: (texts, flag) => checkGamma(texts.at(-1), flag),
};

export const OBJECTIVE_OPTIONS = {
  /** What is minimised: `servers`, which is the default, `busy-time` or `fire-ups`. */
  objective: choiceOption(OBJECTIVE_NAMES, 'What is minimised; servers by default'),
  /** With `fire-ups`: what one costs, where a server costs 1. The default is 1. */
  gamma: GAMMA,
};

/** A function's options as it takes them for the fewest servers. */
export type ForServers<Options> = Omit<Options, keyof typeof OBJECTIVE_OPTIONS> & {
  /** What is minimised. With `busy-time` or `fire-ups`, the result is of another type. */
  readonly objective?: 'servers';
};

/** A function's options, with an objective that decides the type of its result. */
export type WithObjective<Options, Name extends ObjectiveName> = Omit<Options, 'objective'> & {
  /** What is minimised. */
  readonly objective: Name;
  /** With `fire-ups`: what one costs, where a server costs 1. The default is 1. */
  readonly gamma?: Exact;
};

/** What a user sets to choose an objective: flags of a command, or keys of an entry in an experiment. */
export interface ObjectiveSettings {
  /** The requests are scheduled on this many servers. */
  readonly servers?: number;
  /** What a coloring is to minimise. The default is `servers`. */
  readonly objective?: ObjectiveName;
  /** With fire-ups: what one costs, where a server costs 1. */
  readonly gamma?: Exact;
}

/**
 * The objective that a result names. Any other value of that field is the writer's own, such as a solver's objective
 * value, and is passed over. Only another spelling of a cost is kept, so that it gets an error.
 */
export function objectiveIn({ objective }: { readonly objective?: unknown }): ObjectiveName | undefined {
  const isMeant = typeof objective === 'string' && /^(servers|busy.?time|fire.?ups?)$/.test(objective);
  return isMeant ? (objective as ObjectiveName) : undefined;
}

/** Checks that the settings go together. Undefined if the cost is the number of servers, or the makespan. */
export function costingOf(settings: ObjectiveSettings & { readonly colors?: number }): Costing | undefined {
  const { servers, objective, gamma, colors } = settings;
  if (objective !== undefined && !OBJECTIVE_NAMES.includes(objective))
    throw new InputError(unknownName('objective', String(objective), OBJECTIVE_NAMES));
  if (objective !== undefined && servers !== undefined)
    throw new InputError(
      `on a given number of servers the makespan is minimised; give servers or the objective ${objective}, not both`,
    );
  if (colors !== undefined && (objective ?? 'servers') !== 'servers')
    throw new InputError(
      `colors asks whether so many servers are enough, so it does not go with the objective ${objective}`,
    );
  if (objective === 'fire-ups') return { objective, gamma: checkGamma(gamma ?? DEFAULT_GAMMA, 'gamma') };
  if (gamma !== undefined)
    throw new InputError('gamma is what a fire-up costs, so it goes only with the objective fire-ups');
  return objective === 'busy-time' ? { objective } : undefined;
}
