// The two ways in which verifying a certificate can end early: it has a flaw, or the time is up.

export class Flaw extends Error {}

export function ensure(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Flaw(otherwise);
}

export class OutOfTime extends Error {}

/** Call it now and then. It throws OutOfTime once the time is up. */
export type Clock = () => void;

export function clockFor(seconds: number): Clock {
  const deadline = performance.now() + 1000 * seconds;
  return () => {
    if (performance.now() >= deadline) throw new OutOfTime();
  };
}
