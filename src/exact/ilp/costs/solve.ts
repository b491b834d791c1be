// The algorithm `ilp` for busy time and fire-ups. The parts share the time, and their bounds add up.
import { sum } from '../../../model/arrays.js';
import { toAssignment } from '../../../model/core.js';
import { compareExact, fromRational } from '../../../model/exact-number.js';
import { enforceLimit } from '../../../model/limits.js';
import { add, ZERO } from '../../../model/rational.js';
import type { Control } from '../../control.js';
import type { CostBracket } from '../../costs/bracket.js';
import { narrowCost } from '../../costs/engine.js';
import { drive, type Warning } from '../../engine.js';
import type { BackendName } from '../backend.js';
import { partsOf } from './parts.js';
import { PartSolve } from './solve-part.js';

/** The least time that a part is given. Less could all go into starting the back end. */
const SHORTEST_TURN = 1;

/** Handing the parts' colorings to the bracket takes a pass over all requests, so it waits this many times as long. */
const PAUSE_FACTOR = 10;

/** A solve for each part, or undefined if the time ran out first. Refuses a model that is too large before any is built. */
async function prepare(bracket: CostBracket, control: Control): Promise<PartSolve[] | undefined> {
  const solves: PartSolve[] = [];
  for (const { part, best } of partsOf(bracket)) {
    const solve = new PartSolve(part, best);
    if (solve.isOpen) enforceLimit('ilpEntries', part.entries(best));
    solves.push(solve);
    if (control.isDueToYield) await control.yieldToEventLoop();
    if (control.stopped) return undefined;
  }
  return solves;
}

/**
 * Gives the open parts turns by their size. Small ones come first, so that the time they leave goes to the others.
 * Resolves to the cause if the back end broke down.
 */
async function takeTurns(
  solves: readonly PartSolve[],
  backend: BackendName,
  control: Control,
  onResult: () => void,
): Promise<string | undefined> {
  const sizeOf = ({ part }: PartSolve): number => part.core.size;
  let open = solves.filter(({ isOpen }) => isOpen).sort((a, b) => sizeOf(a) - sizeOf(b));
  while (open.length > 0) {
    let waiting = sum(open.map(sizeOf));
    for (const solve of open) {
      const turn = Math.max(SHORTEST_TURN, (control.secondsLeft * sizeOf(solve)) / waiting);
      const reserved = Math.max(0, control.secondsLeft - turn);
      waiting -= sizeOf(solve);
      const clock = {
        get aborted() {
          return control.aborted;
        },
        get secondsLeft() {
          return control.secondsLeft - reserved;
        },
      };
      while (solve.isOpen && !clock.aborted && clock.secondsLeft > 0) {
        const failure = await solve.solveOnce(backend, clock, onResult);
        if (failure) return failure;
      }
      if (control.stopped) return undefined;
    }
    open = open.filter(({ isOpen }) => isOpen);
  }
  return undefined;
}

/** Gives the bracket the sum of the parts' bounds, as far as it can be trusted. */
async function takeBound(
  solves: readonly PartSolve[],
  bracket: CostBracket,
  backend: BackendName,
  control: Control,
): Promise<Warning> {
  const bound = fromRational(solves.map(({ lower }) => lower).reduce(add, ZERO));
  const isRefuted = solves.some((solve) => solve.isRefuted);
  const falseClaim = `the ${backend} back end claimed a lower bound that is false`;
  if (backend !== 'jslp') {
    if (isRefuted) return `${falseClaim}; its bounds are not used`;
    bracket.claim({ kind: 'backend', bound, by: backend });
    return undefined;
  }
  // Rounding errors can make jslp rule out too much, so its bound counts only once the engine has proven it.
  const isNew = compareExact(bound, bracket.lower) > 0;
  if (isNew) await drive(narrowCost(bracket, 1), control);
  const isFalse = isRefuted || compareExact(bound, bracket.upper) > 0;
  return isFalse ? `${falseClaim}; the result is that of "exact"` : undefined;
}

/** Narrows the bracket with an ILP back end. */
export async function solveCostByIlp(
  bracket: CostBracket,
  backend: BackendName,
  control: Control,
): Promise<Warning> {
  const solves = bracket.isOpen ? await prepare(bracket, control) : undefined;
  if (!solves) return undefined;
  let pausedUntil = 0;
  const adopt = (): void => {
    const started = control.seconds;
    const colors = new Int32Array(bracket.core.size);
    for (const { part, best } of solves) colors.set(best, part.firstItem);
    bracket.adopt(toAssignment(bracket.core, colors));
    control.report();
    pausedUntil = control.seconds + PAUSE_FACTOR * (control.seconds - started);
  };
  const failure = await takeTurns(solves, backend, control, () => {
    if (control.seconds >= pausedUntil) adopt();
  });
  adopt();
  const warning = await takeBound(solves, bracket, backend, control);
  return failure ? `the ${backend} back end broke down (${failure})` : warning;
}
