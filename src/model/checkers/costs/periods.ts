// The test of a leaf: no period is worth more than it is charged. It goes through the cuts, and keeps for each set
// that a server can hold the best way to have come to hold it with no gap.
import { sum } from '../../arrays.js';
import type { PeriodPrices } from '../../cost-evidence.js';
import { count } from '../../errors.js';
import { checkTime, ensure, Flaw } from '../certificates/verifying.js';
import { EMPTY, HeldSets } from './held-sets.js';
import type { Window } from './window.js';

interface ChargedClique {
  readonly members: readonly number[];
  readonly charge: number;
}

/** After this, every sum of some of the leaf's numbers, with any signs, is exact in floats. */
function verifyNumbers({ requests, slices, cliques }: Window, leaf: PeriodPrices): void {
  const { prices, charges, cliqueCharges } = leaf;
  const forRequests = `${count(prices.length, 'price')} for ${count(requests.length, 'request')}`;
  ensure(prices.length === requests.length, `it has ${forRequests}`);
  const forSlices = `${count(charges.length, 'charge')} for ${count(slices.length, 'slice')}`;
  ensure(charges.length === slices.length, `it has ${forSlices}`);
  const charged = new Set<number>();
  for (const [clique] of cliqueCharges) {
    ensure(clique in cliques, `there is no clique ${clique}`);
    ensure(!charged.has(clique), `clique ${clique} is charged twice`);
    charged.add(clique);
  }
  const all = [...prices, ...charges, ...cliqueCharges.map(([, charge]) => charge)];
  const total = sum(all.map(Math.abs));
  ensure(Number.isSafeInteger(total), 'the prices and charges, without signs, must add up to less than 2^53');
}

/** By the place of a request: the charged cliques that it is in. */
function cliquesByRequest({ requests, cliques }: Window, { cliqueCharges }: PeriodPrices): ChargedClique[][] {
  const byRequest = requests.map((): ChargedClique[] => []);
  for (const [clique, charge] of cliqueCharges) {
    const { members } = cliques[clique];
    for (const place of members) byRequest[place].push({ members, charge });
  }
  return byRequest;
}

/** The test throws a Flaw if some period's prices exceed its charges by more than `opening`. */
export function periodTest(window: Window, opening: bigint): (leaf: PeriodPrices) => void {
  const { cuts, count: sets, last, before, after } = new HeldSets(window);
  // By set: the most, over the periods so far that now hold exactly this set, of their prices, less the charges of
  // their cliques, plus the charges of all slices before they began. So a slice that passes changes no entry.
  const best = new Float64Array(sets);
  const isMember = new Uint8Array(window.requests.length);

  /** A clique's requests all overlap, so a period that took one of them before still holds it. */
  function chargeClique({ members, charge }: ChargedClique, first: number, past: number): void {
    checkTime();
    for (const place of members) isMember[place] = 1;
    for (let set = first; set < past; set++) {
      let rest = before[set];
      while (rest !== EMPTY && !isMember[last[rest]]) rest = before[rest];
      if (rest === EMPTY) best[set] -= charge;
    }
    for (const place of members) isMember[place] = 0;
  }

  return (leaf) => {
    verifyNumbers(window, leaf);
    const cliquesOf = cliquesByRequest(window, leaf);
    let chargesSoFar = 0;
    for (const [cut, { ending, arrivals }] of cuts.entries()) {
      checkTime();
      if (cut > 0) chargesSoFar += leaf.charges[cut - 1];
      // No period lasts through a slice with nothing, so those that hold nothing now are those that end here.
      best[EMPTY] = -Infinity;
      for (const set of ending) best[after[set]] = Math.max(best[after[set]], best[set]);
      const worth = best[EMPTY] - chargesSoFar;
      if (worth > opening) {
        const excess = BigInt(worth) - opening;
        throw new Flaw(
          `a period that ends at ${window.cuts[cut]} is worth ${excess} more than it is charged`,
        );
      }
      // A request that starts here may carry on such a period, or begin a new one.
      best[EMPTY] = Math.max(best[EMPTY], chargesSoFar);
      for (const { place, first, past } of arrivals) {
        const price = leaf.prices[place];
        for (let set = first; set < past; set++) best[set] = best[before[set]] + price;
        for (const clique of cliquesOf[place]) chargeClique(clique, first, past);
      }
    }
  };
}
