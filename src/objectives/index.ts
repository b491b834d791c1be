// The one place that tells the objectives apart.
import { costingOfResult } from '../model/checkers/cost-result.js';
import { at, InputError } from '../model/errors.js';
import { costingOf, type ObjectiveSettings } from '../model/objective-options.js';
import { leastCost } from './costs.js';
import { leastMakespanOn } from './makespan.js';
import type { Claims, ColoringObjective, Objective } from './objective.js';
import { FEWEST_SERVERS } from './servers.js';

export type { ObjectiveSettings };

export const OBJECTIVE_KEYS: readonly (keyof ObjectiveSettings)[] = ['servers', 'objective', 'gamma'];

/** For what takes no `servers`, and so always colors. */
export function coloringObjectiveOf(settings: ObjectiveSettings): ColoringObjective {
  const costing = costingOf(settings);
  return costing ? leastCost(costing) : FEWEST_SERVERS;
}

/** Throws if the settings are wrong, or do not go together. */
export function objectiveOf(settings: ObjectiveSettings): Objective {
  const coloring = coloringObjectiveOf(settings);
  const { servers } = settings;
  if (servers === undefined) return coloring;
  if (!Number.isSafeInteger(servers) || servers < 1)
    throw new InputError('servers: expected a whole number from 1, or a list of them');
  return leastMakespanOn(servers);
}

/** The objective that a result file answers. Given servers come before its own; a given objective must agree with it. */
export function objectiveOfResult(
  file: string,
  claims: Claims & ObjectiveSettings,
  given: ObjectiveSettings,
): Objective {
  if (!('starts' in claims)) {
    if (given.servers === undefined)
      return coloringObjectiveOf(at(file, () => costingOfResult(claims, given)) ?? {});
    throw new InputError(`${file}: --servers goes with a schedule, and this has no starts`);
  }
  if ((given.objective ?? given.gamma) !== undefined)
    throw new InputError(`${file}: --objective and --gamma go with a coloring, and this is a schedule`);
  const servers = given.servers ?? claims.servers;
  if (servers === undefined)
    throw new InputError('the schedule does not say how many servers there are; give --servers');
  return leastMakespanOn(servers);
}
