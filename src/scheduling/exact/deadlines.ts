// Plain reasons why the deadlines cannot be met.
import type { Task } from '../../exact/task.js';
import { range } from '../../model/arrays.js';
import { count } from '../../model/errors.js';
import { compareExact } from '../../model/exact-number.js';
import { nameRequest, type Instance } from '../../model/instance.js';
import { byTick } from '../workload.js';
import type { MakespanBracket } from './bracket.js';

/** Energies are floats here, and must pass the supply by this part. */
export const ENERGY_MARGIN = 1e-9;

export function hopelessRequest({ requests }: Instance): string | undefined {
  const index = requests.findIndex(
    ({ end, deadline }) => deadline !== undefined && compareExact(deadline, end) < 0,
  );
  if (index < 0) return undefined;
  return `${nameRequest(requests, index)} cannot end before ${requests[index].end}, and its deadline is ${requests[index].deadline}`;
}

/** Looks for a release and a deadline between which there is more to do than the servers can. */
export function* findCrowdedWindow(standing: MakespanBracket): Task {
  const { core, servers, release, length, due, horizon, timeOf } = standing.workload;
  const byDue = range(core.size).sort((a, b) => byTick(due[a], due[b]));
  for (const from of new Set(release)) {
    if (standing.lateness === 0) return;
    for (const shares of standing.shares()) {
      let energy = 0;
      for (const item of byDue) {
        if (release[item] < from) continue;
        energy += shares[item] * Number(length[item]);
        if (energy > (1 + ENERGY_MARGIN) * servers * Number(due[item] - from))
          return standing.ruleOut(
            horizon,
            `the requests that must run from ${timeOf(from)} to ${timeOf(due[item])} are too much for ${count(servers, 'server')}`,
          );
      }
      yield 30 * core.size;
    }
  }
}
