// Where the lanes and columns of a timeline lie, in pixels.
import { range } from '../../../model/arrays.js';
import type { Costing } from '../../../model/costs.js';
import { WIDTH } from '../svg.js';
import type { Category, Column } from './columns.js';
import type { Opening } from './openings.js';
import type { Scene, Server } from './scene.js';
import type { TimeAxis } from './time-axis.js';

export const LEFT = 52;
const RIGHT = 16;
const COLUMN_GAP = 24;
/** Room for the names of the columns. */
export const TOP = 20;
/** The lanes of all panels share this height, within the limits on one lane. */
const HEIGHT_OF_ALL_LANES = 640;
const PITCH = { least: 12, most: 58 };
const MOST_LANE_GAP = 11;

/** What the panels of a figure have in common. */
export interface View {
  readonly scene: Scene;
  readonly axis: TimeAxis;
  readonly columns: readonly Column[];
  /** The categories, in the order in which they get shades. Absent where only the load is drawn. */
  readonly shading?: readonly Category[];
  readonly serversPerLane: number;
  readonly lanesInFigure: number;
  /** Set if the figure is about busy time or fire-ups. */
  readonly costing?: Costing;
}

/** One coloring, laid out. */
export interface Panel extends View {
  readonly servers: readonly Server[];
  readonly openings: readonly Opening[];
  /** Whether the openings are marked in the lanes, as well as told in words. */
  readonly isMarked: boolean;
  /** From the bottom. A lane's capacity line is `laneHeight` above its floor. */
  readonly lanes: readonly { readonly floor: number; readonly servers: readonly Server[] }[];
  readonly laneHeight: number;
  readonly laneGap: number;
  /** Where the time axis is. */
  readonly bottom: number;
}

export function columnWidth(columns: number): number {
  return Math.floor((WIDTH - LEFT - RIGHT - (columns - 1) * COLUMN_GAP) / columns);
}

export function leftOf({ columns, axis }: View, column: Column): number {
  return LEFT + columns.indexOf(column) * (axis.width + COLUMN_GAP);
}

/** Every panel of a figure has lanes of one height, so that they can be compared. */
export function layOut(view: View, servers: readonly Server[], openings: readonly Opening[]): Panel {
  const { lanesInFigure, serversPerLane } = view;
  const pitch = Math.max(PITCH.least, Math.min(PITCH.most, Math.floor(HEIGHT_OF_ALL_LANES / lanesInFigure)));
  const laneGap = Math.min(MOST_LANE_GAP, Math.round(pitch / 4));
  const laneCount = Math.ceil(servers.length / serversPerLane);
  const bottom = TOP + laneCount * pitch;
  const lanes = range(laneCount).map((lane) => ({
    floor: bottom - laneGap - lane * pitch,
    servers: servers.slice(lane * serversPerLane, (lane + 1) * serversPerLane),
  }));
  const isMarked = openings.length > 0 && serversPerLane === 1;
  return { ...view, servers, openings, isMarked, lanes, laneHeight: pitch - laneGap, laneGap, bottom };
}
