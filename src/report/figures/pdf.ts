import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { WIDTH, type Figure } from './figure.js';

// Publishers ask for embedded fonts, and PDF's standard ones cover only Western Europe.
const font = readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));

const POINTS_PER_PIXEL = 0.75;

export function toPdf({ svg, height, title }: Figure): Promise<Buffer> {
  const document = new PdfDocument({
    size: [WIDTH * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL],
    margin: 0,
    font: '',
    info: { Title: title },
  });
  document.registerFont('text', font);
  drawSvg(document, svg, 0, 0, { fontCallback: () => 'text', warningCallback: () => {} });
  document.end();
  return buffer(document);
}
