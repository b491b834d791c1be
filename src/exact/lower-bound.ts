import { isCertificate, type Evidence } from '../model/evidence.js';

/** The best lower bound so far, shared by every part of a solve. */
export class LowerBound {
  /** A bound with no certificate, which only the result shows. See `keepInReserve`. */
  private reserve?: Evidence;

  /** `asked`: the number of servers in question, if the solve only decides whether they are enough. */
  constructor(
    private known: Evidence,
    readonly asked?: number,
  ) {}

  /** The bound that the parts work from. */
  get value(): number {
    return this.known.bound;
  }

  /** The evidence for the result, which may be for more than `value`. */
  get evidence(): Evidence {
    return this.reserve && this.reserve.bound > this.value ? this.reserve : this.known;
  }

  /** The servers that a coloring must reach, and a bound must pass, to be of use. */
  get target(): number {
    return Math.max(this.value, this.asked ?? 0);
  }

  /** Whether there is work left beside a coloring with `upper` servers. */
  isOpen(upper: number): boolean {
    return this.target < upper && this.value <= (this.asked ?? Infinity);
  }

  /** A certificate also replaces an equal bound that has none. */
  raise(evidence: Evidence): void {
    const isBetterFounded = isCertificate(evidence) && !isCertificate(this.known);
    if (evidence.bound > this.value || (evidence.bound === this.value && isBetterFounded))
      this.known = evidence;
  }

  /** Keeps a bound for the result, while the parts go on as if it were unknown: one of them may find a certificate. */
  keepInReserve(evidence: Evidence): void {
    if (evidence.bound > this.evidence.bound) this.reserve = evidence;
  }
}
