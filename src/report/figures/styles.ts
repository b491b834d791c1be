// How an algorithm looks in every figure of a report. Markers and dashes tell series apart where colors cannot.
import type { PlannedAlgorithm } from '../../experiments/planning/plan.js';
import { range } from '../../model/arrays.js';
import { withoutPath } from '../labels.js';

/** Okabe and Ito's palette, which stays distinct under color blindness. Its yellow is too faint on white. */
export const PALETTE = {
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  purple: '#cc79a7',
  skyBlue: '#56b4e9',
  vermilion: '#d55e00',
  black: '#000000',
};
export const GRAY = '#999999';

const DASHES = ['none', '7 3', '2 2', '8 2 2 2', '12 4', '4 4', '8 2 2 2 2 2'];

/** Polygons. The first corner is `turn` of a full turn from the top, and every second one is drawn in to `inner`. */
const MARKERS = {
  circle: { corners: 12, turn: 0, inner: 1 },
  square: { corners: 4, turn: 1 / 8, inner: 1 },
  triangle: { corners: 3, turn: 0, inner: 1 },
  diamond: { corners: 4, turn: 0, inner: 1 },
  wedge: { corners: 3, turn: 1 / 2, inner: 1 },
  star: { corners: 10, turn: 0, inner: 0.5 },
  cross: { corners: 8, turn: 1 / 8, inner: 0.35 },
};
export type Marker = keyof typeof MARKERS;

/** The corners as [x, y] from the center, for a marker that looks as large as a circle of this radius. */
export function cornersOf(marker: Marker, radius: number): number[][] {
  const { corners, turn, inner } = MARKERS[marker];
  const outer = marker === 'circle' ? radius : 1.3 * radius;
  return range(corners).map((corner) => {
    const angle = 2 * Math.PI * (turn + corner / corners);
    const reach = corner % 2 === 0 ? outer : inner * outer;
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  });
}

export interface SeriesStyle {
  readonly label: string;
  readonly color: string;
  readonly marker: Marker;
  readonly dash: string;
}

export type StyleOf = (algorithm: PlannedAlgorithm) => SeriesStyle;

export function stylesOf(algorithms: readonly PlannedAlgorithm[]): StyleOf {
  const colors = Object.values(PALETTE);
  const markers = Object.keys(MARKERS) as Marker[];
  const shortNames = algorithms.map(({ name }) => withoutPath(name));
  return ({ name }) => {
    const index = algorithms.findIndex((other) => other.name === name);
    const isShortNameUnique = shortNames.filter((other) => other === shortNames[index]).length === 1;
    // Each time the colors repeat, the markers shift by one against them.
    const shift = Math.floor(index / colors.length);
    return {
      label: isShortNameUnique ? shortNames[index] : name,
      color: colors[index % colors.length],
      marker: markers[(index + shift) % markers.length],
      dash: DASHES[index % DASHES.length],
    };
  };
}
