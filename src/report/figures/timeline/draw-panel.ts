// One coloring of a timeline: its heading, its lanes layer by layer, and the reasons under them.
import { range } from '../../../model/arrays.js';
import { count } from '../../../model/errors.js';
import { shorten } from '../../labels.js';
import { heading, type Drawing } from '../svg.js';
import { AXIS_HEIGHT, drawFrame, drawGround } from './draw-frame.js';
import { drawLoads } from './draw-loads.js';
import { drawMarks, drawReasons } from './draw-openings.js';
import { drawRequests } from './draw-requests.js';
import { laneGridOf, type View } from './layout.js';
import type { Opening } from './openings.js';
import type { Server } from './scene.js';

/** `hasEnlarged` tells whether some request is drawn larger than it is. */
export function drawPanel(
  view: View,
  { name, servers, openings }: { name: string; servers: readonly Server[]; openings: readonly Opening[] },
): { drawings: Drawing[]; hasEnlarged: boolean } {
  const { columns, serversPerLane } = view;
  const firstServers = range(servers.length).filter((server) => server % serversPerLane === 0);
  const grid = laneGridOf(view, firstServers.length);
  const isMarked = openings.length > 0 && serversPerLane === 1;
  const openers = new Set(isMarked ? servers.map(([first]) => first) : []);

  let contents = '';
  let hasEnlarged = false;
  for (const [index, column] of columns.entries()) {
    if (view.shading) {
      const lanes = servers.map((server, lane) => ({ server, cell: grid.cell(lane, index) }));
      const requests = drawRequests(view, column, lanes, openers);
      contents += requests.body;
      hasEnlarged ||= requests.hasEnlarged;
    } else {
      for (const [lane, first] of firstServers.entries())
        contents += drawLoads(
          view,
          column,
          servers.slice(first, first + serversPerLane),
          grid.cell(lane, index),
        );
    }
  }
  const laneNames = firstServers.map((first) => `${first + 1}`);
  const marks = isMarked ? drawMarks(view, grid, servers, openings) : { under: '', over: '' };
  const body =
    drawGround(view, grid) + marks.under + contents + drawFrame(view, grid, laneNames) + marks.over;
  const drawings = [
    heading(`${shorten(name, 60)}: ${count(servers.length, 'server')}`),
    { height: grid.bottom + AXIS_HEIGHT, body },
    ...drawReasons(view.scene, openings, servers.length, isMarked),
  ];
  return { drawings, hasEnlarged };
}
