// A figure as a PDF of one page, with its fonts embedded, as publishers ask. This knows only the SVG elements and
// attributes that the figures use, which makes it several times faster than a general converter.
import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import { sum } from '../../model/arrays.js';
import { INK, WIDTH, type Figure } from '../figures/svg.js';
import { FontChooser, selectFont } from './fonts.js';

type Pdf = PDFKit.PDFDocument;
type Attributes = Readonly<Record<string, string>>;

/** What an element inherits apart from the PDF's own state, with the values that SVG starts from. */
const INITIAL_STYLE = { fill: 'black', stroke: 'none', 'font-size': '16', 'text-anchor': 'start' };
type Style = typeof INITIAL_STYLE;

const POINTS_PER_PIXEL = 0.75;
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

function applyTransform(pdf: Pdf, transform: string): void {
  for (const [, name, values] of transform.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [first, second] = values.split(',').map(Number);
    if (name === 'translate') pdf.translate(first, second);
    else if (name === 'rotate') pdf.rotate(first);
    else throw new Error(`cannot draw the transform ${name} in a PDF`);
  }
}

/** A PDF hands these down from a group to its elements as SVG does, and starts from the same values. */
function setState(pdf: Pdf, name: string, value: string): void {
  const color = value === 'currentColor' ? INK : value;
  if (name === 'transform') applyTransform(pdf, value);
  else if (name === 'fill' && value !== 'none') pdf.fillColor(color);
  else if (name === 'stroke' && value !== 'none') pdf.strokeColor(color);
  else if (name === 'fill-opacity') pdf.fillOpacity(Number(value));
  else if (name === 'stroke-opacity') pdf.strokeOpacity(Number(value));
  else if (name === 'stroke-width') pdf.lineWidth(Number(value));
  else if (name === 'stroke-linecap') pdf.lineCap(value as 'butt');
  else if (name === 'stroke-linejoin') pdf.lineJoin(value as 'miter');
  else if (name === 'stroke-dasharray') pdf.addContent(`[${value === 'none' ? '' : value}] 0 d`);
}

function drawShape(pdf: Pdf, name: string, attributes: Attributes, { fill, stroke }: Style): void {
  const numbers = (...names: string[]): number[] => names.map((key) => Number(attributes[key] ?? 0));
  const [x1, y1, x2, y2] = numbers('x1', 'y1', 'x2', 'y2');
  const [x, y, width, height] = numbers('x', 'y', 'width', 'height');
  const [cx, cy, r] = numbers('cx', 'cy', 'r');
  // An SVG viewer draws nothing for a shape with no extent, where a PDF viewer would draw a hairline.
  if (name === 'line' && x1 === x2 && y1 === y2) return;
  if (name === 'rect' && (width <= 0 || height <= 0)) return;

  if (name === 'path') pdf.path(attributes.d);
  else if (name === 'line') pdf.moveTo(x1, y1).lineTo(x2, y2);
  else if (name === 'rect') pdf.rect(x, y, width, height);
  else if (name === 'circle') pdf.circle(cx, cy, r);
  else throw new Error(`cannot draw the element ${name} in a PDF`);

  // Filling a mere line would likewise draw a hairline, through the gaps of its dashes.
  const isLine = name === 'line' || (name === 'path' && !attributes.d.endsWith('Z'));
  if (stroke === 'none') pdf.fill();
  else if (fill === 'none' || isLine) pdf.stroke();
  else pdf.fillAndStroke();
}

function plainText(markup: string): string {
  const decoded = markup.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) =>
    code ? String.fromCodePoint(Number(code)) : ENTITIES[name],
  );
  return decoded.replace(/\s+/g, ' ').trim();
}

/** A letter of a script that is written from right to left. */
const RTL = String.raw`(?=[\p{L}\p{M}])[\p{scx=Hebrew}\p{scx=Arabic}\p{scx=Syriac}\p{scx=Thaana}]`;
const BRACKETED = String.raw`\((?:${RTL}|[^\p{L}\p{M}()])*\)`;
/** Such letters, and the numbers, brackets and signs that go with them up to a letter of another script. */
const RTL_STRETCH = new RegExp(`(${RTL}(?:[^\\p{L}()]*?(?:${RTL}|\\d|${BRACKETED}))*)`, 'u');
const WORD_NUMBER_OR_SIGN = /[\p{L}\p{M}\u200c]+|\d+(?:[.,]\d+)*|./gu;
const MIRRORED: Record<string, string> = { '(': ')', ')': '(' };

/** PDFKit turns a right-to-left word around, but neither orders such words nor tells them from what adjoins them. */
function piecesFromLeft(text: string): string[] {
  return text.split(RTL_STRETCH).flatMap((part, index) => {
    // The stretches are at the odd places.
    if (index % 2 === 0) return part;
    const pieces = part.match(WORD_NUMBER_OR_SIGN)!.reverse();
    return pieces.map((piece) => MIRRORED[piece] ?? piece);
  });
}

function drawText(pdf: Pdf, markup: string, attributes: Attributes, style: Style, fonts: FontChooser): void {
  const size = Number(style['font-size']);
  const pixels = (length = '0'): number => parseFloat(length) * (length.endsWith('em') ? size : 1);
  const runs = piecesFromLeft(plainText(markup)).flatMap((piece) => fonts.runsOf(piece));
  const widths = runs.map(({ font, text }) => selectFont(pdf, font).fontSize(size).widthOfString(text));
  let x = pixels(attributes.x) - ANCHORS[style['text-anchor']] * sum(widths);
  for (const [index, { font, text }] of runs.entries()) {
    selectFont(pdf, font).text(text, x, pixels(attributes.y), { baseline: 'alphabetic', lineBreak: false });
    x += widths[index];
  }
}

function drawSvg(pdf: Pdf, svg: string, fonts: FontChooser): void {
  const openStyles = [INITIAL_STYLE];
  for (const { groups } of svg.matchAll(TAG)) {
    const { closes, name, attributes: tag, text } = groups!;
    if (!closes) {
      const attributes = attributesIn(tag);
      const style = { ...openStyles.at(-1)!, ...attributes };
      openStyles.push(style);
      pdf.save();
      for (const key in attributes) setState(pdf, key, attributes[key]);
      if (name === 'text') drawText(pdf, text, attributes, style, fonts);
      else if (!['svg', 'g', 'title'].includes(name)) drawShape(pdf, name, attributes, style);
    }
    if (closes || tag.endsWith('/')) {
      openStyles.pop();
      pdf.restore();
    }
  }
}

/** Calls `warn` once if there are characters that no font has. */
export async function toPdf(figure: Figure, warn?: (message: string) => void): Promise<Buffer> {
  const fonts = new FontChooser();
  const document = new PdfDocument({
    size: [WIDTH * POINTS_PER_PIXEL, figure.height * POINTS_PER_PIXEL],
    margin: 0,
    // PDFKit would otherwise load a font that is not used.
    font: '',
    info: { Title: figure.title },
  });
  document.scale(POINTS_PER_PIXEL).miterLimit(MITER_LIMIT);
  drawSvg(document, figure.svg, fonts);
  document.end();
  const warning = fonts.warning();
  if (warning) warn?.(warning);
  return buffer(document);
}
