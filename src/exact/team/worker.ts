// The thread of a further job. The first job ends it.
import { parentPort, workerData } from 'node:worker_threads';
import { Bracket } from '../bracket.js';
import { Control } from '../control.js';
import { drive } from '../engine.js';
import { memberForServers } from './for-servers.js';
import type { Member, TeamSetup } from './team.js';

async function run<Update>({ task, connect }: Member<Update>): Promise<void> {
  const exchange = connect((update) => parentPort!.postMessage(update));
  parentPort!.on('message', exchange.receive);
  await drive(task, new Control({ timeLimit: Infinity }), exchange.publish);
  exchange.publish();
  parentPort!.unref();
}

const setup = workerData as TeamSetup & { job: number };
if (setup.costing) {
  const { CostBracket } = await import('../costs/bracket.js');
  const { memberForCost } = await import('./for-costs.js');
  await run(memberForCost(new CostBracket(setup.instance, setup.costing), setup, setup.job));
} else {
  await run(memberForServers(new Bracket(setup.instance, setup.asked), setup, setup.job));
}
