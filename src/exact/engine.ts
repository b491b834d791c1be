import { createRandom } from '../model/random.js';
import type { Bracket } from './bracket.js';
import type { Control } from './control.js';
import type { Strategy } from './strategy.js';
import type { Stretch } from './stretch.js';
import { during, within, type Task } from './task.js';

/** What went wrong in a search that still left a valid bracket, if anything did. */
export type Warning = string | undefined;

/** The work that a stretch gets before the next has its turn. */
const TURN = 2e7;

/** Gives the stretches that need the most servers turns at a strategy, until the bracket closes or all give up. */
export function* narrow(bracket: Bracket, strategy: Strategy, seed: number): Task {
  const random = createRandom(seed);
  const tasks = new Map<Stretch, Task>();
  let isActive = true;
  while (isActive) {
    isActive = false;
    for (const stretch of bracket.worstStretches()) {
      const isOpen = (): boolean => bracket.lower.isOpen(stretch.upper);
      if (!tasks.has(stretch)) tasks.set(stretch, during(isOpen, strategy(stretch, bracket.lower, random)));
      const upperBefore = stretch.upper;
      for (const work of within(TURN, tasks.get(stretch)!)) {
        isActive = true;
        yield work;
      }
      if (stretch.upper < upperBefore) isActive = true;
    }
  }
}

/** Runs a task until it ends or the solve is stopped. `onPause` is called whenever other events get their turn. */
export async function drive(task: Task, control: Control, onPause?: () => void): Promise<void> {
  while (!control.stopped && !task.next().done) {
    if (!control.isDueToYield) continue;
    control.report();
    onPause?.();
    await control.yieldToEventLoop();
  }
}
