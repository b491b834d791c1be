import { constraintRows } from '../../model/cliques.js';
import { compile } from '../../model/core.js';
import type { Instance } from '../../model/instance.js';
import { Bracket } from '../bracket.js';
import { hiddenCovers } from './covers.js';
import { buildModel, enforceModelSize, SAFE_CAPACITY } from './model.js';
import { writeLp, writeMps } from './write.js';

/** The model of a valid instance, for another solver. `safe` is false if a solver's tolerance could hide an overload. */
export function exportModel(instance: Instance, format: 'lp' | 'mps'): { text: string; safe: boolean } {
  const core = compile(instance);
  const rows = constraintRows(core);
  const { upper, lower } = new Bracket(instance);
  enforceModelSize(core, rows, upper);
  const covers = hiddenCovers(core, rows);
  const options = { servers: Math.max(1, upper), lowerBound: lower.value, covers: covers ?? [] };
  const { model } = buildModel(core, rows, options, covers ? SAFE_CAPACITY : Infinity);
  return { text: format === 'lp' ? writeLp(model) : writeMps(model), safe: covers !== undefined };
}
