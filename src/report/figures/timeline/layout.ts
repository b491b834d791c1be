// Where the lanes and columns of a timeline lie, in pixels.
import { WIDTH } from '../svg.js';
import type { Column } from './columns.js';
import type { Scene } from './scene.js';
import type { Shading } from './shades.js';
import type { TimeAxis } from './time-axis.js';

export const LEFT = 52;
const RIGHT = 16;
const COLUMN_GAP = 24;
/** Room for the names of the columns. */
const TOP = 20;
/** The lanes of all panels share this height, within the limits on one lane. */
const HEIGHT_OF_ALL_LANES = 640;
const PITCH = { least: 12, most: 58 };
const MOST_LANE_GAP = 11;

/** What the panels of a figure have in common. */
export interface View {
  readonly scene: Scene;
  readonly axis: TimeAxis;
  readonly columns: readonly Column[];
  /** Absent where only the load is drawn. */
  readonly shading?: Shading;
  readonly serversPerLane: number;
  readonly lanesInFigure: number;
}

/** Where one resource of one server is drawn. `y` is its floor, and the capacity is `height` above. */
export interface Cell {
  readonly x: number;
  readonly y: number;
  readonly height: number;
}

/** The lanes of a panel. Lane 0 is at the bottom. */
export interface LaneGrid {
  readonly lanes: number;
  /** From one lane to the next, the gap included. */
  readonly pitch: number;
  readonly gap: number;
  /** Where the time axis is. */
  readonly bottom: number;
  cell(lane: number, column: number): Cell;
}

export function columnWidth(columns: number): number {
  return Math.floor((WIDTH - LEFT - RIGHT - (columns - 1) * COLUMN_GAP) / columns);
}

/** Every panel of a figure has lanes of one height, so that they can be compared. */
export function laneGridOf({ lanesInFigure, columns }: View, lanes: number): LaneGrid {
  const pitch = Math.max(PITCH.least, Math.min(PITCH.most, Math.floor(HEIGHT_OF_ALL_LANES / lanesInFigure)));
  const gap = Math.min(MOST_LANE_GAP, Math.round(pitch / 4));
  const bottom = TOP + lanes * pitch;
  const cell = (lane: number, column: number): Cell => ({
    x: LEFT + column * (columnWidth(columns.length) + COLUMN_GAP),
    y: bottom - gap - lane * pitch,
    height: pitch - gap,
  });
  return { lanes, pitch, gap, bottom, cell };
}
