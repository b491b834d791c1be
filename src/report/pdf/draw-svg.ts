// Draws our own SVG with PDFKit. It knows only the elements and attributes that the figures use, which makes it
// several times faster than a general converter.
import { sum } from '../../model/arrays.js';
import type { FontChooser } from './fonts.js';

type Pdf = PDFKit.PDFDocument;
type Attributes = Readonly<Record<string, string>>;

/** The attributes that an element inherits, with the values that SVG starts from. */
const INITIAL_STYLE = {
  color: 'black',
  fill: 'black',
  'fill-opacity': '1',
  stroke: 'none',
  'stroke-opacity': '1',
  'stroke-width': '1',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-dasharray': 'none',
  'font-size': '16',
  'text-anchor': 'start',
};
type Style = typeof INITIAL_STYLE;

const MITER_LIMIT = 4;
/** The part of a text's width that lies left of its x. */
const ANCHORS: Record<string, number> = { start: 0, middle: 0.5, end: 1 };
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** A tag that opens or closes, and the text up to the next tag. */
const TAG = /<(?<closes>\/?)(?<name>\w+)(?<attributes>[^>]*)>(?<text>[^<]*)/g;

function attributesIn(tag: string): Attributes {
  const attributes: Record<string, string> = {};
  for (const [, name, value] of tag.matchAll(/([\w-]+)="([^"]*)"/g)) attributes[name] = value;
  return attributes;
}

function inherit(parent: Style, attributes: Attributes): Style {
  const style = { ...parent };
  for (const name in attributes) if (name in style) style[name as keyof Style] = attributes[name];
  return style;
}

function applyTransform(pdf: Pdf, transform: string): void {
  for (const [, name, values] of transform.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [first, second] = values.split(',').map(Number);
    if (name === 'translate') pdf.translate(first, second);
    else if (name === 'rotate') pdf.rotate(first);
    else throw new Error(`cannot draw the transform ${name} in a PDF`);
  }
}

function setPaint(pdf: Pdf, paint: 'fill' | 'stroke', style: Style): void {
  const color = style[paint] === 'currentColor' ? style.color : style[paint];
  const opacity = Number(style[`${paint}-opacity`]);
  pdf[`${paint}Color`](color, opacity < 1 ? opacity : undefined);
}

/** Fills and strokes the outline that `trace` draws. */
function paintShape(pdf: Pdf, style: Style, trace: () => void): void {
  const isFilled = style.fill !== 'none';
  const isStroked = style.stroke !== 'none';
  if (isFilled) setPaint(pdf, 'fill', style);
  if (isStroked) {
    setPaint(pdf, 'stroke', style);
    pdf.lineWidth(Number(style['stroke-width']));
    pdf.lineCap(style['stroke-linecap'] as 'butt').lineJoin(style['stroke-linejoin'] as 'miter');
    if (style['stroke-dasharray'] !== 'none') pdf.addContent(`[${style['stroke-dasharray']}] 0 d`);
  }
  trace();
  if (isFilled && isStroked) pdf.fillAndStroke();
  else if (isFilled) pdf.fill();
  else pdf.stroke();
}

/** An SVG viewer draws nothing for a shape with no extent, where a PDF viewer would draw a hairline. */
function drawShape(pdf: Pdf, name: string, attributes: Attributes, style: Style): void {
  const numbers = (...names: string[]): number[] => names.map((key) => Number(attributes[key] ?? 0));
  if (name === 'path') {
    paintShape(pdf, style, () => pdf.path(attributes.d));
  } else if (name === 'line') {
    const [x1, y1, x2, y2] = numbers('x1', 'y1', 'x2', 'y2');
    if (x1 !== x2 || y1 !== y2) paintShape(pdf, style, () => pdf.moveTo(x1, y1).lineTo(x2, y2));
  } else if (name === 'rect') {
    const [x, y, width, height] = numbers('x', 'y', 'width', 'height');
    if (width > 0 && height > 0) paintShape(pdf, style, () => pdf.rect(x, y, width, height));
  } else if (name === 'circle') {
    const [x, y, radius] = numbers('cx', 'cy', 'r');
    paintShape(pdf, style, () => pdf.circle(x, y, radius));
  } else {
    throw new Error(`cannot draw the element ${name} in a PDF`);
  }
}

function plainText(markup: string): string {
  const decoded = markup.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) =>
    code ? String.fromCodePoint(Number(code)) : ENTITIES[name],
  );
  return decoded.replace(/\s+/g, ' ').trim();
}

function drawText(pdf: Pdf, markup: string, attributes: Attributes, style: Style, fonts: FontChooser): void {
  const size = Number(style['font-size']);
  const pixels = (length = '0'): number => parseFloat(length) * (length.endsWith('em') ? size : 1);
  const runs = fonts.runsOf(plainText(markup));
  const widths = runs.map(({ font, text }) => fonts.select(pdf, font).fontSize(size).widthOfString(text));
  let x = pixels(attributes.x) - ANCHORS[style['text-anchor']] * sum(widths);
  setPaint(pdf, 'fill', style);
  for (const [index, { font, text }] of runs.entries()) {
    fonts.select(pdf, font).text(text, x, pixels(attributes.y), { baseline: 'alphabetic', lineBreak: false });
    x += widths[index];
  }
}

export function drawSvg(pdf: Pdf, svg: string, fonts: FontChooser): void {
  pdf.miterLimit(MITER_LIMIT);
  const openStyles = [INITIAL_STYLE];
  for (const { groups } of svg.matchAll(TAG)) {
    const { closes, name, attributes: tag, text } = groups!;
    if (!closes) {
      const attributes = attributesIn(tag);
      const style = inherit(openStyles.at(-1)!, attributes);
      openStyles.push(style);
      pdf.save();
      if (attributes.transform) applyTransform(pdf, attributes.transform);
      if (name === 'text') drawText(pdf, text, attributes, style, fonts);
      else if (!['svg', 'g', 'title'].includes(name)) drawShape(pdf, name, attributes, style);
    }
    if (closes || tag.endsWith('/')) {
      openStyles.pop();
      pdf.restore();
    }
  }
}
