// PLACEHOLDER with the final interface: tries every partition of up to eight requests.
import { checkColoring } from '../../model/checkers/coloring.js';
import type { Control } from '../control.js';
import type { Warning } from '../engine.js';
import type { CostBracket } from './bracket.js';

/** Narrows the bracket until it closes or the solve is stopped. */
export async function narrowCost(
  bracket: CostBracket,
  control: Control,
  setup: { readonly seed: number; readonly jobs: number },
): Promise<Warning> {
  const { instance } = bracket;
  void [control, setup];
  if (instance.requests.length > 8) return undefined;
  const visit = (colors: number[], most: number): void => {
    if (!checkColoring({ ...instance, requests: instance.requests.slice(0, colors.length) }, colors).valid)
      return;
    if (colors.length === instance.requests.length) return bracket.adopt(colors);
    for (let color = 1; color <= most + 1; color++) visit([...colors, color], Math.max(most, color));
  };
  visit([], 0);
  bracket.claim({ kind: 'busy-periods', bound: bracket.upper } as never);
  return undefined;
}
