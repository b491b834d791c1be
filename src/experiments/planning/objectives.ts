// What an entry's objective means for its plan: how groups and tables are told apart.
import { groupBy } from '../../model/arrays.js';
import { OBJECTIVE_KEYS, objectiveOf, type ObjectiveSettings } from '../../objectives/index.js';
import { fingerprint } from '../../system/files.js';
import { axesAt, listPoint, pointsOf, type OptionGrid } from './axes.js';
import { tableOf, type InstanceGroup } from './plan.js';

/** The keys of an entry or a group that choose its objective, with their values. */
export function objectiveGridOf(entry: { readonly [Key in keyof ObjectiveSettings]?: unknown }): OptionGrid {
  const given = OBJECTIVE_KEYS.filter((key) => entry[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, entry[key]]));
}

/** A copy of a group for each point of the objective's grid. The point becomes part of its names and keys. */
export function expandObjective(group: InstanceGroup, grid: OptionGrid): InstanceGroup[] {
  if (Object.keys(grid).length === 0) return [group];
  return pointsOf(grid).map((point) => {
    const suffix = listPoint(point).join(' ');
    return {
      ...group,
      ...point,
      family: `${group.family} ${suffix}`,
      axes: { ...group.axes, ...axesAt(point, grid) },
      instances: group.instances.map((instance) => ({
        ...instance,
        label: `${instance.label} ${suffix}`,
        key: fingerprint(instance.key, suffix),
      })),
    };
  });
}

/** Where groups with different objectives would share a table, each objective gets a title of its own. */
export function separateTables(groups: readonly InstanceGroup[], studyName: string): InstanceGroup[] {
  const titleOf = (group: InstanceGroup): string => tableOf(group, { name: studyName });
  const sharedTitles = new Set<string>();
  for (const [title, inTable] of groupBy(groups, titleOf)) {
    const objectives = new Set(inTable.map((group) => objectiveOf(group).name));
    if (objectives.size > 1) sharedTitles.add(title);
  }
  return groups.map((group) => {
    const suffix = sharedTitles.has(titleOf(group)) && objectiveOf(group).wording.tableSuffix;
    return suffix ? { ...group, table: `${titleOf(group)}, ${suffix}` } : group;
  });
}
