// The figure of all ratios of each family and algorithm. Ratios of small whole numbers repeat, so each is one dot
// whose area is its share of the runs. The bounds lie far off, and stand beside the chart as text.
import * as Plot from '@observablehq/plot';
import { isSingleFile } from '../../experiments/planning/plan.js';
import { boundRange, type FinishedRow } from '../../experiments/summaries/rows.js';
import type { Summary } from '../../experiments/summaries/summary.js';
import { groupBy, largest } from '../../model/arrays.js';
import type { Estimate } from '../../statistics/estimate.js';
import { isClosed, isOpen, type Span } from '../../statistics/span.js';
import { withoutPath } from '../labels.js';
import { fromTo, showRatio } from '../numbers.js';
import { ratioLabel } from '../wording.js';
import { Lanes } from './lanes.js';
import { ratioScale } from './scales.js';
import { GRAY, PALETTE, type SeriesStyle, type StyleOf } from './styles.js';
import { beside, figureOf, legend, WIDTH, type Figure, type LegendEntry } from './svg.js';

const LANE_HEIGHT = 18;
const LEAST_RADIUS = 1.3;
const BOUND_COLUMN_WIDTH = 100;
/** Ratios closer than this part of the axis share a dot. */
const RESOLUTION = 1 / 100;
const MEAN_STROKE = { stroke: PALETTE.black, strokeWidth: 1.5 };

interface Lane {
  readonly heading: string;
  readonly style: SeriesStyle;
  readonly rows: readonly FinishedRow[];
  /** Absent if the lane joins several summaries, whose means are not pooled. */
  readonly estimate?: Estimate;
}

/** Files of different sizes share a lane. Any other summary has its own. */
function lanesOf(summaries: readonly Summary[], styleOf: StyleOf): Lanes<Lane> {
  const headingOf = ({ family, size, rows }: Summary): string =>
    withoutPath(family) + (isSingleFile(rows[0].group) ? '' : `, n = ${size}`);
  const groups = groupBy(summaries, (summary) => `${headingOf(summary)}\n${summary.algorithm}`);
  const lanes = [...groups.values()].map((own) => ({
    heading: headingOf(own[0]),
    style: styleOf(own[0].rows[0].algorithm),
    rows: own.flatMap(({ finished }) => finished),
    estimate: own.length === 1 ? own[0].statistics!.ratio : undefined,
  }));
  const labelOf = ({ style }: Lane): string => style.label;
  return new Lanes(lanes, ({ heading }: Lane) => heading, labelOf, LANE_HEIGHT);
}

function dotsOf({ rows, style }: Lane, y: number, axisEnd: number) {
  const binOf = (ratio: number): number => Math.ceil(Math.log(ratio) / Math.log(axisEnd) / RESOLUTION);
  const keyOf = (ratio: Span): string => `${binOf(ratio.lower)} ${isOpen(ratio) ? binOf(ratio.upper) : ''}`;
  return [...groupBy(rows, ({ ratio }) => keyOf(ratio)).values()].map((alike) => {
    const r = Math.max(LEAST_RADIUS, (LANE_HEIGHT / 2) * Math.sqrt(alike.length / rows.length));
    return { y, r, color: style.color, ...alike[0].ratio };
  });
}

function boundText({ rows }: Lane): string {
  const bounds = boundRange(rows);
  return bounds ? fromTo(showRatio(bounds.lower), showRatio(bounds.upper)) : 'none';
}

export function distributionFigure(title: string, summaries: readonly Summary[], styleOf: StyleOf): Figure {
  const lanes = lanesOf(summaries, styleOf);
  const worstRatio = largest(summaries.map(({ statistics }) => statistics!.worst.upper));
  const scale = ratioScale(worstRatio, ratioLabel(summaries[0].rows));
  const axisEnd = scale.domain[1];
  const dots = lanes.items.flatMap(({ item, y }) => dotsOf(item, y, axisEnd));
  const openDots = dots.filter(isOpen);
  const meanTicks = [];
  const intervals = [];
  for (const { item, y } of lanes.items) {
    if (!item.estimate) continue;
    const { mean, interval } = item.estimate;
    for (const x of new Set([mean.lower, mean.upper])) meanTicks.push({ x, y1: y - 0.3, y2: y + 0.3 });
    if (interval) intervals.push({ y, lower: interval.lower, upper: Math.min(interval.upper, axisEnd) });
  }
  const panel = lanes.panel(WIDTH - lanes.left - BOUND_COLUMN_WIDTH, scale, [
    Plot.dot(dots.filter(isClosed), { x: 'upper', y: 'y', r: 'r', fill: 'color', fillOpacity: 0.55 }),
    Plot.ruleY(openDots, { x1: 'lower', x2: 'upper', y: 'y', stroke: 'color', strokeDasharray: '2 2' }),
    Plot.dot(openDots, { x: 'upper', y: 'y', r: 'r', stroke: 'color' }),
    Plot.ruleY(intervals, { x1: 'lower', x2: 'upper', y: 'y', ...MEAN_STROKE }),
    Plot.ruleX(meanTicks, { x: 'x', y1: 'y1', y2: 'y2', ...MEAN_STROKE }),
  ]);

  let caption =
    'The area of a dot is the share of runs with that ratio. Deterministic families are left out.';
  const entries: LegendEntry[] = [{ label: 'runs, by area', color: GRAY, marker: 'circle' }];
  if (intervals.some(({ upper }) => upper === axisEnd))
    caption += ' An interval that reaches the right edge goes on beyond it.';
  if (openDots.length > 0) {
    caption +=
      ' Where an optimum is not proven, a dotted line joins the ends of the ratio, and the mean has two ticks.';
    entries.push({ label: 'optimum not proven', color: GRAY, marker: 'circle', isHollow: true });
  }
  const meanLabel = intervals.length > 0 ? 'mean, with its 95% interval if it has one' : 'mean';
  if (meanTicks.length > 0) entries.push({ label: meanLabel, color: PALETTE.black, dash: 'none' });
  return figureOf(`${title}: distribution of ratios`, caption, [
    legend(entries),
    beside([
      [lanes.left, panel],
      [0, lanes.labels],
      [0, lanes.column(WIDTH - BOUND_COLUMN_WIDTH + 6, 'bound', boundText)],
    ]),
  ]);
}
