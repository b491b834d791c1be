// The one place that tells the objectives apart.
import { InputError } from '../model/errors.js';
import { costingOf, type ObjectiveSettings } from '../model/objective-options.js';
import { leastCost } from './costs.js';
import { leastMakespanOn } from './makespan.js';
import type { Claims, Objective } from './objective.js';
import { FEWEST_SERVERS } from './servers.js';

export type { ObjectiveSettings };

export const OBJECTIVE_KEYS: readonly (keyof ObjectiveSettings)[] = ['servers', 'objective', 'gamma'];

/** Throws if the settings are wrong, or do not go together. */
export function objectiveOf(settings: ObjectiveSettings): Objective {
  const costing = costingOf(settings);
  if (costing) return leastCost(costing);
  const { servers } = settings;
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
