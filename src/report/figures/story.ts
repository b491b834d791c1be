import * as Plot from '@observablehq/plot';
import { identityOf } from '../../experiments/planning/plan.js';
import type { Finding } from '../../experiments/summaries/findings.js';
import { isMeasured } from '../../experiments/summaries/rows.js';
import { largest } from '../../model/arrays.js';
import { provenBound } from '../../ratio-bounds/verdict.js';
import type { Span } from '../../statistics/span.js';
import { ratioLabel } from '../wording.js';
import { beside, figure, legend, PALETTE, WIDTH, type Figure, type Key } from './figure.js';
import { Lanes } from './lanes.js';
import { boundRange, ratioScale } from './ratio-scale.js';
import { symbolOf } from './shapes.js';
import type { Styles } from './styles.js';

const [TYPICAL, WORST, BOUND, OURS] = [PALETTE[4], PALETTE[6], PALETTE[5], PALETTE[2]];
/** Bounds beyond this, and beyond twice the worst ratio, run off the axis. */
const FARTHEST_BOUND = 20;

const KEYS = {
  typical: { label: 'means of random or real families', color: TYPICAL, dash: 'none', thick: true },
  sampled: { label: 'worst of those', color: WORST, shape: 'circle', hollow: true },
  worst: { label: 'worst seen: a lower bound', color: WORST, shape: 'diamond' },
  bound: { label: 'upper bound, proven or claimed', color: BOUND, shape: 'square' },
  ours: { label: "upper bound, this project's own", color: OURS, shape: 'triangle', hollow: true },
} satisfies Record<string, Key>;

/** The left panel has the typical ratios at their own scale, and the right one the worst case between its bounds. */
export function storyFigure(findings: readonly (Finding & { table: string })[], styleOf: Styles): Figure {
  const labelOf = ({ rows: [{ algorithm, bound }], table }: (typeof findings)[number]): string => {
    const lanes = findings.filter(
      (other) => other.table === table && other.rows[0].algorithm === algorithm,
    ).length;
    return styleOf(algorithm).label + (lanes > 1 && bound ? `, ${bound.case ?? bound.label}` : '');
  };
  const lanes = new Lanes(findings, ({ table }) => table, labelOf);
  const spans = (spanOf: (finding: Finding) => Span | undefined): (Span & { y: number })[] =>
    lanes.items.flatMap(({ item, y }) => {
      const span = spanOf(item);
      return span ? [{ ...span, y }] : [];
    });
  const data = {
    typical: spans(({ typical }) => typical && { lower: typical[0].lower, upper: typical[1].upper }),
    sampled: spans(({ worstSampled }) => worstSampled),
    worst: spans(({ worst }) => worst),
    bound: spans(({ rows }) => boundRange(rows.filter(isMeasured))),
    ours: spans(({ rows }) =>
      boundRange(
        rows.filter(isMeasured).map((row) => ({
          ...row,
          bound: provenBound(row.objective, identityOf(row.algorithm), row.optimum.facts, 'project'),
        })),
      ),
    ),
  };
  const reach = Math.max(FARTHEST_BOUND, 2 * largest(data.worst.map(({ upper }) => upper)));
  const ends = [...data.worst, ...data.bound, ...data.ours].flatMap(({ lower, upper }) => [lower, upper]);
  const far = ratioScale(
    ends.map((end) => Math.min(end, reach)),
    'worst ratio',
  );
  const edge = far.domain[1];
  const marksOf = (name: 'sampled' | 'worst' | 'bound' | 'ours', r: number): Plot.Markish[] => {
    const { color, shape, hollow }: Key = KEYS[name];
    // A bracket's marker is at its lower end, which is the ratio that was surely reached.
    const points = data[name].flatMap(({ lower, upper, y }) =>
      (name === 'bound' || name === 'ours' ? [lower, upper] : [lower]).map((x) => ({ x, y })),
    );
    const leaving = name === 'sampled' ? [] : data[name].filter(({ upper }) => upper > edge);
    return [
      Plot.ruleY(
        data[name].filter(({ lower, upper }) => lower < upper && lower < edge),
        { x1: 'lower', x2: ({ upper }) => Math.min(upper, edge), y: 'y', stroke: color, strokeWidth: 1.5 },
      ),
      Plot.dot(
        points.filter(({ x }) => x <= edge),
        { x: 'x', y: 'y', r, symbol: symbolOf(shape!), stroke: color, fill: hollow ? '#ffffff' : color },
      ),
      Plot.text(leaving, { x: edge, y: 'y', text: () => '→', fill: color, dx: 3, fontSize: 15 }),
    ];
  };
  const width = (WIDTH - lanes.left) / (data.typical.length > 0 ? 2 : 1);
  const near = lanes.panel(
    width,
    ratioScale(
      data.sampled.map(({ upper }) => upper),
      `typical ratio: ${ratioLabel(findings.map(({ rows }) => rows[0]))}`,
    ),
    [
      Plot.ruleY(data.typical, {
        x1: 'lower',
        x2: 'upper',
        y: 'y',
        stroke: TYPICAL,
        strokeWidth: 7,
      }),
      Plot.ruleX(data.typical, {
        x: 'lower',
        y1: ({ y }) => y - 0.22,
        y2: ({ y }) => y + 0.22,
        stroke: TYPICAL,
        strokeWidth: 1.5,
      }),
      ...marksOf('sampled', 3),
    ],
  );
  const caption =
    'Left: the range of the mean ratios, and the worst ratio, on random or real instances. Right: the worst ratio on any instance tried, ' +
    'which bounds the worst case from below, and the asymptotic upper bounds. A line joins the bounds of different k, h and d, or the ends of ' +
    'a ratio whose optimum is not proven; an arrow marks a bound beyond the axis.';
  return figure('Measured ratios beside their bounds', caption, [
    legend(
      (Object.keys(KEYS) as (keyof typeof KEYS)[])
        .filter((name) => data[name].length > 0)
        .map((name) => KEYS[name]),
    ),
    beside([
      ...(data.typical.length > 0 ? [[lanes.left, near] as const] : []),
      [
        WIDTH - width,
        lanes.panel(width, far, [...marksOf('bound', 4), ...marksOf('ours', 2.8), ...marksOf('worst', 2.8)]),
      ],
      [0, lanes.labels],
    ]),
  ]);
}
