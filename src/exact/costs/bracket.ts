import { firstColor } from '../../heuristics/first-color.js';
import { largest, range } from '../../model/arrays.js';
import { toAssignment, type Core } from '../../model/core.js';
import type { CostEvidence } from '../../model/cost-evidence.js';
import type { Costing } from '../../model/costs.js';
import { isCertificate, type Certificate, type Evidence } from '../../model/evidence.js';
import { compareExact, fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import type { Assignment, Instance } from '../../model/instance.js';
import {
  add,
  ceil,
  compareRationals,
  divide,
  integer,
  lesser,
  multiply,
  subtract,
} from '../../model/rational.js';
import type { Rational } from '../../model/rational.js';
import type { ExactSpan } from '../../statistics/span.js';
import type { Standing } from '../control.js';
import { Case } from './case.js';
import { serverCaseOf } from './certificate.js';
import { costOfNeeds, horizonOf, type Horizon } from './horizon.js';
import { stretchesOf, type CostStretch } from './stretch.js';

/** Where a solve for a cost stands. It starts from First-Color and from the needs, with no search. */
export class CostBracket implements Standing {
  readonly horizon: Horizon;
  readonly stretches: readonly CostStretch[];
  /** In order of their servers. */
  readonly cases: Case[];
  /** What raised the need of a slice, or the fewest servers of all. */
  readonly serverCertificates: Certificate[] = [];
  /** By slice: the bracket of the fewest servers for its requests alone. The lower ends may lack certificates. */
  readonly repacked: { readonly lower: Int32Array; readonly upper: Int32Array };
  private readonly perServer: number;
  private readonly perTick: Rational;
  /** A bound from elsewhere: a back end's, or that of another job. */
  private claimed?: CostEvidence;
  /** The search whose word the fewest servers rest on, if they have no certificate. */
  private uncertifiedBy?: string;

  constructor(
    readonly instance: Instance,
    readonly costing: Costing,
  ) {
    this.horizon = horizonOf(instance, costing);
    this.stretches = stretchesOf(this.horizon);
    this.cases = [new Case(largest(this.horizon.need), Infinity)];
    this.repacked = { lower: this.horizon.need.slice(), upper: this.horizon.present.slice() };
    this.perServer = costing.objective === 'fire-ups' ? 1 : 0;
    this.perTick = costing.objective === 'fire-ups' ? toRational(costing.gamma) : this.horizon.tick;
    this.adopt(firstColor.color(instance, 1).assignment);
    if (instance.knownAssignment) this.adopt(instance.knownAssignment);
  }

  get core(): Core {
    return this.horizon.core;
  }

  /** The cost of the best coloring. */
  get upper(): Exact {
    return fromRational(this.best().cost);
  }

  get lower(): Exact {
    const own = this.ownBound();
    return this.claimed && compareExact(this.claimed.bound, own) > 0 ? this.claimed.bound : own;
  }

  get isOpen(): boolean {
    return compareExact(this.lower, this.upper) < 0;
  }

  /** Of any coloring so far. */
  get fewestServers(): number {
    return largest(this.stretches.map((stretch) => stretch.fewestServers));
  }

  get progress(): Standing['progress'] {
    const { servers, cost } = this.best();
    return { lowerBound: toFloat(this.lower), colors: servers, cost: toFloat(fromRational(cost)) };
  }

  evidence(): CostEvidence {
    const bound = this.ownBound();
    if (this.claimed && compareExact(this.claimed.bound, bound) > 0) return this.claimed;
    if (this.uncertifiedBy) return { kind: 'exhausted-search', bound, by: this.uncertifiedBy };
    const cases = this.cases.map((own) => serverCaseOf(own, this.stretches));
    if (!cases.every((own) => own !== undefined))
      return { kind: 'exhausted-search', bound, by: 'branch-and-cut' };
    return { kind: 'busy-periods', bound, servers: [...this.serverCertificates], cases };
  }

  /** Takes a bound from elsewhere, if it is higher. */
  claim(evidence: CostEvidence): void {
    if (compareExact(evidence.bound, this.lower) > 0) this.claimed = evidence;
  }

  /** Takes over each stretch of a valid coloring that is better than its own. */
  adopt(assignment: Assignment): void {
    const { request } = this.core;
    for (const stretch of this.stretches)
      stretch.keepIfBetter(range(stretch.size).map((item) => assignment[request[stretch.firstItem + item]]));
  }

  /** The best coloring, or the best on so many servers. They must be no fewer than `fewestServers`. */
  assignment(servers = this.best().servers): number[] {
    const colors = new Int32Array(this.core.size);
    for (const stretch of this.stretches) colors.set(stretch.bestWithin(servers)!.colors, stretch.firstItem);
    return toAssignment(this.core, colors);
  }

  /** The least busy time if requests could change servers at any instant. A coloring's own is an upper end too. */
  repacking(): ExactSpan | undefined {
    if (this.costing.objective !== 'busy-time') return undefined;
    const costAt = (need: Int32Array): Rational => this.costAt(0, costOfNeeds({ ...this.horizon, need }));
    const upper = lesser(costAt(this.repacked.upper), this.best().cost);
    return { lower: fromRational(costAt(this.repacked.lower)), upper: fromRational(upper) };
  }

  /** Takes a certificate on requests that are all present in a slice of a stretch. */
  raiseNeed(stretch: CostStretch, slice: number, certificate: Certificate): void {
    const { need, lengths } = this.horizon;
    if (certificate.bound <= need[slice]) return;
    stretch.costOfNeeds += lengths[slice] * BigInt(certificate.bound - need[slice]);
    need[slice] = certificate.bound;
    this.serverCertificates.push(certificate);
  }

  /** Takes a bound on the fewest servers, and drops the cases that it rules out. */
  raiseServers(evidence: Evidence): void {
    const { cases } = this;
    if (evidence.bound <= cases[0].leastServers) return;
    if (isCertificate(evidence)) this.serverCertificates.splice(0, Infinity, evidence);
    else this.uncertifiedBy = evidence.by;
    while (cases[0].mostServers < evidence.bound) cases.shift();
    cases[0].leastServers = Math.max(cases[0].leastServers, evidence.bound);
  }

  /**
   * The last case pays only for its least servers, but its fire-ups may use any number. Where a known coloring shows
   * that this mix is cheaper than the best cost, no bound can close it. Its least servers then get a case of their own.
   */
  splitLastCase(): void {
    const last = this.cases.at(-1)!;
    const cheapest = this.ticksWithin(Infinity);
    const upper = this.best().cost;
    while (compareRationals(this.costAt(last.leastServers, cheapest), upper) < 0) {
      this.cases.splice(-1, 0, new Case(last.leastServers, last.leastServers, last));
      last.leastServers++;
    }
  }

  /** How many ticks the bounds on a case's stretches must still rise in all, for it to hold no better coloring. */
  shortfallOf(own: Case): bigint {
    const upper = this.best().cost;
    if (compareRationals(this.boundOf(own), upper) >= 0) return 0n;
    const left = subtract(upper, this.costAt(own.leastServers, 0n));
    let wanted = this.perTick.num > 0n ? ceil(divide(left, this.perTick)) : undefined;
    // More fire-ups than requests show that the case has no coloring. From there, the search for servers must go on.
    const impossible = BigInt(this.core.size + 1);
    if (wanted === undefined || (this.perServer > 0 && wanted > impossible)) wanted = impossible;
    return wanted - this.ticksProvenIn(own);
  }

  private costAt(servers: number, ticks: bigint): Rational {
    return add(integer(this.perServer * servers), multiply(this.perTick, integer(ticks)));
  }

  private ticksProvenIn(own: Case): bigint {
    return this.stretches.reduce((total, stretch) => total + own.boundOn(stretch), 0n);
  }

  /** Each server fires up at least once. */
  private boundOf(own: Case): Rational {
    const ofStretches = this.ticksProvenIn(own);
    const ofServers = this.horizon.opening * BigInt(own.leastServers);
    return this.costAt(own.leastServers, ofStretches > ofServers ? ofStretches : ofServers);
  }

  private ownBound(): Exact {
    return fromRational(this.cases.map((own) => this.boundOf(own)).reduce(lesser));
  }

  private ticksWithin(servers: number): bigint {
    return this.stretches.reduce((total, stretch) => total + stretch.bestWithin(servers)!.cost, 0n);
  }

  /** The servers and the cost of the best way to put the stretches' colorings together. */
  private best(): { servers: number; cost: Rational } {
    const most = largest(this.stretches.map((stretch) => stretch.bestWithin(Infinity)!.servers));
    const fewest = this.perServer > 0 ? this.fewestServers : most;
    const options = range(most - fewest + 1).map((more) => {
      const servers = fewest + more;
      return { servers, cost: this.costAt(servers, this.ticksWithin(servers)) };
    });
    return options.reduce((best, other) => (compareRationals(other.cost, best.cost) < 0 ? other : best));
  }
}
