import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { largest, sum } from '../../model/arrays.js';
import { shapePath, type Shape } from './shapes.js';
import { displayWidth } from '../table.js';
import { printable } from '../printable.js';

/** A piece of SVG, without its root element. */
export interface Drawing {
  readonly height: number;
  readonly body: string;
}

export interface Figure {
  readonly title: string;
  /** What its files are named after, if not the title. */
  readonly file?: string;
  readonly caption: string;
  readonly height: number;
  readonly svg: string;
}

export const WIDTH = 760;
const FONT_SIZE = 11;
const LINE = 18;

/** Okabe and Ito's palette, which stays distinct under color blindness. Yellow is last, as it is faint on white. */
export const PALETTE = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#000000',
  '#f0e442',
];
export const GRAY = '#999999';

export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A label short enough for a margin. The end of a path tells more than its start. */
export function shorten(text: string, most = 32): string {
  const letters = [...printable(text)];
  if (displayWidth(letters.join('')) <= most) return letters.join('');
  const [start, end] = [letters.slice(0, 8), letters.slice(8).slice(-most)];
  const joined = (): string => `${start.join('')}…${end.join('')}`;
  while (displayWidth(joined()) > most && start.length > 0)
    (end.length > 4 ? end : start).splice(end.length > 4 ? 0 : -1, 1);
  return joined();
}

export function widthOf(labels: readonly string[]): number {
  return Math.ceil(0.62 * FONT_SIZE * largest(labels.map(displayWidth)));
}

const { document } = parseHTML('<html></html>');

export function plot(options: Plot.PlotOptions & { height: number }): Drawing {
  const root = Plot.plot({ width: WIDTH, ...options, document });
  // Its style sheet would leak into a page, and the root element sets the same things.
  root.querySelector('style')?.remove();
  const body = root.innerHTML.replace(/ aria-[a-z]+="[^"]*"/g, '').replace(/(\.\d\d)\d+(?![^<>]*<)/g, '$1');
  return { height: options.height, body: `<g text-anchor="middle">${body}</g>` };
}

export function heading(text: string): Drawing {
  return {
    height: LINE + 4,
    body: `<text x="8" y="${LINE - 2}" font-size="${FONT_SIZE + 1}">${escapeXml(shorten(text, 105))}</text>`,
  };
}

export interface Key {
  readonly label: string;
  readonly color: string;
  /** A line with this dash pattern. */
  readonly dash?: string;
  /** With neither a line nor a shape, the key is a square. */
  readonly shape?: Shape;
  readonly hollow?: boolean;
  readonly thick?: boolean;
}

function markOf({ color, dash, shape, hollow, thick }: Key, x: number, y: number): string {
  if (dash === undefined && !shape)
    return `<rect x="${x + 10}" y="${y - 5}" width="10" height="10" fill="${color}"/>`;
  const line =
    dash &&
    `<path d="M${x},${y}h20" stroke="${color}" stroke-width="${thick ? 7 : 2}" stroke-dasharray="${dash}"/>`;
  const point =
    shape &&
    `<path d="${shapePath(shape, x + (dash ? 10 : 14), y, 4)}" fill="${hollow ? '#ffffff' : color}" stroke="${color}" stroke-width="1.5"/>`;
  return (line ?? '') + (point ?? '');
}

/** Plot draws legends as HTML, which a standalone SVG cannot hold. */
export function legend(keys: readonly Key[]): Drawing {
  let [x, y] = [8, LINE / 2 + 2];
  const items = keys.map((key) => {
    const text = shorten(key.label, 44);
    const width = widthOf([text]) + 40;
    if (x + width > WIDTH) [x, y] = [8, y + LINE];
    const [left, mark] = [x, markOf(key, x, y)];
    x += width;
    return `${mark}<text x="${left + 25}" y="${y + 4}">${escapeXml(text)}</text>`;
  });
  return { height: keys.length > 0 ? y + LINE / 2 : 0, body: items.join('') };
}

/** Drawings side by side, each at its distance from the left. */
export function beside(drawings: readonly (readonly [number, Drawing])[]): Drawing {
  return {
    height: largest(drawings.map(([, { height }]) => height)),
    body: drawings.map(([left, { body }]) => `<g transform="translate(${left},0)">${body}</g>`).join(''),
  };
}

/** Stacks drawings into one SVG. */
export function figure(title: string, caption: string, drawings: readonly Drawing[]): Figure {
  const heights = drawings.map(({ height }) => height);
  const height = Math.ceil(sum(heights));
  const parts = drawings.map(
    ({ body }, index) => `<g transform="translate(0,${sum(heights.slice(0, index))})">${body}</g>`,
  );
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" ` +
    `font-family="DejaVu Sans, Verdana, sans-serif" font-size="${FONT_SIZE}" fill="#222222" color="#222222">` +
    `<title>${escapeXml(title)}</title><rect width="${WIDTH}" height="${height}" fill="#ffffff"/>${parts.join('')}</svg>\n`;
  return { title, caption, height, svg };
}
