import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { findAlgorithm } from '../../algorithms/find.js';
import type { AlgorithmSource } from '../../algorithms/plugins/source.js';
import { isPluginPath } from '../../algorithms/plugins/host.js';
import { enforceLimit } from '../../model/limits.js';
import { fingerprint } from '../../system/files.js';
import { parseFormula } from '../../ratio-bounds/formula.js';
import { axesAt, canonical, countPoints, listPoint, pointsOf, withFormulas, withoutKeys } from './axes.js';
import { codeKey, commandKey } from './code-key.js';
import { dependsKey } from './depends.js';
import type { Limits, PlannedAlgorithm } from './plan.js';
import { algorithmEntrySchema, type AlgorithmEntry } from './specification.js';

const RESERVED = Object.keys(algorithmEntrySchema.shape);

/** How a worker finds it again, and for a user's code, what changes when that does. */
interface Located extends Pick<PlannedAlgorithm, 'path' | 'command' | 'inMemory'> {
  readonly source: AlgorithmSource;
  readonly code?: string;
}

function locate({ algorithm, command: words }: AlgorithmEntry, base: string): Located {
  if (words) {
    const command = { command: words, folder: base };
    return { source: command, command, code: commandKey(command) };
  }
  // Nothing shows what a function closes over, so its results are never used again.
  if (typeof algorithm !== 'string')
    return { source: algorithm!, inMemory: () => algorithm!, code: fingerprint(randomUUID()) };
  if (!isPluginPath(algorithm)) return { source: algorithm };
  const path = resolve(base, algorithm.replaceAll('\\', '/'));
  return { source: path, path, code: codeKey(path) };
}

/** One algorithm for each combination of an entry's parameters. */
export async function expandAlgorithm(
  entry: AlgorithmEntry,
  base: string,
  limits: Limits,
  repeats: number,
): Promise<PlannedAlgorithm[]> {
  const { source, code, ...place } = locate(entry, base);
  const options = withoutKeys(entry, RESERVED);
  enforceLimit('parameterPoints', countPoints(options));
  const depends = dependsKey(entry.depends, base);
  const planned: PlannedAlgorithm[] = [];
  for (const point of pointsOf(options)) {
    const params = withFormulas(point);
    const hasParams = Object.keys(params).length > 0;
    const found = await findAlgorithm(source, { ...limits, params });
    const { name, problems, claim, isRandom, kind } = found;
    if (claim !== undefined) parseFormula(claim);
    const axes = axesAt(params, options);
    const written =
      typeof entry.algorithm === 'string' && (code !== undefined || hasParams) ? entry.algorithm : name;
    const label = entry.label === undefined ? written : `${entry.label}`;
    const runs = entry.repeats ?? (code !== undefined || isRandom ? repeats : 1);
    planned.push({
      // A label stands for the parameters that do not vary.
      name: [label, ...listPoint(entry.label === undefined ? params : axes)].join(' '),
      label,
      ...place,
      builtIn: code === undefined ? name : undefined,
      ...(hasParams && { params, axes }),
      key: (code ?? name) + (hasParams || depends ? `-${fingerprint(canonical(params), depends)}` : ''),
      problems,
      claim,
      kind,
      repeats: runs > 1 ? runs : undefined,
    });
  }
  return planned;
}
