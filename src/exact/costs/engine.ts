// Shares the work of a solve for a cost among its cases and stretches. docs/costs.md describes the parts.
import { createRandom, type Random } from '../../model/random.js';
import { Bracket } from '../bracket.js';
import type { Control } from '../control.js';
import { drive, narrow, type Warning } from '../engine.js';
import { exactStrategy } from '../strategy.js';
import { after, during, interleave, within, type Task } from '../task.js';
import type { CostBracket } from './bracket.js';
import type { Case } from './case.js';
import { improveCost } from './local-search.js';
import { periodGraphOf } from './lp/graph.js';
import { modelOf } from './lp/model.js';
import { BranchAndCut } from './search/branch-and-cut.js';
import type { CostStretch } from './stretch.js';
import { searchWindows } from './windows.js';
import { Repacker } from './repacking.js';
import { debug, tune } from './tune.js';

const TURN = 2e7;

function* searchPeriods(stretch: CostStretch, own: Case, target: () => bigint): Task {
  const { span } = stretch;
  const graph = yield* periodGraphOf(span, { nodes: tune('MN', 8e6), nodesInLayer: 3e5 });
  if ('overflowsAt' in graph) { if (span.opening === 0n) yield* searchWindows(stretch, own); return; }
  debug('graph', graph.nodes, 'n', stretch.size, 'cap', own.mostServers);
  const model = modelOf(span, graph);
  const search = new BranchAndCut(model, { mostServers: own.mostServers, target, offer: (colors) => stretch.offer(colors) });
  const trees = [{ span, unitsPerTick: model.unitsPerTick, root: search.root }];
  for (const work of search.run()) {
    own.offer(stretch, { bound: search.root.bound, trees });
    yield work;
  }
  own.offer(stretch, { bound: search.root.bound, trees });
}

function* narrowCases(bracket: CostBracket, random: Random): Task {
  const jobs = new Map<Case, Map<CostStretch, { task: Task; limit: bigint }>>();
  let isActive = true;
  while (isActive) {
    isActive = false;
    bracket.splitLastCase();
    let rank = 0;
    for (const own of [...bracket.cases]) {
      const shortfall = bracket.shortfallOf(own);
      if (shortfall <= 0n) { jobs.delete(own); continue; }
      if (!jobs.has(own)) jobs.set(own, new Map());
      rank++;
      if (rank > 3 && own.mostServers < Infinity) continue;
      for (const stretch of bracket.stretches) {
        const tasks = jobs.get(own)!;
        const target = (): bigint => {
          const best = stretch.bestWithin(own.mostServers)?.cost;
          const { limit } = tasks.get(stretch)!;
          return best !== undefined && best < limit ? best : limit;
        };
        const isOpen = () => own.boundOn(stretch) < target();
        if (!tasks.has(stretch)) {
          const task = during(isOpen, interleave([
            [tune('LSH', 1), after(0, improveCost(stretch, own.mostServers, random))],
            [tune('LPH', 10), searchPeriods(stretch, own, target)],
          ]));
          tasks.set(stretch, { task, limit: 0n });
        }
        tasks.get(stretch)!.limit = own.boundOn(stretch) + shortfall;
        for (const work of within(TURN, tasks.get(stretch)!.task)) {
          isActive = true;
          yield work;
        }
      }
    }
  }
}

function* narrowServers(bracket: CostBracket, seed: number): Task {
  const servers = new Bracket(bracket.instance);
  let { upper } = servers;
  const exchange = () => {
    bracket.raiseServers(servers.lower);
    if (servers.upper < upper) { bracket.adopt(servers.assignment()); debug('servers', servers.lower.value, servers.upper); }
    upper = servers.upper;
    if (bracket.progress.colors < upper) servers.adopt(bracket.assignment());
  };
  const task = narrow(servers, exactStrategy(), seed);
  let isActive = true;
  while (isActive) {
    isActive = false;
    for (const work of within(2e6, task)) { isActive = true; yield work; }
    exchange();
  }
  debug('servers done', servers.lower.value, servers.upper);
}

export async function narrowCost(bracket: CostBracket, control: Control, setup: { readonly seed: number; readonly jobs: number }): Promise<Warning> {
  const random = createRandom(setup.seed);
  const all = interleave([
    [bracket.costing.objective === 'fire-ups' ? tune('SV', 3) : 0, narrowServers(bracket, setup.seed)],
    [bracket.costing.objective === 'busy-time' ? tune('RP', 2) : 0, (function* () { yield* new Repacker(bracket, random).run(); debug('repacked', bracket.repacking(), bracket.serverCertificates.length); })()],
    [10, narrowCases(bracket, random)],
  ]);
  let spent = 0;
  function* watched(): Task {
    for (const work of all) {
      spent += work;
      yield work;
      if (spent < 1e7) continue;
      spent = 0;
      if (!bracket.isOpen) return;
    }
  }
  await drive(watched(), control);
  return undefined;
}
