// A position, as in a game, is an instance under construction: the requests so far, those still active, and the ways
// to color them on the hidden servers. Request i starts at time i. Every change gives a new position.
import { groupBy, largest, sum } from '../../../model/arrays.js';
import { compactColors, type Assignment, type Instance } from '../../../model/instance.js';
import type { ResourceVector, SearchSpace } from '../search-space.js';

/** The requests that a hunt adds to the position where it starts. */
export const MOST_NEW_REQUESTS = 200;
const MOST_HIDDEN_COLORINGS = 24;

interface ActiveRequest {
  readonly index: number;
  readonly vector: ResourceVector;
  /** The color that the algorithm gave it or is expected to give it, from 1. */
  readonly color: number;
}

/** The hidden server of every request, the latest first. It is a linked list, so that positions share their past. */
type History = { readonly server: number; readonly earlier: History } | undefined;

/** One way to put all requests so far on the hidden servers, which count from 0. */
interface HiddenColoring {
  /** The server of each active request. */
  readonly servers: readonly number[];
  readonly history: History;
}

interface State {
  readonly vectors: readonly ResourceVector[];
  /** Infinity for an active request. */
  readonly ends: readonly number[];
  readonly active: readonly ActiveRequest[];
  /** Several stay open, so that a request is refused only when none of them has room. */
  readonly colorings: readonly HiddenColoring[];
}

const EMPTY: State = { vectors: [], ends: [], active: [], colorings: [{ servers: [], history: undefined }] };

export class Position {
  constructor(
    readonly space: SearchSpace,
    readonly hiddenServers: number,
    private readonly mostRequests = MOST_NEW_REQUESTS,
    private readonly state = EMPTY,
  ) {}

  /** The position after some requests. Its active requests have no colors until it is `colored`. */
  static after(space: SearchSpace, vectors: ResourceVector[], ends: number[], hidden: Assignment): Position {
    const requests = vectors.map((vector, index) => ({ index, vector, color: 0 }));
    const active = requests.filter(({ index }) => ends[index] === Infinity);
    let history: History;
    for (const color of hidden) history = { server: color - 1, earlier: history };
    const servers = active.map(({ index }) => hidden[index] - 1);
    const state = { vectors, ends, active, colorings: [{ servers, history }] };
    return new Position(space, largest(hidden), vectors.length + MOST_NEW_REQUESTS, state);
  }

  /** The number of requests so far. */
  get size(): number {
    return this.state.vectors.length;
  }

  get active(): readonly ActiveRequest[] {
    return this.state.active;
  }

  activeByColor(): ActiveRequest[][] {
    return [...groupBy(this.active, ({ color }) => color).values()];
  }

  /** A request's shares of all resources, added up. */
  volumeOf({ vector }: ActiveRequest): number {
    return sum(vector.map((amount, resource) => amount / this.space.capacity[resource]));
  }

  roomOn(color: number, resource: number): number {
    let room = this.space.capacity[resource];
    for (const request of this.active) if (request.color === color) room -= request.vector[resource];
    return room;
  }

  accepts(color: number, vector: ResourceVector): boolean {
    return vector.every((amount, resource) => amount === 0 || amount <= this.roomOn(color, resource));
  }

  /** The most of resource 0 that some hidden server could still take. */
  hiddenRoom(): number {
    let most = 0;
    for (const coloring of this.state.colorings) {
      for (let server = 0; server < this.hiddenServers; server++)
        most = Math.max(most, this.roomOnHidden(coloring, server, 0));
    }
    return most;
  }

  /** Undefined if no hidden coloring has room. The request is expected in the lowest color that accepts it. */
  add(vector: ResourceVector): Position | undefined {
    if (this.size >= this.mostRequests) return undefined;
    const colorings = this.coloringsWith(vector);
    if (colorings.length === 0) return undefined;
    let color = 1;
    while (!this.accepts(color, vector)) color++;
    return this.with({
      vectors: [...this.state.vectors, vector],
      ends: [...this.state.ends, Infinity],
      active: [...this.active, { index: this.size, vector, color }],
      colorings,
    });
  }

  /** Ends the chosen requests before the next one starts. */
  release(leaves: (request: ActiveRequest) => boolean): Position {
    const stays = this.active.map((request) => !leaves(request));
    const ends = [...this.state.ends];
    for (const [at, { index }] of this.active.entries()) if (!stays[at]) ends[index] = this.size;
    // Colorings that group the remaining requests alike have the same future, so one of them is enough.
    const byGrouping = new Map<string, HiddenColoring>();
    for (const coloring of this.state.colorings) {
      const servers = coloring.servers.filter((_, at) => stays[at]);
      const grouping = servers.map((server) => servers.indexOf(server)).join();
      byGrouping.set(grouping, { servers, history: coloring.history });
    }
    const active = this.active.filter((_, at) => stays[at]);
    return this.with({ ...this.state, ends, active, colorings: [...byGrouping.values()] });
  }

  /** The same position with the colors that the algorithm really gave. */
  colored(assignment: Assignment): Position {
    const active = this.active.map(({ index, vector }) => ({ index, vector, color: assignment[index] }));
    return this.with({ ...this.state, active });
  }

  toInstance(): Instance {
    const { vectors, ends, colorings } = this.state;
    const requests = vectors.map((vector, start) => ({
      start,
      end: Math.min(ends[start], this.size),
      ...this.space.fieldsOf(vector, start),
    }));
    const hidden: number[] = [];
    for (let step = colorings[0].history; step; step = step.earlier) hidden.push(step.server);
    return { ...this.space.limits, requests, knownAssignment: compactColors(hidden.reverse()) };
  }

  private with(state: State): Position {
    return new Position(this.space, this.hiddenServers, this.mostRequests, state);
  }

  private roomOnHidden({ servers }: HiddenColoring, server: number, resource: number): number {
    const { active } = this;
    let room = this.space.capacity[resource];
    for (let at = 0; at < active.length; at++)
      if (servers[at] === server) room -= active[at].vector[resource];
    return room;
  }

  /** The ways to extend the hidden colorings by one request. */
  private coloringsWith(vector: ResourceVector): HiddenColoring[] {
    const extended: HiddenColoring[] = [];
    for (const coloring of this.state.colorings) {
      const { servers, history } = coloring;
      // Idle servers are all alike, so only the first is tried.
      let firstIdle = 0;
      while (servers.includes(firstIdle)) firstIdle++;
      for (let server = 0; server < this.hiddenServers; server++) {
        if (server > firstIdle && !servers.includes(server)) continue;
        const fits = vector.every(
          (amount, resource) => amount === 0 || amount <= this.roomOnHidden(coloring, server, resource),
        );
        if (fits) extended.push({ servers: [...servers, server], history: { server, earlier: history } });
        if (extended.length === MOST_HIDDEN_COLORINGS) return extended;
      }
    }
    return extended;
  }
}
