import { groupBy, largest, range } from '../../model/arrays.js';

/** A request on the figure's time axis. `shade` is the index of its category's color. */
export interface Bar {
  readonly start: number;
  readonly end: number;
  readonly shade: number;
}

/** Server `s` has the lane from `s - 0.5` to `s + 0.5`. */
export interface Box {
  readonly x1: number;
  readonly x2: number;
  readonly y1: number;
  readonly y2: number;
  readonly shade: number;
  readonly opacity: number;
}

/** One box a request. A server's simultaneous requests lie on tracks, one above the other. */
export function requestBoxes(bars: readonly Bar[], colors: readonly number[]): Box[] {
  return [...groupBy(range(bars.length), (index) => colors[index])].flatMap(([server, members]) => {
    const busyUntil: number[] = [];
    const placed = members
      .map((index) => bars[index])
      .sort((a, b) => a.start - b.start)
      .map((bar) => {
        const free = busyUntil.findIndex((end) => end <= bar.start);
        const track = free < 0 ? busyUntil.length : free;
        busyUntil[track] = bar.end;
        return { bar, track };
      });
    const height = 0.84 / Math.max(3, busyUntil.length);
    return placed.map(({ bar, track }) => {
      const y1 = server - 0.42 + track * height;
      return { x1: bar.start, x2: bar.end, y1, y2: y1 + 0.9 * height, shade: bar.shade, opacity: 1 };
    });
  });
}

const COLUMNS = 120;
const OPACITY_STEPS = 4;

/** For large instances: a grid of time by `perLane` servers, in the commonest category's color, darker where busier. */
export function gridBoxes(
  bars: readonly Bar[],
  colors: readonly number[],
  perLane: number,
  [from, to]: readonly number[],
): Box[] {
  const shades = largest(bars.map(({ shade }) => shade)) + 1;
  const lanes = Math.ceil(largest(colors) / perLane);
  const step = (to - from) / COLUMNS || 1;
  const use = new Float64Array(lanes * COLUMNS * shades);
  bars.forEach(({ start, end, shade }, index) => {
    const lane = Math.floor((colors[index] - 1) / perLane);
    const [left, right] = [(start - from) / step, (end - from) / step];
    for (let column = Math.floor(left); column < Math.min(right, COLUMNS); column++) {
      use[(lane * COLUMNS + column) * shades + shade] += Math.min(right, column + 1) - Math.max(left, column);
    }
  });
  const cells = range(lanes * COLUMNS).map((cell) => use.subarray(cell * shades, (cell + 1) * shades));
  const totals = cells.map((cell) => cell.reduce((a, b) => a + b));
  const busiest = largest(totals);
  const boxes: Box[] = [];
  cells.forEach((cell, index) => {
    if (totals[index] === 0) return;
    const [y1, x1] = [Math.floor(index / COLUMNS) * perLane + 0.5, from + (index % COLUMNS) * step];
    const box = {
      x1,
      x2: from + ((index % COLUMNS) + 1) * step,
      y1,
      y2: y1 + perLane,
      shade: cell.indexOf(largest(cell)),
      opacity: Math.ceil((OPACITY_STEPS * totals[index]) / busiest) / OPACITY_STEPS,
    };
    const last = boxes.at(-1);
    if (last?.x2 === x1 && last.y1 === y1 && last.shade === box.shade && last.opacity === box.opacity)
      boxes[boxes.length - 1] = { ...last, x2: box.x2 };
    else boxes.push(box);
  });
  return boxes;
}
