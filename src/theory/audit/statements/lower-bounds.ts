// The claims that algorithms can be made to use many colors: Greedy by one family, and any on-line rule by an adversary.
import { BUILT_IN_ALGORITHMS, findBuiltIn } from '../../../algorithms/built-in.js';
import { colorChecked } from '../../../algorithms/color.js';
import { generate } from '../../../generators/index.js';
import { RULES } from '../../../heuristics/online/rules.js';
import { largest } from '../../../model/arrays.js';
import { inPaper, ours } from '../../../ratio-bounds/bound.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import { Opponent, type Adversary } from '../../duels/adversary.js';
import { ADVERSARIES, duelSettings, playGame } from '../../duels/game.js';
import { SHORT_RUN, withOptimum } from '../../runs.js';
import type { Statement, Trial } from '../claim.js';

/** Up to effort 1. */
const MOST_K_OF_FAMILY = 20;
const MOST_K_OF_GAME = 4;

export const COROLLARY_3_3: Statement = {
  ...inPaper('Corollary 3.3'),
  statement: 'greedy = 2k - 1 and opt = k on greedy-tight',
  async *trials({ effort, seed }) {
    // Each run has a seed of its own.
    const greedies = [...RULES, 'random', 'random', 'random'].map((rule) => findBuiltIn(`greedy-${rule}`));
    for (let k = 2; k <= MOST_K_OF_FAMILY * Math.sqrt(Math.max(1, effort)); k++) {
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

function optimaFor(adversary: Adversary, effort: number): number[] {
  if (effort >= 10) return [1, 2, 3, 4];
  // The games of A2, which hides the ends, are far longer.
  return effort >= 1 && adversary.announcesEnds ? [1, 2, 3] : [1, 2];
}

/** An adversary plays every built-in rule that it is made for. */
async function* games(adversary: Adversary, effort: number): AsyncGenerator<Trial> {
  const rules = BUILT_IN_ALGORITHMS.filter(
    (rule) => rule.kind === 'on-line' && (adversary.announcesEnds || !rule.readsEnds),
  );
  for (const problem of adversary.problems) {
    const settings = optimaFor(adversary, effort).flatMap((opt) =>
      duelSettings(problem, opt, MOST_K_OF_GAME),
    );
    for (const setting of settings) {
      for (const rule of rules.filter(({ problems }) => problems.includes(problem))) {
        const game = await playGame(new Opponent(rule, SHORT_RUN), setting);
        const { instance, optimum } = await withOptimum(game.instance);
        const verdict = verdictOver(optimum, (opt) => opt === setting.opt && game.colors >= game.forced);
        const ratio = game.colors / optimum.upper;
        yield { origin: 'adversarial', instance, verdict, ratio, algorithm: rule.name };
      }
    }
  }
}

export const ADVERSARY_CLAIMS: readonly Statement[] = ADVERSARIES.map((adversary) => ({
  ...ours(adversary.name, `adversary-${adversary.name.toLowerCase()}`),
  statement: `any on-line rule${adversary.announcesEnds ? '' : ' that ignores ends'} can be forced to ${adversary.formula}`,
  trials: ({ effort }) => games(adversary, effort),
}));
