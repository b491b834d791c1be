// The algorithm `ilp`: the assignment model on a back end, with cover inequalities added as they are found to be needed.
import { enforceLimit } from '../../model/limits.js';
import { createRandom } from '../../model/random.js';
import type { Bracket } from '../bracket.js';
import type { Control } from '../control.js';
import { drive, narrow, type Warning } from '../engine.js';
import { exactStrategy, offerFirstFit } from '../strategy.js';
import { overloadedSets, type Stretch } from '../stretch.js';
import { during } from '../task.js';
import type { BackendName } from './backend.js';
import { buildModel, coverOf, type Cover } from './model.js';
import { runBackend } from './thread.js';

/** A back end's bound may pass a whole number by this much through its rounding errors. */
const BOUND_TOLERANCE = 1e-3;

/**
 * Asks the back end for a better coloring. Its model is rounded down, so its bound holds for the instance, but its
 * coloring may overload a server. Each such overload is cut off and the model solved again.
 */
export async function solveStretch(
  stretch: Stretch,
  { lower }: Bracket,
  backend: BackendName,
  control: Control,
): Promise<Warning> {
  const { core, rows } = stretch;
  const covers: Cover[] = [];
  let hasNewCovers = true;
  while (hasNewCovers && lower.value < stretch.upper && !control.stopped) {
    hasNewCovers = false;
    const servers = stretch.upper - 1;
    if (backend === 'jslp') {
      // Its tableau also has a row for each variable's upper bound.
      const variables = servers * core.size;
      enforceLimit('denseCells', variables * (variables + servers * rows.count + core.size));
    }
    const { model, placement } = buildModel(core, rows, { servers, lowerBound: lower.value, covers });
    let claimed = 0;
    const failure = await runBackend(backend, model, control, ({ ones, bound }) => {
      const colors = ones && placement.colorsOf(ones);
      if (colors && !colors.includes(-1)) {
        const overloaded = overloadedSets(core, colors);
        if (overloaded.length === 0) stretch.offer(colors);
        else hasNewCovers = true;
        for (const { items, resource } of overloaded) covers.push(coverOf(core, items, resource));
      }
      if (bound !== undefined)
        claimed = Math.min(stretch.upper, servers + 1, Math.ceil(bound - BOUND_TOLERANCE));
      if (backend !== 'jslp') lower.raise({ kind: 'backend', bound: claimed, by: backend });
      control.report();
    });
    if (failure) return `the ${backend} back end broke down (${failure})`;
    if (claimed <= lower.value) continue;
    // Rounding errors can make jslp call a feasible model infeasible, so its bound counts only once we have proven it.
    const isUnproven = (): boolean => lower.value < Math.min(claimed, stretch.upper);
    await drive(during(isUnproven, exactStrategy()(stretch, lower, createRandom(1))), control);
    if (stretch.upper < claimed)
      return `the jslp back end claimed a lower bound of ${claimed}, which is false; the result is that of "exact"`;
  }
  return undefined;
}

/** Narrows the bracket with an ILP back end, one stretch at a time. */
export async function solveByIlp(bracket: Bracket, backend: BackendName, control: Control): Promise<Warning> {
  await drive(narrow(bracket, offerFirstFit, 1), control);
  while (!control.stopped) {
    const [stretch] = bracket.worstStretches();
    if (!stretch) break;
    const gapBefore = stretch.upper - bracket.lower.value;
    const warning = await solveStretch(stretch, bracket, backend, control);
    if (warning || stretch.upper - bracket.lower.value === gapBefore) return warning;
  }
  return undefined;
}
