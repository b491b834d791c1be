import { createRandom } from '../model/random.js';
import type { Bracket } from './bracket.js';
import type { Control } from './control.js';
import type { Strategy } from './strategy.js';
import type { Stretch } from './stretch.js';
import { during, within, type Task } from './task.js';

/** The work that a stretch gets before the next has its turn. */
const TURN = 2e7;

/** Gives the stretches that need the most servers turns at a strategy, until the bracket closes or all give up. */
export function* narrow(bracket: Bracket, strategy: Strategy, seed: number): Task {
  const random = createRandom(seed);
  const tasks = new Map<Stretch, Task>();
  for (let active = true; active;) {
    active = false;
    for (const stretch of bracket.worstStretches()) {
      if (!tasks.has(stretch))
        tasks.set(
          stretch,
          during(() => bracket.lower.isOpen(stretch.upper), strategy(stretch, bracket.lower, random)),
        );
      const { upper } = stretch;
      for (const work of within(TURN, tasks.get(stretch)!)) {
        active = true;
        yield work;
      }
      active ||= stretch.upper < upper;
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
