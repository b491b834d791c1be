// The claim that Greedy's bound is tight. It is about one family, and is tried on each member up to some k.
import { findBuiltIn } from '../../../algorithms/built-in.js';
import { colorChecked } from '../../../algorithms/color.js';
import { generate } from '../../../generators/index.js';
import { RULES } from '../../../heuristics/online/rules.js';
import { largest } from '../../../model/arrays.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import { SHORT_RUN } from '../../runs.js';
import type { Statement } from '../claim.js';
import { withOptimum } from '../optimum.js';

/** Up to effort 1. */
const MOST_K = 20;

export const COROLLARY_3_3: Statement = {
  kind: 'statement',
  id: 'corollary-3.3',
  source: 'paper',
  label: 'Corollary 3.3',
  statement: 'greedy = 2k - 1 and opt = k on greedy-tight',
  async *trials({ effort, seed }) {
    // Each run has a seed of its own.
    const greedies = [...RULES, 'random', 'random', 'random'].map((rule) => findBuiltIn(`greedy-${rule}`));
    for (let k = 2; k <= MOST_K * Math.sqrt(Math.max(1, effort)); k++) {
      const { instance, optimum } = await withOptimum(generate('greedy-tight', { k }));
      const used: number[] = [];
      for (const [run, greedy] of greedies.entries()) {
        const { colors } = await colorChecked(greedy, instance, { ...SHORT_RUN, seed: seed + run });
        used.push(colors);
      }
      const isTight = used.every((colors) => colors === 2 * k - 1);
      const verdict = verdictOver(optimum, (opt) => opt === k && isTight);
      yield { origin: 'adversarial', instance, verdict, ratio: largest(used) / optimum.upper };
    }
  },
};
