// The servers that simultaneous requests need by their load, and by their rounded loads.
import { add, ceil, multiply, integer, ZERO, type Rational } from '../../rational.js';
import type { ListedRequest } from '../certificates/requests.js';

const ROUNDINGS = [1n, 2n, 3n, 4n, 5n, 6n];

/** The function of Fekete and Schepers. Shares that add up to at most 1 still do after it. */
function rounded(share: Rational, k: bigint): Rational {
  const parts = (k + 1n) * share.num;
  return parts % share.den === 0n ? share : { num: parts / share.den, den: k };
}

/** Simultaneous requests, which may come and go. */
export class Load {
  size = 0;
  /** By resource: the sum of the shares, and then that for each rounding. */
  private readonly sums = new Map<string, Rational[]>();

  /** Adds a request, or with the sign -1 removes it. */
  change({ shares }: ListedRequest, sign: 1 | -1): void {
    this.size += sign;
    for (const [resource, share] of shares) {
      const terms = [share, ...ROUNDINGS.map((k) => rounded(share, k))];
      const before = this.sums.get(resource);
      const sums = terms.map((term, at) => add(before?.[at] ?? ZERO, multiply(term, integer(sign))));
      // No share is negative, so a load of 0 has only shares of 0.
      if (sums[0].num === 0n) this.sums.delete(resource);
      else this.sums.set(resource, sums);
    }
  }

  need(): number {
    let need = this.size > 0 ? 1 : 0;
    for (const sums of this.sums.values()) for (const sum of sums) need = Math.max(need, Number(ceil(sum)));
    return need;
  }
}
