// Where each request lies within its lane. It sinks by a step whenever one under it leaves.
import { bestBy, groupBy, sum } from '../../../model/arrays.js';
import { usersOf, type Column } from './columns.js';
import { forEachEvent, type Scene, type Server } from './scene.js';

/** A request over an unbroken stretch of time. Heights are shares of the capacity. */
export interface Band {
  readonly request: number;
  readonly height: number;
  /** From each time on, the band rests at that level. */
  readonly steps: { readonly time: number; readonly level: number }[];
  end: number;
}

/**
 * An upper bound on the steps of all bands in one column, to tell whether single requests are too much to draw. Each
 * arrival or departure adds at most one step for each active request.
 */
export function countSteps(scene: Scene, servers: readonly Server[]): number {
  let active = 0;
  let steps = 0;
  for (const server of servers) {
    forEachEvent(scene, server, (_, sign) => {
      active += sign;
      steps += active;
    });
  }
  return steps;
}

/** Stacks a server's requests in order of arrival and without gaps, so that the top of the stack is the load. */
export function stackBands(scene: Scene, server: Server, column: Column): Band[] {
  const shares = scene.shares[column.slot];
  const fullestCategory = (requests: Iterable<number>): number[] => {
    const byCategory = groupBy(requests, (request) => scene.instance.requests[request].category);
    return bestBy([...byCategory.values()], (same) => sum(same.map((request) => shares[request])));
  };
  const active = new Set<number>();
  const bands: Band[] = [];
  const latestBandOf = new Map<number, Band>();
  let since = -Infinity;
  // Extends the bands from the last event, at `since`, to the next, at `time`.
  const extendTo = (time: number): void => {
    const shown = column.categories ? fullestCategory(active) : active;
    let level = 0;
    for (const request of shown) {
      let band = latestBandOf.get(request);
      // A request starts a band if it has just arrived, or was hidden behind a fuller category.
      if (band?.end !== since) {
        band = { request, height: shares[request], steps: [], end: time };
        latestBandOf.set(request, band);
        bands.push(band);
      }
      if (band.steps.at(-1)?.level !== level) band.steps.push({ time: since, level });
      band.end = time;
      level += band.height;
    }
  };
  forEachEvent(scene, usersOf(scene, column, server), (request, sign, time) => {
    if (time > since && active.size > 0) extendTo(time);
    since = time;
    if (sign > 0) active.add(request);
    else active.delete(request);
  });
  return bands;
}
