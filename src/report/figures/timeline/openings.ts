import { range } from '../../../model/arrays.js';
import { toRational, type Exact } from '../../../model/exact-number.js';
import { add, compareRationals, subtract, ZERO, type Rational } from '../../../model/rational.js';
import type { Scene, Server } from './scene.js';

/** A resource of a server that has no room for a request: `load` and the request's amount exceed the capacity. */
export interface Overload {
  readonly slot: number;
  readonly load: Rational;
  /** Set if the server has room on arrival, and the overload at this time takes requests that come after. */
  readonly later?: Exact;
}

/** A server's first request in on-line order, tried on each server with a lower number. Both count from 0. */
export interface Opening {
  readonly server: number;
  readonly request: number;
  /** By lower server. Undefined where the request fits for all of its interval. */
  readonly overloads: readonly (Overload | undefined)[];
}

const MOST_EXPLAINED = 10;
/** Of servers too many to list, this many are picked. */
const SAMPLE = 6;
/** Explaining one server may visit every amount of the instance, in exact arithmetic. */
const MOST_AMOUNTS_VISITED = 400_000;

/** Uses only the coloring, so it is true of any algorithm, whatever made that algorithm pass the server by. */
function overloadOf(scene: Scene, server: Server, request: number): Overload | undefined {
  const { start, end, resources } = scene;
  const { requests } = scene.instance;
  const own = requests[request];
  const met = server.filter((other) => start[other] < end[request] && start[request] < end[other]);
  const slots = range(resources.width);
  const room = slots.map((slot) =>
    subtract(toRational(resources.capacity(own, slot)), toRational(resources.amount(own, slot))),
  );
  const loads = slots.map(() => ZERO);
  const change = (other: number, by: typeof add): void => {
    const counted = requests[other].category === own.category ? resources.width : resources.shared;
    for (let slot = 0; slot < counted; slot++)
      loads[slot] = by(loads[slot], toRational(resources.amount(requests[other], slot)));
  };
  const overload = (later?: Exact): Overload | undefined => {
    const slot = loads.findIndex((load, at) => compareRationals(load, room[at]) > 0);
    return slot < 0 ? undefined : { slot, load: loads[slot], later };
  };
  const comesBefore = (other: number): boolean => (start[other] - start[request] || other - request) < 0;

  let [entered, left] = [0, 0];
  while (entered < met.length && comesBefore(met[entered])) change(met[entered++], add);
  let found = overload();
  const departures = found ? [] : met.toSorted((a, b) => end[a] - end[b]);
  while (!found && entered < met.length) {
    const next = met[entered];
    while (end[departures[left]] <= start[next]) change(departures[left++], subtract);
    while (entered < met.length && start[met[entered]] === start[next]) change(met[entered++], add);
    found = overload(requests[next].start);
  }
  return found;
}

/** The openings of all servers but the first; of many, an even sample that ends with the last. */
export function openingsOf(scene: Scene, servers: readonly Server[]): Opening[] {
  const last = servers.length - 1;
  const affordable = Math.ceil(MOST_AMOUNTS_VISITED / (scene.order.length * scene.resources.width));
  const explained = Math.min(last <= MOST_EXPLAINED ? last : SAMPLE, affordable);
  return range(explained).map((place) => {
    const server = Math.round(((place + 1) * last) / explained);
    const [request] = servers[server];
    const overloads = servers.slice(0, server).map((lower) => overloadOf(scene, lower, request));
    return { server, request, overloads };
  });
}
