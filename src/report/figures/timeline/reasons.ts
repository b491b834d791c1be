// Tells why each server was opened: "request 3 at time 0 — on 1, 2: 8 + 3 > 10 (total)."
import { groupBy, range, sum } from '../../../model/arrays.js';
import { count } from '../../../model/errors.js';
import { fromRational } from '../../../model/exact-number.js';
import { compareRationals } from '../../../model/rational.js';
import { shorten } from '../../labels.js';
import { MARGIN, paragraph, SMALL_FONT, SMALL_LINE, textAt, WIDTH, wrap, type Drawing } from '../svg.js';
import { LEFT, type Panel } from './layout.js';
import type { Opening, Overload } from './openings.js';
import type { Scene } from './scene.js';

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

/** One statement that holds for all of `overloads`, which are of one resource. It gives the least of their loads. */
function describe({ instance, resources }: Scene, request: number, overloads: readonly Overload[]): string {
  const own = instance.requests[request];
  const least = overloads.reduce((a, b) => (compareRationals(b.load, a.load) < 0 ? b : a));
  const { slot, load, later } = least;
  const atLeast = overloads.some((other) => compareRationals(other.load, load) > 0) ? 'at least ' : '';
  const numbers = `${fromRational(load)} + ${resources.amount(own, slot)} > ${resources.capacity(own, slot)}`;
  const excess = numbers.length > LONGEST_SUM ? 'over capacity' : atLeast + numbers;
  const time = overloads.every((other) => other.later === later) ? ` at time ${shorten(`${later}`)}` : '';
  return `${excess} (${shorten(resources.name(own, slot))}${later === undefined ? '' : `, later${time}`})`;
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

/** Speaks of refusals only where the coloring bears them all out, as First-Color's does. */
function introduction({ openings, servers, isMarked }: Panel): string {
  const overloads = openings.flatMap((opening) => opening.overloads);
  const triangle = isMarked ? ' (▲)' : '';
  const cross = isMarked ? ' (×)' : '';
  const sample =
    openings.length < servers.length - 1 ? ` A sample of the ${servers.length} servers follows.` : '';
  const allRefuse = overloads.every((overload) => overload && overload.later === undefined);
  const lead = allRefuse
    ? `The request that opens a server${triangle}, and why each lower server refuses it${cross}`
    : `A server's earliest request${triangle}, and what it would overload on each lower server${cross}`;
  const caveat = allRefuse ? '' : ' The algorithm need not have tried them.';
  const later = overloads.some((overload) => overload?.later !== undefined)
    ? ' “Later” counts requests that come after it, which an on-line rule has not seen.'
    : '';
  return `${lead}, as load + request > capacity.${caveat}${later}${sample}`;
}

export function drawReasons(panel: Panel): Drawing[] {
  const { scene, openings, isMarked } = panel;
  if (openings.length === 0) return [];
  const rows = openings.map((opening) => {
    const lines = reasonLines(scene, opening, WIDTH - LEFT - MARGIN);
    const body =
      textAt(LEFT - 6, SMALL_FONT, `${isMarked ? '▲ ' : ''}${opening.server + 1}`, 'text-anchor="end"') +
      lines.map((line, index) => textAt(LEFT, SMALL_FONT + index * SMALL_LINE, line)).join('');
    return { height: lines.length * SMALL_LINE + 2, body: `<g font-size="${SMALL_FONT}">${body}</g>` };
  });
  return [paragraph(introduction(panel)), ...rows, { height: MARGIN, body: '' }];
}
