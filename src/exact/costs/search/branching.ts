// Chooses the split of a node by strong branching: a few steps of the LP on both sides of each of some candidates.
// The LP's solution lies inside its optimal face, so most counts that are not whole cost nothing to round.
import { bestBy } from '../../../model/arrays.js';
import type { Task } from '../../task.js';
import type { CliquePool } from '../lp/cliques.js';
import type { PeriodLp, Start } from '../lp/period-lp.js';
import { fractionalPairs, fractionalSlices, sliceAboveLeast, type Candidate } from './candidates.js';
import { rowsWithin, type Branch } from './tree.js';

const BEFORE_TRIALS = { evaluations: 40, tolerance: 0.01 };
const TRIAL = { ...BEFORE_TRIALS, evaluations: 12 };
/** Tried at each node: the candidates that did best before, and slices and pairs that are new. */
const PROVEN_TRIALS = 5;
const NEW_SLICES = 2;
const NEW_PAIRS = 1;
/** Near the root, where a choice matters most, up to this many times more of the new ones are tried. */
const MORE_AT_ROOT = 3;
/** In temperatures. A side that gains nothing must not hide what the other gains. */
const LEAST_GAIN = 0.01;

/** A branch, with the point that its trial reached and what that gained. */
export interface Trial {
  readonly branch: Branch;
  readonly start: Start;
  readonly gain: number;
}

const keyOf = ({ row, atMost }: Candidate): string => JSON.stringify([row, atMost]);

export class Branching {
  /** By candidate, its pseudo-costs: the mean gains so far for each unit by which the count had to fall, or rise. */
  private readonly record = new Map<string, { down: number; up: number; trials: number }>();

  constructor(
    private readonly lp: PeriodLp,
    private readonly pool: CliquePool,
    private readonly mostServers: number,
  ) {}

  /** The two branches at the LP's point, the cheaper first. None if there is nothing left to split on. */
  *split(branches: readonly Branch[], isTooFine: boolean): Task<Trial[]> {
    const { lp, mostServers } = this;
    const candidates = yield* this.candidates(branches, isTooFine);
    if (candidates.length === 0) return [];
    const cliques = lp.tightCliques();
    lp.restart(rowsWithin(lp.model, branches, cliques, mostServers), lp.reheated());
    const before = yield* lp.climb(BEFORE_TRIALS);
    const start = lp.warmStart();
    const splits: Trial[][] = [];
    for (const candidate of candidates) {
      const row = typeof candidate.row === 'number' ? candidate.row : this.pool.cliqueOf(candidate.row);
      const trials: Trial[] = [];
      for (const isMore of [false, true]) {
        const branch = { row, atMost: candidate.atMost, isMore };
        lp.restart(rowsWithin(lp.model, [...branches, branch], cliques, mostServers), start);
        const after = yield* lp.climb(TRIAL);
        const gain = Math.max(after - before, LEAST_GAIN * start.temperature);
        trials.push({ branch, start: lp.warmStart(), gain });
      }
      this.remember(candidate, trials);
      splits.push(trials);
    }
    return bestBy(splits, ([down, up]) => down.gain * up.gain).sort((a, b) => a.gain - b.gain);
  }

  private *candidates(branches: readonly Branch[], isTooFine: boolean): Task<Candidate[]> {
    const { lp, record } = this;
    yield* lp.refresh();
    const toRaise = sliceAboveLeast(lp.dual);
    if (isTooFine && toRaise.length > 0) return toRaise;
    const decided = new Set(branches.map(({ row }) => (typeof row === 'number' ? '' : row.items.join())));
    const slices = fractionalSlices(lp.dual);
    const pairs = (yield* fractionalPairs(lp.dual)).filter(({ row }) => !decided.has(`${row}`));
    const tried = [...slices, ...pairs].filter((candidate) => record.has(keyOf(candidate)));
    const scores = new Map(tried.map((candidate) => [candidate, this.expectedScore(candidate)]));
    const factor = 1 + MORE_AT_ROOT / (1 + branches.length);
    const newAmong = (all: Candidate[], count: number): Candidate[] =>
      all
        .filter((candidate) => !scores.has(candidate))
        .sort((a, b) => b.promise - a.promise)
        .slice(0, factor * count);
    const chosen = [
      ...tried.sort((a, b) => scores.get(b)! - scores.get(a)!).slice(0, PROVEN_TRIALS),
      ...newAmong(slices, NEW_SLICES),
      ...newAmong(pairs, NEW_PAIRS),
    ];
    return chosen.length > 0 ? chosen : toRaise;
  }

  private expectedScore(candidate: Candidate): number {
    const { down, up } = this.record.get(keyOf(candidate))!;
    return down * candidate.excess * up * (1 - candidate.excess);
  }

  private remember(candidate: Candidate, [down, up]: readonly Trial[]): void {
    const { excess } = candidate;
    if (excess === 1) return;
    const own = this.record.get(keyOf(candidate)) ?? { down: 0, up: 0, trials: 0 };
    own.trials++;
    own.down += (down.gain / excess - own.down) / own.trials;
    own.up += (up.gain / (1 - excess) - own.up) / own.trials;
    this.record.set(keyOf(candidate), own);
  }
}
