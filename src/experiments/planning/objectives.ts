// The keys of an entry that choose its objective. A list of values is an axis, as for any option.
import { groupBy } from '../../model/arrays.js';
import { InputError } from '../../model/errors.js';
import { OBJECTIVE_KEYS, objectiveOf, type ObjectiveSettings } from '../../objectives/index.js';
import type { Objective } from '../../objectives/objective.js';
import { fingerprint } from '../../system/files.js';
import { axesAt, listPoint, pointsOf, type Point } from './axes.js';
import { identityOf, tableOf, type Group, type PlannedAlgorithm } from './plan.js';

/** The keys of an entry or a group that choose its objective, with their values. */
export function settingsOf(entry: { readonly [Key in keyof ObjectiveSettings]?: unknown }): Point {
  const given = OBJECTIVE_KEYS.filter((key) => entry[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, entry[key]]));
}

/** A copy of each group for each point of the settings. The point becomes part of its names and keys. */
export function withSettings(groups: readonly Group[], settings: Point): Group[] {
  if (Object.keys(settings).length === 0) return [...groups];
  return groups.flatMap((group) =>
    pointsOf(settings).map((point) => {
      const suffix = listPoint(point).join(' ');
      return {
        ...group,
        ...point,
        family: `${group.family} ${suffix}`,
        axes: { ...group.axes, ...axesAt(point, settings) },
        instances: group.instances.map((instance) => ({
          ...instance,
          label: `${instance.label} ${suffix}`,
          key: fingerprint(instance.key, suffix),
        })),
      };
    }),
  );
}

/** Of the study's list, an entry takes the algorithms that go with its objective. */
export function algorithmsFor(objective: Objective, listed: readonly PlannedAlgorithm[]): PlannedAlgorithm[] {
  return listed.filter((algorithm) => objective.takes(identityOf(algorithm)));
}

export function requireAllTaken(objective: Objective, listed: readonly PlannedAlgorithm[]): void {
  const refused = listed.find((algorithm) => !objective.takes(identityOf(algorithm)));
  if (refused) throw new InputError(objective.wording.refusal(refused.name));
}

/** Two objectives never share a table. */
export function withObjectivesApart(groups: readonly Group[], studyName: string): Group[] {
  const titleOf = (group: Group): string => tableOf(group, { name: studyName });
  const sharedTitles = new Set<string>();
  for (const [title, own] of groupBy(groups, titleOf)) {
    const objectives = new Set(own.map((group) => objectiveOf(group).name));
    if (objectives.size > 1) sharedTitles.add(title);
  }
  return groups.map((group) => {
    const suffix = sharedTitles.has(titleOf(group)) && objectiveOf(group).wording.tableSuffix;
    return suffix ? { ...group, table: `${titleOf(group)}, ${suffix}` } : group;
  });
}
