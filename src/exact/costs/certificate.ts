// From the engine's cases and trees to a certificate.
import { range } from '../../model/arrays.js';
import { requestPositions } from '../../model/core.js';
import type { ServerCase, WindowProof } from '../../model/cost-evidence.js';
import { fromRational } from '../../model/exact-number.js';
import { divide } from '../../model/rational.js';
import type { Case } from './case.js';
import type { Clique } from './lp/cliques.js';
import type { BoundTree, TreeNode } from './search/tree.js';
import type { CostStretch } from './stretch.js';

function windowProofOf({ horizon, unitsPerTick, root, bound: wanted }: BoundTree): WindowProof {
  const { core, instants, lengths, tick } = horizon;
  const places = new Map<Clique, number>();
  const placeOf = (clique: Clique): number => {
    if (!places.has(clique)) places.set(clique, places.size);
    return places.get(clique)!;
  };
  const tree: WindowProof['tree'][number][] = [];

  function write(node: TreeNode): void {
    // Branches that prove more than the whole tree does are not needed.
    if (node.prices && node.prices.bound >= wanted) {
      const { prices, charges, cliques } = node.prices;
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

  write(root!);
  return {
    from: instants[0],
    to: instants.at(-1)!,
    requests: requestPositions(core, range(core.size)),
    scale: fromRational(divide(unitsPerTick, tick)),
    cliques: [...places.keys()].map(({ items }) => requestPositions(core, items)),
    tree,
  };
}

/** Undefined if one of its trees was too large to keep. */
export function serverCaseOf(own: Case, stretches: readonly CostStretch[]): ServerCase | undefined {
  const trees = stretches.flatMap((stretch) => own.proofOf(stretch)?.trees ?? []);
  if (trees.some(({ root }) => !root)) return undefined;
  const windows = trees.map(windowProofOf);
  return own.mostServers === Infinity ? { windows } : { mostServers: own.mostServers, windows };
}
