import { colorChecked } from '../../algorithms/color.js';
import { findBuiltIn } from '../../algorithms/built-in.js';
import { generate } from '../../generators/index.js';
import { RULES } from '../../heuristics/rules.js';
import { range } from '../../model/arrays.js';
import { verdictOver } from '../../ratio-bounds/verdict.js';
import type { Statement } from './claim.js';
import { optimumOf, RUN_OPTIONS } from './optimum.js';

/** The claim is about one family, so it is tried on each member up to some k, under each rule and several seeds. */
export const corollary33: Statement = {
  id: 'corollary-3.3',
  source: 'paper',
  label: 'Corollary 3.3',
  statement: 'greedy = 2k - 1 and opt = k on greedy-tight',
  async *trials({ effort, seed }) {
    for (let k = 2; k <= 20 * Math.sqrt(Math.max(1, effort)); k++) {
      const { instance, ...optimum } = await optimumOf(generate('greedy-tight', { k }));
      const used: number[] = [];
      for (const rule of [...RULES, ...range(3).map(() => 'random')]) {
        used.push(
          (
            await colorChecked(findBuiltIn(`greedy-${rule}`), instance, {
              ...RUN_OPTIONS,
              seed: seed + used.length,
            })
          ).colors,
        );
      }
      const verdict = verdictOver(
        optimum,
        (opt) => opt === k && used.every((colors) => colors === 2 * k - 1),
      );
      yield { origin: 'adversarial', instance, verdict, ratio: Math.max(...used) / optimum.upper };
    }
  },
};
