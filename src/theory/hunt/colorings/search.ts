// The hunt for many colors. It builds an instance one request at a time, together with a hidden coloring on few
// servers, which proves the ratio. Each step takes a position from the archive, makes a few moves, and runs the algorithm.
import { compactColors } from '../../../model/instance.js';
import { KnownColoringSearch, type Run } from '../known-coloring.js';
import { randomSpace } from '../search-space.js';
import type { MeasuredInstance } from '../search.js';
import { Archive, rate } from './archive.js';
import { randomMoves } from './moves.js';
import { canContinue, openings, positionAfter } from './openings.js';
import { Position } from './position.js';

/** Each round starts from nothing, with so many hidden servers. Each time that the list repeats, the steps double. */
const ROUNDS = [
  { opt: 1, steps: 100 },
  { opt: 2, steps: 1500 },
  { opt: 3, steps: 500 },
  { opt: 2, steps: 1500 },
  { opt: 4, steps: 200 },
];
/** Before each round, the search continues one of the openings for this many steps. */
const OPENING_STEPS = 300;

export class ColoringSearch extends KnownColoringSearch {
  async explore(): Promise<void> {
    const { settings, random } = this;
    const opened = settings.fromScratch ? [] : await this.playOpenings();
    for (let round = 0; !this.isOver; round++) {
      const { opt: usualOpt, steps } = ROUNDS[round % ROUNDS.length];
      const scale = 2 ** Math.floor(round / ROUNDS.length);
      if (opened.length > 0) await this.grow(opened[round % opened.length], OPENING_STEPS * scale);
      const opt = settings.opt ?? usualOpt;
      const empty = new Position(randomSpace(settings, opt, random), opt);
      await this.grow(new Archive(rate(empty, 0)), steps * scale);
    }
  }

  /** A part's hidden coloring never has more servers. */
  protected isAsBad(part: MeasuredInstance, whole: MeasuredInstance): boolean {
    return part.cost >= whole.cost;
  }

  /** An archive for each opening that can be continued, the highest ratio first. */
  private async playOpenings(): Promise<Archive[]> {
    const opened: { ratio: number; archive: Archive }[] = [];
    for await (const instance of openings(this)) {
      const run = await this.failures.attempt(instance, this.runOn(instance));
      if (this.isOver) break;
      if (!run || !canContinue(instance)) continue;
      const position = positionAfter(instance, this).colored(compactColors(run.assignment));
      const archive = new Archive(rate(position, run.cost));
      opened.push({ ratio: run.cost / position.hiddenServers, archive });
    }
    return opened.sort((a, b) => b.ratio - a.ratio).map(({ archive }) => archive);
  }

  private grow(archive: Archive, steps: number): Promise<void> {
    const { random, failures } = this;
    return this.repeat(steps, async () => {
      const parent = archive.pick(random);
      const position = randomMoves(parent.position, parent.colors, random);
      if (!position || position.size === 0) return;
      const rated = (run: Run) => rate(position.colored(compactColors(run.assignment)), run.cost);
      const isWanted = (run: Run): boolean => archive.wants(rated(run), random);
      const instance = position.toInstance();
      const run = await failures.attempt(instance, this.runOn(instance, isWanted));
      if (run) archive.add(rated(run));
    });
  }
}
