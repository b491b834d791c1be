// The frame of a chart with a lane for each item: a horizontal strip with a label on its left, as in a forest plot.
import * as Plot from '@observablehq/plot';
import { groupBy, largest } from '../../model/arrays.js';
import { shorten } from '../labels.js';
import { chart } from './chart.js';
import { beside, MARGIN, pixelWidth, textAt, WIDTH, type Drawing } from './svg.js';

const TOP = 4;
const AXIS_HEIGHT = 40;
const LABEL_INDENT = 22;

type TextColumn<Item> = { title: string; width: number; indent: number; textOf: (item: Item) => string };

export class Lanes<Item> {
  /** Each item with the middle of its lane, counted in lanes from the top. That is the y of a panel's marks. */
  readonly items: { readonly item: Item; readonly y: number }[] = [];
  /** The headings and the labels. Draw them after the panels, whose grid a heading covers. */
  readonly labels: Drawing;
  /** The x at which the labels end. */
  readonly left: number;
  private readonly count: number;

  /** Items with the same heading stand together under it. A heading takes a lane too. */
  constructor(
    items: readonly Item[],
    headingOf: (item: Item) => string,
    labelOf: (item: Item) => string,
    private readonly laneHeight = 16,
  ) {
    const shortLabelOf = (item: Item): string => shorten(labelOf(item), 40);
    let body = '';
    let lane = 0;
    for (const [heading, own] of groupBy(items, headingOf)) {
      body += `<rect x="0" y="${TOP + lane * laneHeight}" width="${WIDTH}" height="${laneHeight}" fill="#f0f0f0"/>`;
      body += this.text(MARGIN, lane + 0.5, shorten(heading, 100));
      lane++;
      for (const item of own) {
        this.items.push({ item, y: lane + 0.5 });
        body += this.text(LABEL_INDENT, lane + 0.5, shortLabelOf(item));
        lane++;
      }
    }
    this.count = lane;
    this.left = LABEL_INDENT + largest(items.map(shortLabelOf).map(pixelWidth)) + MARGIN;
    this.labels = { height: TOP + lane * laneHeight + AXIS_HEIGHT, body };
  }

  /** A chart across all lanes. */
  panel(left: number, width: number, x: Plot.ScaleOptions, marks: Plot.Markish[]): Drawing {
    const drawing = chart({
      width,
      height: this.labels.height,
      marginTop: TOP,
      marginBottom: AXIS_HEIGHT,
      marginLeft: 12,
      marginRight: 16,
      x,
      y: { domain: [this.count, 0], axis: null },
      r: { type: 'identity' },
      color: { type: 'identity' },
      marks: [Plot.ruleY([this.count], { stroke: '#888888' }), ...marks],
    });
    return { ...drawing, left };
  }

  /** The labels, one chart, and a column of text whose title is in line with the chart's ticks. */
  draw(x: Plot.ScaleOptions, marks: Plot.Markish[], textColumn: TextColumn<Item>): Drawing {
    const { title, width, indent, textOf } = textColumn;
    const { height } = this.labels;
    const textLeft = WIDTH - width + indent;
    const cells = this.items.map(({ item, y }) => this.text(textLeft, y, textOf(item)));
    const column = { height, body: cells.join('') + textAt(textLeft, height - AXIS_HEIGHT + 17, title) };
    return beside([this.panel(this.left, WIDTH - this.left - width, x, marks), this.labels, column]);
  }

  private text(x: number, y: number, content: string): string {
    return textAt(x, TOP + y * this.laneHeight + 4, content);
  }
}
