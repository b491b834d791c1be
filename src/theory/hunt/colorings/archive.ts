// The positions that a hunt may continue. As in the MAP-Elites method, positions that are alike share a niche, and the
// archive keeps one for each niche. Keeping only the best would lose the modest positions that lead to better ones.
import { bestBy, range, sum } from '../../../model/arrays.js';
import type { Random } from '../../../model/random.js';
import { MOST_NEW_REQUESTS, type Position } from './position.js';

/** A little chance lets a niche drift to other sizes, from which the next step may work. */
const MOST_LUCK = 0.1;
/** A position is picked as the best of so many random ones. */
const TOURNAMENT_SIZES = [1, 4, 16, 32];

interface RatedPosition {
  readonly position: Position;
  /** The colors that the algorithm has used so far. */
  readonly colors: number;
  readonly niche: string;
  readonly score: number;
}

/** A position scores well if it keeps many colors occupied with few and light requests. */
export function rate(position: Position, meanColors: number): RatedPosition {
  const colors = Math.round(meanColors);
  const [capacity] = position.space.capacity;
  const volumes = position.activeByColor().map((group) => sum(group.map((one) => position.volumeOf(one))));
  // Both are in servers, and of resource 0.
  const leastHiddenLoad = 1 - position.hiddenRoom() / capacity;
  const totalLoad = sum(position.active.map(({ vector }) => vector[0])) / capacity;

  const quartersFull = volumes.map((volume) => Math.min(4, Math.floor(4 * volume))).sort();
  return {
    position,
    colors,
    niche: `${colors} ${quartersFull.join('')} ${Math.ceil(2 * leastHiddenLoad)} ${Math.floor(4 * totalLoad)}`,
    score: meanColors + volumes.length - leastHiddenLoad - totalLoad - position.size / MOST_NEW_REQUESTS,
  };
}

export class Archive {
  private readonly kept: RatedPosition[];
  private readonly indexOfNiche = new Map<string, number>();

  /** The start is in no niche, so nothing replaces it. */
  constructor(start: RatedPosition) {
    this.kept = [start];
  }

  wants({ niche, score }: RatedPosition, random: Random): boolean {
    const index = this.indexOfNiche.get(niche);
    return index === undefined || score + MOST_LUCK * random.float() > this.kept[index].score;
  }

  add(rated: RatedPosition): void {
    const index = this.indexOfNiche.get(rated.niche) ?? this.kept.length;
    this.indexOfNiche.set(rated.niche, index);
    this.kept[index] = rated;
  }

  pick(random: Random): RatedPosition {
    const rivals = range(random.pick(TOURNAMENT_SIZES)).map(() => random.pick(this.kept));
    return bestBy(rivals, ({ score }) => score);
  }
}
