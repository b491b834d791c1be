// Draws each request of a timeline as a box, with a label where one fits.
import { bestBy, groupBy, range } from '../../../model/arrays.js';
import { shorten } from '../../labels.js';
import { round, smallWidth, textAt } from '../svg.js';
import type { Column } from './columns.js';
import { leftOf, type Panel } from './layout.js';
import { shadeOf } from './shades.js';
import { stackBands, type Band } from './stacks.js';

/** In pixels. A smaller request is enlarged in its place, and moves no other. */
const LEAST_HEIGHT = 1.5;
const LEAST_WIDTH = 0.8;
/** An outline would cover a request that is thinner or narrower. */
const OUTLINED_SIZE = 2;
/** In a lower lane, heavy outlines run together. */
const TALL_LANE = 18;
const LABEL_FONT = 9;
const OUTLINE = 'stroke="#333333" stroke-width="0.4"';
const OPENER_OUTLINE = 'stroke="#000000" stroke-width="1.1"';

/** A band in pixels: its floor is at `ys[i]` from `xs[i]` to `xs[i + 1]`. */
interface Box {
  readonly request: number;
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly height: number;
  /** Whether it is drawn higher, or wider, than it is. */
  readonly isThin: boolean;
  readonly isShort: boolean;
}

function boxOf(band: Band, panel: Panel, left: number, floor: number): Box {
  const { request, height: share, steps, end } = band;
  const { axis, laneHeight } = panel;
  const height = Math.max(LEAST_HEIGHT, share * laneHeight);
  const xs: number[] = [];
  const ys: number[] = [];
  for (const { time, level } of steps) {
    // An enlarged request stays under the capacity line.
    const y = round(floor - Math.min(level * laneHeight, laneHeight - height));
    if (y === ys.at(-1)) continue;
    xs.push(round(left + axis.x(time)));
    ys.push(y);
  }
  const right = left + axis.x(end);
  xs.push(round(Math.max(right, xs[0] + LEAST_WIDTH)));
  const isThin = share * laneHeight < LEAST_HEIGHT;
  const isShort = right < xs[0] + LEAST_WIDTH;
  return { request, xs, ys, height, isThin, isShort };
}

function outlineOf({ xs, ys, height }: Box): string {
  const floor = ys.map((y, step) => `${step === 0 ? `M${xs[0]},` : 'V'}${y}H${xs[step + 1]}`);
  const roof = ys.map((y, step) => `V${round(y - height)}H${xs[step]}`).reverse();
  return `${floor.join('')}${roof.join('')}Z`;
}

/** The category and the amount, or what fits of them, on the request's longest step. */
function labelOf({ scene, shading }: Panel, { slot, categories }: Column, box: Box): string {
  const { xs, ys, height } = box;
  if (height < LABEL_FONT) return '';
  const request = scene.instance.requests[box.request];
  const hasAmount =
    request.weight !== undefined || (request.weights !== undefined && slot < scene.resources.shared);
  const amount = hasAmount ? `${scene.resources.amount(request, slot)}` : '';
  const name = shading!.length > 1 && categories?.size !== 1 ? shorten(request.category ?? '', 16) : '';
  const choices = name && amount ? [`${name}: ${amount}`, name] : [name || amount];
  const step = bestBy(range(ys.length), (at) => xs[at + 1] - xs[at]);
  const label = choices.find((choice) => smallWidth(choice) + 1 <= xs[step + 1] - xs[step]);
  if (!label) return '';
  const x = (xs[step] + xs[step + 1]) / 2;
  const y = ys[step] - height / 2 + LABEL_FONT / 3;
  return textAt(x, y, label, `fill="${shadeOf(shading!, request.category).textColor}"`);
}

/** One column of a panel that has a shading. A request that is marked as opening a server gets a heavy outline. */
export function drawRequests(panel: Panel, column: Column): { body: string; hasEnlarged: boolean } {
  const { scene, shading, servers, lanes, laneHeight, isMarked } = panel;
  const left = leftOf(panel, column);
  const boxes = servers.flatMap((server, lane) =>
    stackBands(scene, server, column).map((band) => boxOf(band, panel, left, lanes[lane].floor)),
  );
  const heavy = new Set(isMarked && laneHeight >= TALL_LANE ? servers.map(([first]) => first) : []);
  const styleOf = ({ request, xs, height }: Box): string => {
    const { fill, strong } = shadeOf(shading!, scene.instance.requests[request].category);
    if (Math.min(height, xs.at(-1)! - xs[0]) < OUTLINED_SIZE) return `fill="${strong}"`;
    return `fill="${fill}" ${heavy.has(request) ? OPENER_OUTLINE : OUTLINE}`;
  };
  // One path for each style keeps the files small. Thin requests go on top.
  const thick = boxes.filter(({ isThin }) => !isThin);
  const thin = boxes.filter(({ isThin }) => isThin);
  const byStyle = [...groupBy(thick, styleOf), ...groupBy(thin, styleOf)];
  const paths = byStyle.map(([style, alike]) => `<path ${style} d="${alike.map(outlineOf).join('')}"/>`);
  const labels = boxes.map((box) => labelOf(panel, column, box));
  return {
    body: `${paths.join('')}<g font-size="${LABEL_FONT}" text-anchor="middle">${labels.join('')}</g>`,
    hasEnlarged: boxes.some(({ isThin, isShort }) => isThin || isShort),
  };
}
