import { firstColor } from '../heuristics/first-color.js';
import { largest } from '../model/arrays.js';
import { compile, restrict, toAssignment, type Core } from '../model/core.js';
import { compactColors, countColors, type Assignment, type Instance } from '../model/instance.js';
import type { Standing } from './control.js';
import { simpleBound } from './simple-bounds.js';
import { splitInTime, Stretch } from './stretch.js';
import { LowerBound } from './lower-bound.js';

/** The items of one stretch and their coloring. A trace has thousands, so a `Stretch` is built only for work on it. */
interface Piece {
  readonly items: number[];
  colors: number[];
  upper: number;
  /** Once it is set, it holds the coloring. */
  stretch?: Stretch;
}

const serversOf = (piece: Piece): number => piece.stretch?.upper ?? piece.upper;

/** Where a solve stands: a lower bound, and a coloring of each stretch. It starts from First-Color and the load. */
export class Bracket implements Standing {
  readonly lower: LowerBound;
  private readonly core: Core;
  private readonly pieces: Piece[];

  constructor(instance: Instance, asked?: number) {
    this.core = compile(instance);
    this.lower = new LowerBound(simpleBound(this.core), asked);
    this.pieces = splitInTime(this.core).map((items) => ({ items, colors: [], upper: Infinity }));
    this.adopt(firstColor.color(instance, 1).assignment);
    if (instance.knownAssignment) this.adopt(instance.knownAssignment);
  }

  /** The servers of the best coloring. */
  get upper(): number {
    return largest(this.pieces.map(serversOf));
  }

  get isOpen(): boolean {
    return this.lower.isOpen(this.upper);
  }

  get progress(): Standing['progress'] {
    return { lowerBound: this.lower.evidence.bound, colors: this.upper };
  }

  /** The stretches that need the most servers, for as long as the bracket is open. */
  *worstStretches(): Generator<Stretch> {
    const { upper } = this;
    for (const piece of this.pieces) {
      if (!this.lower.isOpen(upper)) return;
      if (serversOf(piece) < upper) continue;
      const { core, pieces } = this;
      piece.stretch ??= new Stretch(pieces.length > 1 ? restrict(core, piece.items) : core, piece.colors);
      yield piece.stretch;
    }
  }

  /** Takes over each stretch of a valid coloring that is better than its own. */
  adopt(assignment: Assignment): void {
    for (const piece of this.pieces) {
      const colors = piece.items.map((item) => assignment[this.core.request[item]]);
      const upper = countColors(colors);
      if (upper >= serversOf(piece)) continue;
      piece.stretch?.keepIfBetter(colors);
      piece.colors = colors;
      piece.upper = upper;
    }
  }

  assignment(): number[] {
    const colors = new Int32Array(this.core.size);
    for (const piece of this.pieces) {
      const own = piece.stretch?.colors ?? compactColors(piece.colors).map((color) => color - 1);
      for (let index = 0; index < own.length; index++) colors[piece.items[index]] = own[index];
    }
    return toAssignment(this.core, colors);
  }
}
