// A figure as a PDF of one page, with its fonts embedded, as publishers ask.
import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import { WIDTH, type Figure } from '../figures/svg.js';
import { drawSvg } from './draw-svg.js';
import { FontChooser } from './fonts.js';

const POINTS_PER_PIXEL = 0.75;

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
  document.scale(POINTS_PER_PIXEL);
  drawSvg(document, figure.svg, fonts);
  document.end();
  const warning = fonts.warning();
  if (warning) warn?.(warning);
  return buffer(document);
}
