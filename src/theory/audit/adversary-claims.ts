import { BUILT_IN_ALGORITHMS } from '../../algorithms/built-in.js';
import { duelSettings } from '../bad-cases.js';
import { ADVERSARIES, playGame } from '../duels/duel.js';
import { verdictOver } from '../../ratio-bounds/verdict.js';
import type { Statement } from './claim.js';
import { optimumOf, RUN_OPTIONS } from './optimum.js';

const MOST_K = 4;

/** Each adversary plays each built-in rule that it is made for. */
export const ADVERSARY_CLAIMS: readonly Statement[] = ADVERSARIES.map((adversary) => ({
  id: `adversary-${adversary.name.toLowerCase()}`,
  source: 'project',
  label: adversary.name,
  statement: `any on-line rule${adversary.announcesEnds ? '' : ' that ignores ends'} can be forced to ${adversary.formula}`,
  async *trials({ effort }) {
    const rules = BUILT_IN_ALGORITHMS.filter(
      (rule) => rule.kind === 'on-line' && (adversary.announcesEnds || !rule.readsEnds),
    );
    const optima = effort >= 10 ? [1, 2, 3, 4] : effort >= 1 && adversary.announcesEnds ? [1, 2, 3] : [1, 2];
    for (const setting of adversary.problems.flatMap((problem) =>
      optima.flatMap((opt) => duelSettings(problem, opt, MOST_K)),
    )) {
      for (const rule of rules.filter(({ problems }) => problems.includes(setting.problem))) {
        const { colors, forced, instance: game } = await playGame(adversary, rule, setting, RUN_OPTIONS);
        const { instance, ...optimum } = await optimumOf(game);
        const verdict = verdictOver(optimum, (opt) => opt === setting.opt && colors >= forced);
        yield {
          origin: 'adversarial',
          instance,
          verdict,
          ratio: colors / optimum.upper,
          algorithm: rule.name,
        };
      }
    }
  },
}));
