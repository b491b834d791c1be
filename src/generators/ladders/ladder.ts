// A ladder is an instance that drives one algorithm to many colors. A coloring with few, on hidden servers, shows
// how few are enough.
import type { Instance, Request, ServerLimits } from '../../model/instance.js';

/** A request without its times. */
export type UntimedRequest = Omit<Request, 'start' | 'end'>;

/** Builds a ladder one arrival at a time. A request is known by its number, from 0, which is also its start. */
export class Ladder {
  private readonly arrivals: { fields: UntimedRequest; hidden: number; end?: number }[] = [];

  /** Adds a request on a hidden server, counted from 0. Without a duration, it stays until it is released. */
  add(fields: UntimedRequest, hidden: number, duration?: number): number {
    const start = this.arrivals.length;
    this.arrivals.push({ fields, hidden, end: duration && start + duration });
    return start;
  }

  /** Moves a request to another hidden server. */
  hide(request: number, hidden: number): void {
    this.arrivals[request].hidden = hidden;
  }

  /** Forgets this request and all later ones. */
  takeBack(first: number): void {
    this.arrivals.length = first;
  }

  /** Ends some requests before the next arrival. */
  release(requests: readonly number[]): void {
    for (const request of requests) this.arrivals[request].end = this.arrivals.length;
  }

  /**
   * Given fillers that block consecutive colors, leaves a marker in each of those and in the next one. Each filler
   * that is released, from the top, lets a marker into its color.
   */
  descend(fillers: readonly number[], marker: UntimedRequest, hidden: number): number[] {
    const markers = [this.add(marker, hidden)];
    for (const filler of fillers.toReversed()) {
      this.release([filler]);
      markers.push(this.add(marker, hidden));
    }
    return markers;
  }

  /** The instance, with the hidden servers as its `knownAssignment`. What is still active ends. */
  finish(limits: ServerLimits): Instance {
    const { arrivals } = this;
    return {
      ...limits,
      requests: arrivals.map(({ fields, end = arrivals.length }, start) => ({ start, end, ...fields })),
      knownAssignment: arrivals.map(({ hidden }) => hidden + 1),
    };
  }
}
