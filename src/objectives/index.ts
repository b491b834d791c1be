// The one place that tells the objectives apart.
import type { Costing } from '../model/costs.js';
import { InputError } from '../model/errors.js';
import type { Exact } from '../model/exact-number.js';
import { leastCost } from './costs.js';
import { leastMakespanOn } from './makespan.js';
import type { Claims, Objective } from './objective.js';
import { FEWEST_SERVERS } from './servers.js';

/** What a user sets to choose an objective: flags of a command, or keys of an entry in an experiment. */
export interface ObjectiveSettings {
  /** The requests are scheduled on this many servers. */
  readonly servers?: number;
  readonly objective?: 'servers' | Costing['objective'];
  /** With fire-ups: what one costs, where a server costs 1. */
  readonly gamma?: Exact;
}

export const OBJECTIVE_KEYS: readonly (keyof ObjectiveSettings)[] = ['servers', 'objective', 'gamma'];

export function objectiveOf({ servers, objective, gamma = 1 }: ObjectiveSettings): Objective {
  if (objective === 'busy-time') return leastCost({ objective });
  if (objective === 'fire-ups') return leastCost({ objective, gamma });
  if (servers === undefined) return FEWEST_SERVERS;
  if (!Number.isSafeInteger(servers) || servers < 1)
    throw new InputError('servers: expected a whole number from 1, or a list of them');
  return leastMakespanOn(servers);
}

/** The objective that a result file answers. The settings that are given come before its own. */
export function objectiveOfResult(
  file: string,
  claims: Claims & ObjectiveSettings,
  given: ObjectiveSettings,
): Objective {
  if (!('starts' in claims)) {
    if (given.servers === undefined) return FEWEST_SERVERS;
    throw new InputError(`${file}: --servers goes with a schedule, and this has no starts`);
  }
  const servers = given.servers ?? claims.servers;
  if (servers === undefined)
    throw new InputError('the schedule does not say how many servers there are; give --servers');
  return leastMakespanOn(servers);
}
