// Expands an entry of `algorithms` into planned algorithms, each with its name and the key of its results.
import { randomUUID } from 'node:crypto';
import { findAlgorithm } from '../../algorithms/find.js';
import { isPluginPath } from '../../algorithms/plugins/source.js';
import { InputError, quote } from '../../model/errors.js';
import { enforceLimit } from '../../model/limits.js';
import { parseFormula } from '../../ratio-bounds/formula.js';
import { fingerprint } from '../../system/files.js';
import { axesAt, countPoints, evaluateFormulas, listPoint, pointsOf, withoutKeys } from './axes.js';
import { canonicalText, codeKey, commandKey, dependsKey } from './code-key.js';
import { algorithmSourceOf, type PlannedAlgorithm } from './plan.js';
import { algorithmEntrySchema, pathIn, type AlgorithmEntry, type Specification } from './specification.js';

/** Where a user's own code is, and its fingerprint. */
type OwnCode = Pick<PlannedAlgorithm, 'path' | 'command' | 'inMemory' | 'key'>;

/** Undefined for a built-in algorithm. */
function ownCodeOf({ algorithm, command: words }: AlgorithmEntry, folder: string): OwnCode | undefined {
  const command = words && { command: words, folder };
  if (command) return { command, key: commandKey(command) };
  // Nothing shows what a function closes over, so its results are never used again.
  if (typeof algorithm !== 'string') return { inMemory: () => algorithm!, key: fingerprint(randomUUID()) };
  if (!isPluginPath(algorithm)) return undefined;
  const path = pathIn(folder, algorithm);
  return { path, key: codeKey(path) };
}

/** One algorithm for each combination of an entry's parameters. */
export async function expandAlgorithm(
  entry: AlgorithmEntry,
  { folder, limits, repeats: studyRepeats = 1 }: Specification,
): Promise<PlannedAlgorithm[]> {
  const ownCode = ownCodeOf(entry, folder);
  const source = ownCode ? algorithmSourceOf(ownCode) : entry.algorithm!;
  const grid = withoutKeys(entry, Object.keys(algorithmEntrySchema.shape));
  const hasParams = Object.keys(grid).length > 0;
  enforceLimit('parameterPoints', countPoints(grid));
  const depends = dependsKey(entry.depends, folder);

  const planned: PlannedAlgorithm[] = [];
  for (const point of pointsOf(grid)) {
    const params = evaluateFormulas(point);
    const axes = axesAt(params, grid);
    const { name, problems, claim, isRandom, kind } = await findAlgorithm(source, { ...limits, params });
    // A claim that is no formula is refused before any work.
    if (claim !== undefined) parseFormula(claim);

    const keepsWrittenName = typeof entry.algorithm === 'string' && (ownCode || hasParams);
    const label = `${entry.label ?? (keepsWrittenName ? entry.algorithm : name)}`;
    // A label of the user's stands for the parameters that do not vary.
    const paramsInName = entry.label === undefined ? params : axes;
    const { key, ...place } = ownCode ?? { key: name, builtIn: name };
    const keySuffix = hasParams || depends ? `-${fingerprint(canonicalText(params), depends)}` : '';
    const repeats = entry.repeats ?? (ownCode || isRandom ? studyRepeats : 1);
    planned.push({
      name: [label, ...listPoint(paramsInName)].join(' '),
      label,
      ...place,
      ...(hasParams && { params, axes }),
      key: key + keySuffix,
      problems,
      claim,
      kind,
      repeats: repeats > 1 ? repeats : undefined,
    });
  }
  return planned;
}

function isSameAlgorithm(a: PlannedAlgorithm, b: PlannedAlgorithm): boolean {
  const isSameCode = a.inMemory ? a.inMemory() === b.inMemory?.() : a.key === b.key && a.path === b.path;
  return isSameCode && a.repeats === b.repeats;
}

const isNamedByPath = ({ label, path }: PlannedAlgorithm): boolean =>
  path !== undefined && isPluginPath(label);

/** Adds an algorithm to a plan's list, unless it is there already. Returns the one that is in the list. */
export function addAlgorithm(list: PlannedAlgorithm[], added: PlannedAlgorithm): PlannedAlgorithm {
  for (const known of list) {
    const isSame = isSameAlgorithm(known, added);
    const isSameName = known.name === added.name;
    // One file may be written in two ways, as rule.ts and ./rule.ts.
    if (isSame && (isSameName || (isNamedByPath(known) && isNamedByPath(added)))) return known;
    if (isSameName)
      throw new InputError(
        `two different algorithms are called ${quote(added.name)}; give each a label of its own`,
      );
  }
  list.push(added);
  return added;
}
