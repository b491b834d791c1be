// The table "Findings" as a figure, with a lane for each of its rows. The left panel has the typical ratios at their
// own scale, and the right one has the worst ratio beside its bounds.
import * as Plot from '@observablehq/plot';
import { boundRange } from '../../experiments/summaries/rows.js';
import type { Finding } from '../../experiments/summaries/summary.js';
import { largest } from '../../model/arrays.js';
import { isOpen, type Span } from '../../statistics/span.js';
import { ratioLabel } from '../numbers.js';
import { ratioScale, symbolOf } from './chart.js';
import { Lanes } from './lanes.js';
import { PALETTE, type StyleOf } from './styles.js';
import { beside, figureOf, legend, WIDTH, type Drawing, type Figure, type LegendEntry } from './svg.js';

/** Bounds beyond this, and beyond twice the worst ratio, run off the axis. */
const FARTHEST_BOUND = 20;
const CAPTION =
  'Left: the range of the mean ratios, and the worst ratio, on random or real instances. Right: the worst ratio on any instance tried, ' +
  'which bounds the worst case from below, and the asymptotic upper bounds. A line joins the bounds of different k, h and d, or the ends of ' +
  'a ratio whose optimum is not proven; an arrow marks a bound beyond the axis.';

const { skyBlue, black, vermilion, green } = PALETTE;
const LOOKS = {
  typical: { label: 'means of random or real families', color: skyBlue, dash: 'none', isThick: true },
  sampled: { label: 'worst of those', color: black, marker: 'circle', isHollow: true },
  worst: { label: 'worst seen: a lower bound', color: black, marker: 'diamond' },
  bound: { label: 'upper bound, proven or claimed', color: vermilion, marker: 'square' },
  ours: { label: "upper bound, this project's own", color: green, marker: 'triangle', isHollow: true },
} satisfies Record<string, LegendEntry>;

/** One kind of value, for each lane that has it. */
interface Series extends LegendEntry {
  readonly spans: readonly (Span & { readonly y: number })[];
}

/** A ratio's marker is at the lower end of its bracket, which was surely reached. A range of bounds has two. */
const MARKED_ENDS = { ratios: ['lower'], bounds: ['lower', 'upper'] } as const;

function marksOf(series: Series, kind: 'ratios' | 'bounds', r: number, axisEnd: number): Plot.Markish[] {
  const { spans, color, marker, isHollow } = series;
  const lines = spans.filter((span) => isOpen(span) && span.lower < axisEnd);
  const points = spans.flatMap((span) => MARKED_ENDS[kind].map((end) => ({ x: span[end], y: span.y })));
  const visible = points.filter(({ x }) => x <= axisEnd);
  const offAxis = spans.filter(({ upper }) => upper > axisEnd);
  const x2 = ({ upper }: Span): number => Math.min(upper, axisEnd);
  const fill = isHollow ? '#ffffff' : color;
  return [
    Plot.ruleY(lines, { x1: 'lower', x2, y: 'y', stroke: color, strokeWidth: 1.5 }),
    Plot.dot(visible, { x: 'x', y: 'y', r, symbol: symbolOf(marker!), stroke: color, fill }),
    Plot.text(offAxis, { x: axisEnd, y: 'y', text: () => '→', fill: color, dx: 3, fontSize: 15 }),
  ];
}

function typicalMarks({ spans, color }: Series): Plot.Markish[] {
  // A tick shows a range that has no length.
  const ticks = spans.map(({ lower, y }) => ({ x: lower, y1: y - 0.22, y2: y + 0.22 }));
  return [
    Plot.ruleY(spans, { x1: 'lower', x2: 'upper', y: 'y', stroke: color, strokeWidth: 7 }),
    Plot.ruleX(ticks, { x: 'x', y1: 'y1', y2: 'y2', stroke: color, strokeWidth: 1.5 }),
  ];
}

export function findingsFigure(findings: readonly Finding[], styleOf: StyleOf): Figure {
  const labelOf = ({ title, algorithm, rows }: Finding): string => {
    const bound = rows[0].bounds.shown;
    const { label } = styleOf(algorithm);
    const own = findings.filter((other) => other.title === title && other.algorithm === algorithm);
    return own.length > 1 && bound ? `${label}, ${bound.case ?? bound.label}` : label;
  };
  const lanes = new Lanes(findings, ({ title }) => title, labelOf);
  const seriesOf = (look: LegendEntry, spanOf: (finding: Finding) => Span | undefined): Series => {
    const spans = lanes.items.map(({ item, y }) => ({ span: spanOf(item), y }));
    return { ...look, spans: spans.flatMap(({ span, y }) => (span ? { ...span, y } : [])) };
  };
  const rangeOfMeans = ({ typical }: Finding): Span | undefined =>
    typical && { lower: typical.lowest.lower, upper: typical.highest.upper };
  const typical = seriesOf(LOOKS.typical, rangeOfMeans);
  const sampled = seriesOf(LOOKS.sampled, (finding) => finding.worstSampled);
  const worst = seriesOf(LOOKS.worst, (finding) => finding.worst);
  const bound = seriesOf(LOOKS.bound, ({ rows }) => boundRange(rows));
  const ours = seriesOf(LOOKS.ours, ({ rows }) => boundRange(rows, 'ours'));
  const highestOf = ({ spans }: Series): number =>
    largest(spans.flatMap(({ lower, upper }) => [lower, upper]));

  const reach = Math.max(FARTHEST_BOUND, 2 * highestOf(worst));
  const highest = largest([worst, bound, ours].map(highestOf));
  const rightScale = ratioScale(Math.min(reach, highest), 'worst ratio');
  const axisEnd = rightScale.domain[1];
  const hasTypical = typical.spans.length > 0;
  const width = (WIDTH - lanes.left) / (hasTypical ? 2 : 1);
  const panels: Drawing[] = [];
  if (hasTypical) {
    const label = `typical ratio: ${ratioLabel(findings.map(({ rows }) => rows[0]))}`;
    const marks = [...typicalMarks(typical), ...marksOf(sampled, 'ratios', 3, axisEnd)];
    panels.push(lanes.panel(lanes.left, width, ratioScale(highestOf(sampled), label), marks));
  }
  const rightMarks = [
    ...marksOf(bound, 'bounds', 4, axisEnd),
    ...marksOf(ours, 'bounds', 2.8, axisEnd),
    ...marksOf(worst, 'ratios', 2.8, axisEnd),
  ];
  panels.push(lanes.panel(WIDTH - width, width, rightScale, rightMarks));
  return figureOf('Measured ratios beside their bounds', CAPTION, [
    legend([typical, sampled, worst, bound, ours].filter(({ spans }) => spans.length > 0)),
    beside([...panels, lanes.labels]),
  ]);
}
