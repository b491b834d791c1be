// Where time counts, a bar under a lane shows each of its server's busy periods, and a triangle each fire-up.
import { periodsOfServer } from '../../../model/costs.js';
import { round } from '../svg.js';
import { leftOf, type Panel, type View } from './layout.js';

const BUSY_COLOR = '#c81e00';
const THICKEST_BAR = 3;
const LARGEST_MARK = 7;
/** In pixels. A shorter period is drawn this long. */
const LEAST_WIDTH = 0.8;

/** A lane that stands for several servers has no periods of its own. */
const showsPeriods = ({ costing, serversPerLane }: View): boolean => costing !== undefined && serversPerLane === 1;

/** The caption's sentences on the marks, if there are any. */
export function explainPeriods(view: View): string[] {
  if (!showsPeriods(view)) return [];
  const bar = 'A red bar under a lane is a busy period, in which the server holds something.';
  if (view.costing!.objective === 'busy-time') return [bar, 'The busy time is the sum of their durations.'];
  return [bar, 'Each starts with a fire-up (▲).'];
}

export function drawPeriods(panel: Panel): string {
  if (!showsPeriods(panel)) return '';
  const { scene, axis, columns, servers, lanes, laneGap, costing } = panel;
  const thickness = Math.min(THICKEST_BAR, laneGap / 2);
  const size = Math.min(LARGEST_MARK, laneGap + 1);
  let bars = '';
  let triangles = '';
  for (const [lane, server] of servers.entries()) {
    const top = lanes[lane].floor + 0.5;
    for (const { first, last } of periodsOfServer(scene, server)) {
      const from = axis.x(scene.start[first]);
      const width = round(Math.max(LEAST_WIDTH, axis.x(scene.end[last]) - from));
      for (const column of columns) {
        const left = round(leftOf(panel, column) + from);
        bars += `M${left},${top}h${width}v${thickness}H${left}Z`;
        triangles += `M${left},${top}l${size / 2},${size}h${-size}Z`;
      }
    }
  }
  const fireUps = costing!.objective === 'fire-ups' ? `<path d="${triangles}" fill="#000000"/>` : '';
  return `<path d="${bars}" fill="${BUSY_COLOR}"/>${fireUps}`;
}
