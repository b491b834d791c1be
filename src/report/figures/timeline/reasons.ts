// Puts an opening into words: "request 3 at time 0 — on 1, 2: 8 + 3 > 10 (total)."
import { groupBy, range, sum } from '../../../model/arrays.js';
import { count } from '../../../model/errors.js';
import { fromRational } from '../../../model/exact-number.js';
import { compareRationals } from '../../../model/rational.js';
import { shorten } from '../../labels.js';
import type { Opening, Overload } from './openings.js';
import type { Scene } from './scene.js';
import { wrap } from './text.js';

/** The reasons are given in full if they fit two lines, and else summed up by resource in three. */
const MOST_LINES = { inFull: 2, byResource: 3 };
const MOST_CLAUSES = 8;
/** In a list of servers. A run is a stretch of consecutive ones. */
const MOST_RUNS = 4;
/** A rounded sum could read as false, so one with more characters is left out. */
const LONGEST_SUM = 64;

/** Servers counted from 0, as "1, 2, 5–9". */
function listServers(servers: readonly number[]): string {
  // Along a run, a server's number and its place in the list rise together.
  const runKey = (place: number): number => servers[place] - place;
  const runs = [...groupBy(range(servers.length), runKey).values()].map((run) => {
    const numbers = run.map((place) => servers[place] + 1);
    return numbers.length > 2 ? `${numbers[0]}–${numbers.at(-1)}` : numbers.join(', ');
  });
  return runs.length > MOST_RUNS
    ? `${runs.slice(0, MOST_RUNS - 1).join(', ')}, … (${servers.length} servers)`
    : runs.join(', ');
}

function describeTime(overloads: readonly Overload[], { later }: Overload): string {
  if (later === undefined) return '';
  return overloads.every((other) => other.later === later)
    ? `, later at time ${shorten(`${later}`)}`
    : ', later';
}

/** One statement that holds for all of `overloads`, which are of one resource. It gives the least of their loads. */
function describe({ instance, resources }: Scene, request: number, overloads: readonly Overload[]): string {
  const own = instance.requests[request];
  const least = overloads.reduce((a, b) => (compareRationals(b.load, a.load) < 0 ? b : a));
  const { slot, load } = least;
  const atLeast = overloads.some((other) => compareRationals(other.load, load) > 0) ? 'at least ' : '';
  const numbers = `${fromRational(load)} + ${resources.amount(own, slot)} > ${resources.capacity(own, slot)}`;
  const excess = numbers.length > LONGEST_SUM ? 'over capacity' : atLeast + numbers;
  return `${excess} (${shorten(resources.name(own, slot))}${describeTime(overloads, least)})`;
}

/** What keeps a request off each lower server, in lines of `width` pixels: in full, else by resource, else cut short. */
export function reasonLines(scene: Scene, { request, overloads }: Opening, width: number): string[] {
  const { id, start } = scene.instance.requests[request];
  const idText = id === undefined ? '' : ` (id ${shorten(`${id}`, 24)})`;
  const lead = `request ${request + 1}${idText} at time ${shorten(`${start}`)} —`;
  const groupServers = (keyOf: (overload: Overload) => string): number[][] => [
    ...groupBy(range(overloads.length), (lower) => overloads[lower] && keyOf(overloads[lower])).values(),
  ];
  const clause = (servers: readonly number[]): string => {
    const own = servers.flatMap((lower) => overloads[lower] ?? []);
    return `on ${listServers(servers)}: ${own.length > 0 ? describe(scene, request, own) : 'there was room'}`;
  };
  const linesOf = (groups: readonly number[][], kept = groups.length): string[] => {
    const rest = sum(groups.slice(kept).map(({ length }) => length));
    const clauses = groups.slice(0, kept).map(clause);
    if (rest > 0) clauses.push(`${count(rest, 'server')} not listed`);
    return wrap([lead, ...clauses.map((text, at) => text + (at < clauses.length - 1 ? ';' : '.'))], width);
  };

  const inFull = linesOf(groupServers(({ slot, load, later }) => `${slot} ${fromRational(load)} ${later}`));
  if (inFull.length <= MOST_LINES.inFull) return inFull;
  const byResource = groupServers(({ slot, later }) => `${slot} ${later === undefined}`);
  let kept = Math.min(byResource.length, MOST_CLAUSES);
  while (kept > 1 && linesOf(byResource, kept).length > MOST_LINES.byResource) kept--;
  return linesOf(byResource, kept);
}
