// A member of a team that looks for the least cost. Members share their colorings, and a proof once it is complete.
import type { CostEvidence } from '../../model/cost-evidence.js';
import { compareExact } from '../../model/exact-number.js';
import type { Assignment } from '../../model/instance.js';
import type { CostBracket } from '../costs/bracket.js';
import { narrowCost } from '../costs/engine.js';
import { strategyOfJob } from '../costs/strategy.js';
import type { Exchange, Member, TeamSetup } from './team.js';

export function memberForCost(bracket: CostBracket, { seed }: TeamSetup, job = 0): Member<Update> {
  return {
    task: narrowCost(bracket, seed + job, strategyOfJob(job)),
    connect: (send) => exchangeOf(bracket, send),
  };
}

type Update = { readonly assignment: Assignment } | { readonly evidence: CostEvidence };

function exchangeOf(bracket: CostBracket, send: (update: Update) => void): Exchange<Update> {
  let { upper, isOpen } = bracket;

  function publish(): void {
    if (compareExact(bracket.upper, upper) < 0) send({ assignment: bracket.assignment() });
    if (isOpen && !bracket.isOpen) send({ evidence: bracket.evidence() });
    ({ upper, isOpen } = bracket);
  }

  function receive(update: Update): void {
    publish();
    if ('assignment' in update) bracket.adopt(update.assignment);
    else bracket.claim(update.evidence);
    upper = bracket.upper;
  }

  return { publish, receive };
}
