// Runs Observable Plot outside a browser.
import * as Plot from '@observablehq/plot';
// This is linkedom in one file, which loads several times faster.
import { parseHTML } from 'linkedom/worker';
import { cornersOf, type Marker } from './styles.js';
import { WIDTH, type Drawing } from './svg.js';

const ARIA_ATTRIBUTE = / aria-[a-z]+="[^"]*"/g;
/** A number with more than two decimals, inside a tag. */
const LONG_COORDINATE = /(\.\d\d)\d+(?![^<>]*<)/g;

const { document } = parseHTML('<html></html>');

export function chart(options: Plot.PlotOptions & { height: number }): Drawing {
  const root = Plot.plot({ width: WIDTH, ...options, document });
  // Its style sheet would leak into a page, and the figure's root element sets the same things.
  root.querySelector('style')?.remove();
  const body = root.innerHTML.replace(ARIA_ATTRIBUTE, '').replace(LONG_COORDINATE, '$1');
  return { height: options.height, body: `<g text-anchor="middle">${body}</g>` };
}

/** What Plot hands a symbol to draw with. */
interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
}

/** A marker as the `symbol` of `Plot.dot`. */
export function symbolOf(marker: Marker): Plot.SymbolType {
  return {
    draw(path: Pen, area: number) {
      const [first, ...others] = cornersOf(marker, Math.sqrt(area / Math.PI));
      path.moveTo(first[0], first[1]);
      for (const [x, y] of others) path.lineTo(x, y);
      path.closePath();
    },
  };
}
