// What stands around the requests of a timeline: the ground of the lanes, capacity lines, axes and names.
import { range } from '../../../model/arrays.js';
import { shorten } from '../../labels.js';
import { WIDTH } from '../svg.js';
import { LEFT, type LaneGrid, type View } from './layout.js';
import { round, roundedText, SMALL_FONT, smallWidth } from './text.js';

export const AXIS_HEIGHT = 34;
const TICK_LENGTH = 4;
/** How far a tick's label may stick out of its column. */
const OVERHANG = 8;
/** The word "server" needs this much room to the left of the lanes' numbers. */
const WORD_WIDTH = 20;

function drawColumn({ columns, axis }: View, grid: LaneGrid, index: number): string {
  const { name, capacity } = columns[index];
  const cells = range(grid.lanes).map((lane) => grid.cell(lane, index));
  const left = cells[0].x;
  const title = [`${name}, ${capacity}`, name].find(
    (content) => smallWidth(content) <= axis.width + OVERHANG,
  );

  const capacities = cells.map(({ y, height }) => `M${left},${y - height}h${axis.width}`);
  const ticks = axis.ticks.map(({ x }) => `M${round(left + x)},${grid.bottom}v${TICK_LENGTH}`);
  const labels = axis.ticks.map(({ x, label }) => {
    const inset = smallWidth(label) / 2 - OVERHANG;
    return roundedText(left + Math.max(inset, Math.min(axis.width - inset, x)), grid.bottom + 15, label);
  });
  return [
    `<path d="${capacities.join('')}" stroke="#555555" stroke-width="0.5" stroke-dasharray="3 2"/>`,
    `<path d="M${left},${grid.bottom}h${axis.width}${ticks.join('')}" stroke="#222222" stroke-width="0.7"/>`,
    roundedText(left + axis.width / 2, 12, title ?? shorten(name, 24)),
    ...labels,
  ].join('');
}

/** The ground of each lane, as high as the capacity. */
export function drawGround({ columns, axis }: View, grid: LaneGrid): string {
  const cells = columns.flatMap((_, column) => range(grid.lanes).map((lane) => grid.cell(lane, column)));
  const boxes = cells.map(({ x, y, height }) => `M${x},${y}h${axis.width}v${-height}H${x}Z`);
  return `<path d="${boxes.join('')}" fill="#f6f6f3"/>`;
}

/** A panel's capacity lines, axes and names. `laneNames` start at the bottom. */
export function drawFrame(view: View, grid: LaneGrid, laneNames: readonly string[]): string {
  const columns = view.columns.map((_, index) => drawColumn(view, grid, index));
  const axisLabel = roundedText((LEFT + WIDTH) / 2, grid.bottom + AXIS_HEIGHT - 5, view.axis.label);
  const names = laneNames.map((name, lane) => {
    const { y, height } = grid.cell(lane, 0);
    return roundedText(LEFT - 6, y - height / 2 + SMALL_FONT / 3, name);
  });
  const middle = round(grid.bottom - (grid.lanes * grid.pitch + grid.gap) / 2);
  const fitsBeside = smallWidth(laneNames.at(-1)!) + WORD_WIDTH <= LEFT;
  const word = fitsBeside
    ? roundedText(0, 0, 'server', `transform="translate(16,${middle}) rotate(-90)"`)
    : roundedText(26, 12, 'server');
  return (
    `<g font-size="${SMALL_FONT}" text-anchor="middle">${columns.join('')}${axisLabel}${word}` +
    `<g text-anchor="end">${names.join('')}</g></g>`
  );
}
