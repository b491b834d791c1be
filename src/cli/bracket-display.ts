// Shows the bracket around the optimum while an exact method narrows it.
import { secondsSince } from '../algorithms/solve.js';
import type { Progress } from '../exact/control.js';
import { decimalsFor, showInterval } from '../report/numbers.js';
import { tell } from './output.js';

/** A solve shows its bracket once it has run this many seconds. */
const QUIET_SECONDS = 1;

function showBracket({ lowerBound: lower, colors, cost: upper = colors }: Progress): string {
  const isWhole = Number.isInteger(lower) && Number.isInteger(upper);
  return showInterval({ lower, upper }, isWhole ? 0 : decimalsFor(upper) + 2);
}

export function bracketDisplay(): { onProgress(progress: Progress): void; stop(): void } {
  const started = performance.now();
  let unshown: Progress | undefined;
  let silence: NodeJS.Timeout | undefined;

  function keepQuiet(): void {
    silence = setTimeout(() => {
      silence = undefined;
      show();
    }, 1000 * QUIET_SECONDS);
  }

  function show(): void {
    if (!unshown || silence) return;
    tell(`${secondsSince(started).toFixed(1)} s: the optimum is in ${showBracket(unshown)}`);
    // A cost moves in many small steps, which would flood the screen.
    if (unshown.cost !== undefined) keepQuiet();
    unshown = undefined;
  }

  keepQuiet();
  return {
    onProgress(progress) {
      unshown = progress;
      show();
    },
    stop: () => clearTimeout(silence),
  };
}
