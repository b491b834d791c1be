// The two ways in which verifying a certificate can end early: it has a flaw, or the time is up.

export class Flaw extends Error {}

export function ensure(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Flaw(otherwise);
}

export class OutOfTime extends Error {}

/** Verifying is synchronous, so one deadline serves all of it. */
let deadline = Infinity;

export function startClock(seconds: number): void {
  deadline = performance.now() + 1000 * seconds;
}

export function checkTime(): void {
  if (performance.now() >= deadline) throw new OutOfTime();
}
