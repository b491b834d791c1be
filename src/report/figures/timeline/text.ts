// The small print of a timeline.
import { MARGIN, pixelWidth, textAt, WIDTH, type Drawing } from '../svg.js';

export const SMALL_FONT = 10;
export const SMALL_LINE = 13;
/** `pixelWidth` is for larger type, and errs on the wide side. */
const SMALL_SCALE = 0.85;

/** A coordinate, short enough to keep files small. */
export function round(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

export function smallWidth(content: string): number {
  return SMALL_SCALE * pixelWidth(content);
}

export function roundedText(x: number, y: number, content: string, attributes?: string): string {
  return textAt(round(x), round(y), content, attributes);
}

/** Joins pieces into lines of at most `width` pixels, and never breaks a piece. */
export function wrap(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && smallWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines;
}

/** Small print across the figure. */
export function paragraph(content: string): Drawing {
  const lines = wrap(content.split(' '), WIDTH - 2 * MARGIN);
  const body = lines.map((line, index) => roundedText(MARGIN, (index + 1) * SMALL_LINE, line)).join('');
  return {
    height: lines.length * SMALL_LINE + 5,
    body: `<g font-size="${SMALL_FONT}" fill="#555555">${body}</g>`,
  };
}
