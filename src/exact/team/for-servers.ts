// A member of a team that looks for the fewest servers. Members share their colorings and their bounds.
import type { Evidence } from '../../model/evidence.js';
import type { Assignment } from '../../model/instance.js';
import type { Bracket } from '../bracket.js';
import { narrow } from '../engine.js';
import { exactStrategy } from '../strategy.js';
import type { Exchange, Member, TeamSetup } from './team.js';

export function memberForServers(bracket: Bracket, { seed, jobs }: TeamSetup, job = 0): Member<Update> {
  return {
    task: narrow(bracket, exactStrategy(job, jobs), seed + job),
    connect: (send) => exchangeOf(bracket, send),
  };
}

/** What one job tells the others: a better coloring, or a better bound. */
type Update =
  { readonly assignment: Assignment } | { readonly evidence: Evidence; readonly isInReserve: boolean };

function exchangeOf(bracket: Bracket, send: (update: Update) => void): Exchange<Update> {
  const { lower } = bracket;
  const state = () => ({ upper: bracket.upper, evidence: lower.evidence, value: lower.value });
  let shared = state();

  function publish(): void {
    const { upper, evidence, value } = state();
    if (upper < shared.upper) send({ assignment: bracket.assignment() });
    if (evidence !== shared.evidence || value > shared.value)
      send({ evidence, isInReserve: value < evidence.bound });
    shared = { upper, evidence, value };
  }

  function receive(update: Update): void {
    publish();
    if ('assignment' in update) bracket.adopt(update.assignment);
    else if (update.isInReserve) lower.keepInReserve(update.evidence);
    else lower.raise(update.evidence);
    shared = state();
  }

  return { publish, receive };
}
