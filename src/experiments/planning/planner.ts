import { basename, dirname, extname, resolve } from 'node:path';
import { isPluginPath } from '../../algorithms/plugins/host.js';
import { displayName } from '../../formats/text/bytes.js';
import { readText, type Note } from '../../formats/text/text.js';
import { sum } from '../../model/arrays.js';
import { InputError, locate, quote } from '../../model/errors.js';
import { enforceLimit } from '../../model/limits.js';
import { objectiveOf } from '../../objectives/index.js';
import { expandAlgorithm } from './algorithms.js';
import { pointsOf, withoutKeys } from './axes.js';
import { distinguishingKeys, expandFiles } from './files.js';
import { expandGrid, gridSize, objectiveSettingsOf } from './grid.js';
import { requireBaseline, STORE_VERSION, type Group, type Plan, type PlannedAlgorithm } from './plan.js';
import {
  algorithmsFor,
  requireAllTaken,
  settingsOf,
  withObjectivesApart,
  withSettings,
} from './objectives.js';
import {
  conformSpecification,
  type AlgorithmEntry,
  type Experiment,
  type FilesEntry,
  type GeneratorEntry,
  type SlurmSettings,
  type Specification,
} from './specification.js';
import { parseYaml } from './yaml.js';

function readSpecification(experiment: string | Experiment): [text: string, Specification] {
  if (typeof experiment === 'string')
    return readText(experiment, (text) => {
      const { value, lineOf } = parseYaml(text);
      return [text, conformSpecification(value, lineOf)];
    });
  const specification = conformSpecification(experiment);
  return [
    JSON.stringify(experiment, (_, value) => (typeof value === 'function' ? `${value}` : value), 2),
    specification,
  ];
}

/** The algorithm under which a new one goes: itself, or the same one if that was named before. */
function admit(known: PlannedAlgorithm[], planned: PlannedAlgorithm): PlannedAlgorithm {
  const isSame = ({ key, path, inMemory, repeats }: PlannedAlgorithm): boolean =>
    (inMemory ? inMemory() === planned.inMemory?.() : key === planned.key && path === planned.path) &&
    repeats === planned.repeats;
  // One file may be named in two ways.
  const isUnlabelled = ({ label, path }: PlannedAlgorithm): boolean =>
    path !== undefined && isPluginPath(label);
  const earlier = known.find(
    (other) => other.name === planned.name || (isSame(other) && isUnlabelled(other) && isUnlabelled(planned)),
  );
  if (earlier && !isSame(earlier))
    throw new InputError(
      `two different algorithms are called ${quote(planned.name)}; give each a label of its own`,
    );
  if (!earlier) known.push(planned);
  return earlier ?? planned;
}

/** Expands an experiment. Paths in a file are relative to it, and those in an object to the working folder. */
export async function planExperiment(
  experiment: string | Experiment,
  note: Note,
): Promise<{ plan: Plan; slurm?: SlurmSettings }> {
  const [text, specification] = readSpecification(experiment);
  const path = typeof experiment === 'string' ? experiment : undefined;
  const {
    instances,
    timeLimit,
    runLimit = Math.max(1, timeLimit),
    memoryLimit,
    lineOf,
    slurm,
  } = specification;
  const limits = { timeLimit, runLimit, memoryLimit };
  const base = path === undefined ? resolve() : dirname(resolve(path));
  const isGenerated = (entry: FilesEntry | GeneratorEntry): entry is GeneratorEntry => 'generator' in entry;
  const within = async <T>(place: PropertyKey[], action: () => T | Promise<T>): Promise<T> => {
    try {
      return await action();
    } catch (error) {
      throw path === undefined ? error : locate(error, `${displayName(path)}: line ${lineOf!(place)}`);
    }
  };
  await within(['instances'], () =>
    enforceLimit('gridInstances', sum(instances.filter(isGenerated).map(gridSize))),
  );

  const algorithms: PlannedAlgorithm[] = [];
  const plannedBy = new Map<readonly AlgorithmEntry[], PlannedAlgorithm[]>();
  const planAll = async (
    entries: readonly AlgorithmEntry[],
    place: PropertyKey[],
  ): Promise<PlannedAlgorithm[]> => {
    if (plannedBy.has(entries)) return plannedBy.get(entries)!;
    const own = new Set<PlannedAlgorithm>();
    for (const [index, entry] of entries.entries()) {
      await within([...place, index], async () => {
        for (const planned of await expandAlgorithm(entry, base, limits, specification.repeats ?? 1))
          own.add(admit(algorithms, planned));
      });
    }
    return plannedBy.set(entries, [...own]).get(entries)!;
  };
  const telling = distinguishingKeys(instances.filter((entry) => !isGenerated(entry)) as FilesEntry[]);
  const groups: Group[] = [];
  for (const [index, given] of instances.entries()) {
    const listed = given.algorithms
      ? await planAll(given.algorithms, ['instances', index, 'algorithms'])
      : await planAll(specification.algorithms ?? [], ['algorithms']);
    await within(['instances', index], async () => {
      const settings = isGenerated(given)
        ? await objectiveSettingsOf(given, base, limits, listed)
        : settingsOf(given);
      // The points differ only in an objective's numbers, and each is checked here.
      const [objective] = pointsOf(settings).map(objectiveOf);
      const taken = algorithmsFor(objective, listed);
      // An entry that chooses no objective and can run nothing has most likely forgotten to choose one.
      const seemsForgotten = taken.length === 0 && Object.keys(settings).length === 0;
      if (given.algorithms || seemsForgotten) requireAllTaken(objective, listed);
      const usual = objective.usualAlgorithms.map(({ name }) => ({ algorithm: name }));
      const chosen = taken.length > 0 ? taken : await planAll(usual, []);
      const entry = withoutKeys(given, Object.keys(settings)) as typeof given;
      const expanded = await (isGenerated(entry)
        ? expandGrid(entry, base, limits)
        : expandFiles({ ...entry, ...objective.readOptions }, base, telling, note));
      const own = expanded.map((group) => ({ ...group, algorithms: chosen.map(({ name }) => name) }));
      for (const group of withSettings(own, settings)) groups.push(group);
    });
  }
  const { baseline, allPairs, metrics } = specification;
  await within(['baseline'], () => requireBaseline(baseline, algorithms));
  const name = String(specification.name ?? (path === undefined ? 'study' : basename(path, extname(path))));
  return {
    plan: {
      version: STORE_VERSION,
      name,
      file: path && resolve(path),
      specification: text,
      baseline,
      allPairs,
      ...limits,
      metrics,
      algorithms,
      groups: withObjectivesApart(groups, name),
    },
    slurm,
  };
}
