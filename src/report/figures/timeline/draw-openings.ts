// Shows why each server was opened: as marks in the lanes, and in words under the panel.
import { MARGIN, WIDTH, type Drawing } from '../svg.js';
import { belongsTo } from './columns.js';
import { LEFT, type LaneGrid, type View } from './layout.js';
import type { Opening } from './openings.js';
import { reasonLines } from './reasons.js';
import type { Scene, Server } from './scene.js';
import { paragraph, round, roundedText, SMALL_FONT, SMALL_LINE } from './text.js';

const REFUSAL_COLOR = '#c81e00';
const LARGEST_MARK = 7;
const LARGEST_CROSS = 3;

/** A triangle under each server's first request, and a cross on each resource that has no room for it on arrival. */
export function drawMarks(
  { scene, axis, columns }: View,
  grid: LaneGrid,
  servers: readonly Server[],
  openings: readonly Opening[],
): { under: string; over: string } {
  const size = Math.min(LARGEST_MARK, grid.gap + 1);
  const arm = Math.min(LARGEST_CROSS, grid.gap / 2 + 0.5);
  const crossAt = (x: number, y: number): string =>
    `M${round(x - arm)},${y - arm}l${2 * arm},${2 * arm}m0,${-2 * arm}l${-2 * arm},${2 * arm}`;
  let triangles = '';
  let crosses = '';
  let guides = '';
  for (const [index, column] of columns.entries()) {
    const xOf = (request: number): number => round(grid.cell(0, index).x + axis.x(scene.start[request]));
    for (const [lane, [first]] of servers.entries())
      if (belongsTo(scene, column, first))
        triangles += `M${xOf(first)},${grid.cell(lane, index).y}l${size / 2},${size}h${-size}Z`;
    for (const { server, request, overloads } of openings) {
      if (!belongsTo(scene, column, request)) continue;
      const capacityLines: number[] = [];
      for (const [lane, overload] of overloads.entries()) {
        const { y, height } = grid.cell(lane, index);
        if (overload?.slot === column.slot && overload.later === undefined) capacityLines.push(y - height);
      }
      if (capacityLines.length > 0)
        guides += `M${xOf(request)},${grid.cell(server, index).y}V${capacityLines[0]}`;
      for (const y of capacityLines) crosses += crossAt(xOf(request), y);
    }
  }
  const layer = (path: string, style: string): string => (path === '' ? '' : `<path d="${path}" ${style}/>`);
  // The guides go under the requests, where they strike out no label.
  const under = layer(guides, `stroke="${REFUSAL_COLOR}" stroke-width="0.7" stroke-dasharray="1 1.5"`);
  const over = [
    layer(crosses, `stroke="#ffffff" stroke-width="${arm}" stroke-linecap="round"`),
    layer(crosses, `stroke="${REFUSAL_COLOR}" stroke-width="${arm / 2}"`),
    layer(triangles, 'fill="#000000"'),
  ].join('');
  return { under, over };
}

/** Speaks of refusals only where the coloring bears them all out, as First-Color's does. */
function introduction(openings: readonly Opening[], servers: number, isMarked: boolean): string {
  const overloads = openings.flatMap((opening) => opening.overloads);
  const triangle = isMarked ? ' (▲)' : '';
  const cross = isMarked ? ' (×)' : '';
  const sample = openings.length < servers - 1 ? ` A sample of the ${servers} servers follows.` : '';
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

/** The reasons in words, under a panel of so many servers. */
export function drawReasons(
  scene: Scene,
  openings: readonly Opening[],
  servers: number,
  isMarked: boolean,
): Drawing[] {
  if (openings.length === 0) return [];
  const rows = openings.map((opening) => {
    const lines = reasonLines(scene, opening, WIDTH - LEFT - MARGIN);
    const body =
      roundedText(LEFT - 6, SMALL_FONT, `${isMarked ? '▲ ' : ''}${opening.server + 1}`, 'text-anchor="end"') +
      lines.map((line, index) => roundedText(LEFT, SMALL_FONT + index * SMALL_LINE, line)).join('');
    return { height: lines.length * SMALL_LINE + 2, body: `<g font-size="${SMALL_FONT}">${body}</g>` };
  });
  return [paragraph(introduction(openings, servers, isMarked)), ...rows, { height: MARGIN, body: '' }];
}
