// The exact method for busy time and fire-ups. docs/costs.md describes it.
import { isCertificate } from '../../model/evidence.js';
import { createRandom } from '../../model/random.js';
import { Bracket } from '../bracket.js';
import { narrow } from '../engine.js';
import { exactStrategy } from '../strategy.js';
import { interleave, within, type Task } from '../task.js';
import type { CostBracket } from './bracket.js';
import { Repacker } from './repacking.js';
import { ALONE, taskOf, type CostStrategy } from './strategy.js';
import { Turns } from './turns.js';

/** The shares of the work: for the stretches, and beside them for repacking or for the fewest servers. */
const SHARES = { stretches: 10, repacking: 1, servers: 3 };
/** The work between two exchanges with the search for the fewest servers, for each request. */
const EXCHANGE_WORK = 2e4;

/** The work that a bound on the servers with no certificate is held back for. */
const CERTIFICATE_WAIT = 3e8;

/** With fire-ups, the engine for servers rules out the lowest cases, and gives the others a coloring to start from. */
function* narrowServers(bracket: CostBracket, seed: number): Task {
  const servers = new Bracket(bracket.instance);
  const search = narrow(servers, exactStrategy(), seed);
  let hasEnded = false;
  while (!hasEnded && bracket.isOpen) {
    if (bracket.fewestServers < servers.upper) servers.adopt(bracket.assignment(bracket.fewestServers));
    hasEnded = (yield* within(EXCHANGE_WORK * bracket.core.size, toTheEnd(search))) ?? false;
    const { evidence } = servers.lower;
    if (isCertificate(evidence)) bracket.raiseServers(evidence);
    if (servers.upper < bracket.fewestServers) bracket.adopt(servers.assignment());
  }
  if (isCertificate(servers.lower.evidence)) return;
  // To yield work lets the others go first, and the period LP may yet rule those cases out with a certificate.
  yield CERTIFICATE_WAIT;
  if (bracket.isOpen) bracket.raiseServers(servers.lower.evidence);
}

function* toTheEnd(task: Task): Task<true> {
  yield* task;
  return true;
}

/** Narrows the bracket until it closes or every part gives up. For busy time, it also finishes the repacking. */
export function narrowCost(bracket: CostBracket, seed: number, strategy: CostStrategy = ALONE): Task {
  const { parts } = strategy;
  const random = createRandom(seed);
  const turns = new Turns(bracket, (subproblem) => taskOf(subproblem, strategy, random));
  if (bracket.costing.objective === 'busy-time') {
    return interleave([
      [parts.includes('repacking') ? SHARES.repacking : 0, new Repacker(bracket, random).run()],
      [SHARES.stretches, turns.run()],
    ]);
  }
  return interleave([
    [parts.includes('fewest servers') ? SHARES.servers : 0, narrowServers(bracket, seed)],
    [SHARES.stretches, turns.run()],
  ]);
}
