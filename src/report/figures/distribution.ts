import * as Plot from '@observablehq/plot';
import { isSingleFile } from '../../experiments/planning/plan.js';
import { isMeasured, type Measured } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { groupBy } from '../../model/arrays.js';
import { showRatio } from '../numbers.js';
import { ratioLabel } from '../wording.js';
import { beside, figure, legend, WIDTH, type Figure } from './figure.js';
import { Lanes } from './lanes.js';
import { boundRange, ratioScale } from './ratio-scale.js';
import { withoutPath, type Styles } from './styles.js';

const LANE = 18;
const BOUND_COLUMN = 100;
/** Ratios closer than this part of the axis share a dot. */
const RESOLUTION = 1 / 100;

/** Files of different sizes share a lane. Anything else has the lanes of its rows in the table. */
function headingOf({ family, size, rows }: Summary): string {
  return withoutPath(family) + (isSingleFile(rows[0].group) ? '' : `, n = ${size}`);
}

function boundText(rows: readonly Measured[]): string {
  const range = boundRange(rows);
  return range ? [...new Set([range.lower, range.upper].map(showRatio))].join(' to ') : 'none';
}

/** Ratios of small whole numbers repeat, so each is a dot whose area is its share of the runs. Bounds are far, and stand as text. */
export function distributionFigure(title: string, summaries: readonly Summary[], styleOf: Styles): Figure {
  const cells = [
    ...groupBy(summaries, (summary) => `${headingOf(summary)}\n${summary.algorithm}`).values(),
  ].map((own) => {
    const rows = own.flatMap((summary) => summary.rows).filter(isMeasured);
    return {
      heading: headingOf(own[0]),
      rows,
      style: styleOf(rows[0].algorithm),
      mean: own.length === 1 ? own[0].figures!.ratio : undefined,
    };
  });
  const lanes = new Lanes(
    cells,
    ({ heading }) => heading,
    ({ style }) => style.label,
    LANE,
  );
  const scale = ratioScale(
    cells.flatMap(({ rows }) => rows.map(({ ratio }) => ratio.upper)),
    ratioLabel(summaries[0].rows),
  );
  const place = (ratio: number): number =>
    Math.ceil(Math.log(ratio) / Math.log(scale.domain[1]) / RESOLUTION);
  const dots = lanes.items.flatMap(({ item: { rows, style }, y }) =>
    [
      ...groupBy(
        rows,
        ({ ratio }) => `${place(ratio.lower)} ${ratio.lower < ratio.upper && place(ratio.upper)}`,
      ).values(),
    ].map((same) => ({
      y,
      ...same[0].ratio,
      color: style.color,
      r: Math.max(1.3, (LANE / 2) * Math.sqrt(same.length / rows.length)),
    })),
  );
  const open = dots.filter(({ lower, upper }) => lower < upper);
  const means = lanes.items.flatMap(({ item: { mean }, y }) =>
    mean ? [{ y, ...mean.mean, interval: mean.interval }] : [],
  );
  const intervals = means.flatMap(({ y, interval }) =>
    interval ? [{ y, lower: interval.lower, upper: Math.min(interval.upper, scale.domain[1]) }] : [],
  );
  const meanLabel = intervals.length > 0 ? 'mean, with its 95% interval if it has one' : 'mean';
  const ticks = means.flatMap(({ y, lower, upper }) =>
    [...new Set([lower, upper])].map((x) => ({ x, y1: y - 0.3, y2: y + 0.3 })),
  );
  const isCut = intervals.some(({ upper }) => upper === scale.domain[1]);
  const caption =
    'The area of a dot is the share of runs with that ratio. Deterministic families are left out.' +
    (isCut ? ' An interval that reaches the right edge goes on beyond it.' : '') +
    (open.length > 0
      ? ' Where an optimum is not proven, a dotted line joins the ends of the ratio, and the mean has two ticks.'
      : '');
  const panel = lanes.panel(WIDTH - lanes.left - BOUND_COLUMN, scale, [
    Plot.dot(
      dots.filter(({ lower, upper }) => lower === upper),
      { x: 'upper', y: 'y', r: 'r', fill: 'color', fillOpacity: 0.55 },
    ),
    Plot.ruleY(open, { x1: 'lower', x2: 'upper', y: 'y', stroke: 'color', strokeDasharray: '2 2' }),
    Plot.dot(open, { x: 'upper', y: 'y', r: 'r', stroke: 'color' }),
    Plot.ruleY(intervals, { x1: 'lower', x2: 'upper', y: 'y', stroke: '#000000', strokeWidth: 1.5 }),
    Plot.ruleX(ticks, { x: 'x', y1: 'y1', y2: 'y2', stroke: '#000000', strokeWidth: 1.5 }),
  ]);
  return figure(`${title}: distribution of ratios`, caption, [
    legend([
      { label: 'runs, by area', color: '#999999', shape: 'circle' },
      ...(open.length > 0
        ? [{ label: 'optimum not proven', color: '#999999', shape: 'circle', hollow: true } as const]
        : []),
      ...(means.length > 0 ? [{ label: meanLabel, color: '#000000', dash: 'none' }] : []),
    ]),
    beside([
      [lanes.left, panel],
      [0, lanes.labels],
      [0, lanes.column(WIDTH - BOUND_COLUMN + 6, 'bound', ({ rows }) => boundText(rows))],
    ]),
  ]);
}
