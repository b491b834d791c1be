// The claims that the adversaries force their colors. Each plays every built-in rule that it is made for.
import { BUILT_IN_ALGORITHMS } from '../../../algorithms/built-in.js';
import { verdictOver } from '../../../ratio-bounds/verdict.js';
import { Opponent, type Adversary } from '../../duels/adversary.js';
import { ADVERSARIES, duelSettings, playGame } from '../../duels/game.js';
import { SHORT_RUN } from '../../runs.js';
import type { Statement, Trial } from '../claim.js';
import { withOptimum } from '../optimum.js';

const MOST_K = 4;

function optimaFor(adversary: Adversary, effort: number): number[] {
  if (effort >= 10) return [1, 2, 3, 4];
  // The games of A2, which hides the ends, are far longer.
  return effort >= 1 && adversary.announcesEnds ? [1, 2, 3] : [1, 2];
}

async function* games(adversary: Adversary, effort: number): AsyncGenerator<Trial> {
  const rules = BUILT_IN_ALGORITHMS.filter(
    (rule) => rule.kind === 'on-line' && (adversary.announcesEnds || !rule.readsEnds),
  );
  for (const problem of adversary.problems) {
    const settings = optimaFor(adversary, effort).flatMap((opt) => duelSettings(problem, opt, MOST_K));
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
  kind: 'statement',
  id: `adversary-${adversary.name.toLowerCase()}`,
  source: 'project',
  label: adversary.name,
  statement: `any on-line rule${adversary.announcesEnds ? '' : ' that ignores ends'} can be forced to ${adversary.formula}`,
  trials: ({ effort }) => games(adversary, effort),
}));
