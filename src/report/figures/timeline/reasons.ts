import { groupBy, range, sum } from '../../../model/arrays.js';
import { count } from '../../../model/errors.js';
import { fromRational } from '../../../model/exact-number.js';
import { compareRationals } from '../../../model/rational.js';
import { shorten } from '../figure.js';
import type { Opening, Overload } from './openings.js';
import type { Scene } from './scene.js';
import { wrap } from './text.js';

const MOST_LINES = { inFull: 2, byResource: 3 };
const MOST_CLAUSES = 8;
const MOST_RUNS = 4;
/** A rounded sum could read as false, so one with more characters is left out. */
const LONGEST_SUM = 64;

/** Servers counted from 0, as "1, 2, 5–9". */
function listServers(servers: readonly number[]): string {
  const runs = [...groupBy(range(servers.length), (place) => servers[place] - place).values()].map((run) => {
    const numbers = run.map((place) => servers[place] + 1);
    return numbers.length > 2 ? `${numbers[0]}–${numbers.at(-1)}` : numbers.join(', ');
  });
  return runs.length > MOST_RUNS
    ? `${runs.slice(0, MOST_RUNS - 1).join(', ')}, … (${servers.length} servers)`
    : runs.join(', ');
}

/** One statement that holds for all of `overloads`, which are of one resource. */
function describe({ instance, resources }: Scene, request: number, overloads: readonly Overload[]): string {
  const own = instance.requests[request];
  const { slot, load, later } = overloads.reduce((a, b) => (compareRationals(b.load, a.load) < 0 ? b : a));
  const atLeast = overloads.some((other) => compareRationals(other.load, load) > 0) ? 'at least ' : '';
  const numbers = `${fromRational(load)} + ${resources.amount(own, slot)} > ${resources.capacity(own, slot)}`;
  const oneTime = overloads.every((other) => other.later === later);
  const when = later === undefined ? '' : oneTime ? `, later at time ${shorten(`${later}`)}` : ', later';
  const excess = numbers.length > LONGEST_SUM ? 'over capacity' : atLeast + numbers;
  return `${excess} (${shorten(resources.name(own, slot))}${when})`;
}

/** What keeps a request off each lower server, in lines of `width` pixels: in full, else by resource, else cut short. */
export function reasonLines(scene: Scene, { request, overloads }: Opening, width: number): string[] {
  const { id, start } = scene.instance.requests[request];
  const lead = `request ${request + 1}${id === undefined ? '' : ` (id ${shorten(`${id}`, 24)})`} at time ${shorten(`${start}`)} —`;
  const groupsBy = (keyOf: (overload: Overload) => string): number[][] => [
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

  const inFull = linesOf(groupsBy(({ slot, load, later }) => `${slot} ${fromRational(load)} ${later}`));
  if (inFull.length <= MOST_LINES.inFull) return inFull;
  const byResource = groupsBy(({ slot, later }) => `${slot} ${later === undefined}`);
  let kept = Math.min(byResource.length, MOST_CLAUSES);
  while (kept > 1 && linesOf(byResource, kept).length > MOST_LINES.byResource) kept--;
  return linesOf(byResource, kept);
}
