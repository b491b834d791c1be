import * as Plot from '@observablehq/plot';
import { groupBy, largest, range } from '../../model/arrays.js';
import { compareExact, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import { compactColors, countColors, type Assignment, type Instance } from '../../model/instance.js';
import { approximate, subtract } from '../../model/rational.js';
import { figure, GRAY, heading, legend, PALETTE, plot, shorten, WIDTH, type Figure } from './figure.js';
import { gridBoxes, requestBoxes } from './timeline-boxes.js';

/** Past these, single requests would be smaller than a pixel. */
const MOST_REQUESTS = 2500;
const MOST_LANES = 80;

export interface Panel {
  readonly name: string;
  readonly assignment: Assignment;
}

/** The name of the best known coloring, which is only called optimal with a proof. */
export function bestName(proven: boolean): string {
  return proven ? 'optimum' : 'best known (not proven optimal)';
}

/** Colorings of one instance, one above the other: a lane for each server, and requests colored by category. */
export function timelineFigure(title: string, { requests }: Instance, panels: readonly Panel[]): Figure {
  if (requests.length === 0) return figure(title, '', [heading('There are no requests.')]);
  const first = requests.reduce(
    (least: Exact, { start }) => (compareExact(start, least) < 0 ? start : least),
    requests[0].start,
  );
  // Timestamps are drawn from the first start, where a float still tells them apart.
  const shifted = Math.abs(toFloat(first)) > 1e6;
  const timeOf = (time: Exact): number =>
    shifted ? approximate(subtract(toRational(time), toRational(first))) : toFloat(time);
  const categories = [...groupBy(requests, ({ category }) => category)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([name]) => name);
  const named = categories.slice(0, PALETTE.length).sort();
  const bars = requests.map(({ start, end, category }) => ({
    start: timeOf(start),
    end: timeOf(end),
    shade: named.includes(category) ? named.indexOf(category) : named.length,
  }));
  const fills = [...PALETTE.slice(0, named.length), GRAY];
  const keys = named.map((name, index) => ({ label: name ?? 'no category', color: fills[index] }));
  if (categories.length > named.length)
    keys.push({ label: `${categories.length - named.length} more categories`, color: GRAY });

  const span = [timeOf(first), largest(bars.map(({ end }) => end))];
  const most = largest(panels.map(({ assignment }) => countColors(assignment)));
  const perLane = Math.ceil(most / MOST_LANES);
  const asGrid = perLane > 1 || requests.length > MOST_REQUESTS;
  const laneHeight = Math.max(5, Math.min(34, (480 * perLane) / most));
  const pixel = (span[1] - span[0]) / WIDTH;
  const drawings = panels.flatMap(({ name, assignment }) => {
    const colors = compactColors(assignment);
    const servers = largest(colors);
    const lanes = Math.ceil(servers / perLane);
    const boxes = asGrid ? gridBoxes(bars, colors, perLane, span) : requestBoxes(bars, colors);
    const tickStep = perLane * Math.ceil(16 / laneHeight);
    return [
      heading(`${shorten(name, 60)}: ${servers} server${servers === 1 ? '' : 's'}`),
      plot({
        height: 46 + Math.max(30, lanes * laneHeight),
        marginLeft: 62,
        marginTop: 6,
        marginBottom: 40,
        x: {
          label: shifted ? `time after ${shorten(`${first}`)}` : 'time',
          domain: span,
          labelAnchor: 'center',
          labelArrow: 'none',
        },
        y: {
          label: 'server',
          domain: [0.5, lanes * perLane + 0.5],
          labelAnchor: 'center',
          labelArrow: 'none',
          tickSize: 0,
          tickFormat: 'd',
          ticks: range(Math.ceil(servers / tickStep)).map((tick) => 1 + tick * tickStep),
        },
        color: { type: 'identity' },
        opacity: { type: 'identity' },
        marks: [
          Plot.ruleY(asGrid ? [] : range(servers + 1).map((server) => server + 0.5), {
            stroke: '#cccccc',
            strokeWidth: 0.5,
          }),
          Plot.rect(boxes, {
            x1: 'x1',
            y1: 'y1',
            y2: 'y2',
            // A hairline parts touching requests, and the shortest stay visible.
            x2: ({ x1, x2 }) => (asGrid ? x2 : Math.max(x1 + pixel, x2 - pixel / 2)),
            fill: ({ shade }) => fills[shade],
            fillOpacity: asGrid ? 'opacity' : undefined,
          }),
        ],
      }),
    ];
  });
  const caption = asGrid
    ? `A cell covers ${perLane === 1 ? 'one server' : `${perLane} servers`}, has the color of its commonest category, and is darker with more requests.`
    : 'Each box is a request. Its height does not show its weight.';
  return figure(title, caption, [
    legend(named[0] === undefined && named.length === 1 ? [] : keys),
    ...drawings,
    ...(asGrid ? [heading(caption)] : []),
  ]);
}
