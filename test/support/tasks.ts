import { Stretch } from '../../src/exact/stretch.js';
import { LowerBound } from '../../src/exact/lower-bound.js';

export function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** With a server for each request. */
export const freshStretch = (core) => new Stretch(core, [...core.request.keys()]);

export const noBound = (asked) => new LowerBound({ kind: 'conflict', bound: 0, requests: [] }, asked);
