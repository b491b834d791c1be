// From the engine's cases and trees to a certificate.
import { range } from '../../model/arrays.js';
import { requestPositions } from '../../model/core.js';
import type { ServerCase, WindowProof } from '../../model/cost-evidence.js';
import { fromRational } from '../../model/exact-number.js';
import { divide } from '../../model/rational.js';
import type { BoundTree, Case } from './case.js';
import type { Clique } from './lp/model.js';
import type { TreeNode } from './search/tree.js';
import type { CostStretch } from './stretch.js';

function windowProofOf({ span, unitsPerTick, root }: BoundTree): WindowProof {
  const { core, instants, lengths, tick } = span;
  const places = new Map<Clique, number>();
  const placeOf = (clique: Clique): number => {
    if (!places.has(clique)) places.set(clique, places.size);
    return places.get(clique)!;
  };
  const tree: WindowProof['tree'][number][] = [];

  function write(node: TreeNode): void {
    const { bound, prices, charges, cliques } = node.prices;
    // Branches that prove more than the whole tree does are not needed.
    if (bound >= root.bound) {
      const ofCliques = cliques.map((clique, at) => ({ clique, charge: charges[lengths.length + at] }));
      tree.push({
        prices: [...prices],
        charges: [...charges.subarray(0, lengths.length)],
        cliqueCharges: ofCliques.map(({ clique, charge }) => [placeOf(clique), charge]),
      });
      return;
    }
    const { row, atMost } = node.children[0].branch!;
    tree.push(typeof row === 'number' ? { slice: row, atMost } : { clique: placeOf(row), atMost });
    for (const isMore of [false, true]) write(node.children.find(({ branch }) => branch!.isMore === isMore)!);
  }

  write(root);
  return {
    from: instants[0],
    to: instants.at(-1)!,
    requests: requestPositions(core, range(core.size)),
    scale: fromRational(divide(unitsPerTick, tick)),
    cliques: [...places.keys()].map(({ items }) => requestPositions(core, items)),
    tree,
  };
}

export function serverCaseOf(own: Case, stretches: readonly CostStretch[]): ServerCase {
  const windows = stretches.flatMap((stretch) => own.proofOf(stretch)?.trees ?? []).map(windowProofOf);
  return own.mostServers === Infinity ? { windows } : { mostServers: own.mostServers, windows };
}
