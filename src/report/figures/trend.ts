import * as Plot from '@observablehq/plot';
import { isDeterministic } from '../../experiments/summaries/families.js';
import type { Measured } from '../../experiments/summaries/rows.js';
import { groupBy, largest, range } from '../../model/arrays.js';
import { showBounds } from '../numbers.js';
import {
  beside,
  escapeXml,
  figure,
  GRAY,
  legend,
  plot,
  shorten,
  WIDTH,
  type Drawing,
  type Figure,
} from './figure.js';
import { boundRange, CENTERED, isNear, ratioScale } from './ratio-scale.js';
import { symbolOf } from './shapes.js';
import type { Style, Styles } from './styles.js';
import { timeScale } from './time-scale.js';
import {
  panelsOf,
  trendAxes,
  withoutAxis,
  type Quantity,
  type TrendAxis,
  type TrendPanel,
} from './trend-series.js';

const MOST_PANELS = 24;
const MOST_OWN_TICKS = 8;
const BOUND_DASH = '1 3';

interface Series {
  readonly style: Style;
  /** It has one point, whose value holds all along the axis. */
  readonly isLevel?: boolean;
  readonly points: readonly {
    x: number;
    lower: number;
    upper: number;
    low: number;
    high: number;
    bound: number;
  }[];
}

/** Logarithmic if the values are spread more evenly that way, as 10, 100, 1000 are. */
function axisScale(values: readonly number[], label: string): Plot.ScaleOptions {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const [first, middle, last] = [sorted[0], sorted[(sorted.length - 1) >> 1], sorted.at(-1)!];
  const isLog = first > 0 && last >= 8 * first && middle - first < (last - first) / 4;
  const place = (value: number): number =>
    isLog ? Math.log(value / first) / Math.log(last / first) : (value - first) / (last - first);
  const areApart =
    sorted.length <= MOST_OWN_TICKS &&
    sorted.every((value, at) => at === 0 || place(value) - place(sorted[at - 1]) > 0.1);
  return {
    type: isLog ? 'log' : 'linear',
    label: isLog ? `${label}, log scale` : label,
    domain: [first, last],
    inset: 18,
    ...(areApart
      ? { ticks: sorted, tickFormat: (value: number) => `${Number(value.toPrecision(6))}` }
      : { ticks: 5 }),
    ...CENTERED,
  };
}

function seriesOf(
  { curves, levels }: TrendPanel,
  axis: TrendAxis,
  quantity: Quantity,
  styleOf: Styles,
): Series[] {
  const pointAt = (x: number, rows: readonly Measured[]): Series['points'][number] => {
    const { mean, interval = mean } = quantity.estimate(rows);
    const bound = quantity.hasBounds ? boundRange(rows)?.upper : undefined;
    return { x, ...mean, low: interval.lower, high: interval.upper, bound: bound ?? NaN };
  };
  return [
    ...curves.map(({ rows, points }) => {
      const style = styleOf(rows[0].algorithm);
      return {
        style: axis.isParameter ? { ...style, label: withoutAxis(style.label, axis.name) } : style,
        points: points.map(({ x, rows: at }) => pointAt(x, at)),
      };
    }),
    ...levels.map((rows) => ({
      style: styleOf(rows[0].algorithm),
      points: [pointAt(curves[0].points[0].x, rows)],
      isLevel: true,
    })),
  ];
}

function marksOf(
  { style: { color, dash, shape }, points, isLevel }: Series,
  dx: number,
  withBounds: boolean,
): Plot.Markish[] {
  const bounded = withBounds ? points.filter(({ bound }) => Number.isFinite(bound)) : [];
  return [
    Plot.line(bounded, { x: 'x', y: 'bound', stroke: GRAY, strokeDasharray: BOUND_DASH, strokeWidth: 2 }),
    Plot.dot(bounded, { x: 'x', y: 'bound', stroke: GRAY, r: 6 }),
    Plot.ruleX(points, { x: 'x', y1: 'low', y2: 'high', stroke: color, strokeWidth: 1, dx }),
    Plot.ruleX(points, { x: 'x', y1: 'lower', y2: 'upper', stroke: color, strokeWidth: 4, dx }),
    isLevel
      ? Plot.ruleY(points, { y: 'upper', stroke: color, strokeDasharray: dash })
      : Plot.line(points, { x: 'x', y: 'upper', stroke: color, strokeDasharray: dash, dx }),
    Plot.dot(points, { x: 'x', y: 'upper', fill: color, r: 3.3, symbol: symbolOf(shape), dx }),
  ];
}

function trendFigure(
  title: string,
  axis: TrendAxis,
  quantity: Quantity,
  all: readonly TrendPanel[],
  styleOf: Styles,
): Figure {
  const panels = all
    .slice(0, MOST_PANELS)
    .map((panel) => ({ label: panel.label, series: seriesOf(panel, axis, quantity, styleOf) }));
  const points = panels.flatMap(({ series }) => series.flatMap((one) => one.points));
  const highs = points.map(({ high }) => high);
  const bounds = points.map(({ bound }) => bound).filter(Number.isFinite);
  const withBounds = bounds.length > 0 && isNear(largest(bounds), largest(highs));
  const rows = all.flatMap(({ curves }) => curves.flatMap((curve) => curve.rows));
  const isSample = !isDeterministic(rows);
  const intervals = points.filter(({ low, high, lower, upper }) => low < lower || high > upper).length;
  const what = `${isSample ? (quantity.isTime ? 'mean ' : 'mean of ') : ''}${quantity.label}`;
  const y = quantity.isTime
    ? timeScale(highs, what)
    : ratioScale(withBounds ? [...highs, ...bounds] : highs, what);
  const columns = Math.min(panels.length, panels.length === 4 ? 2 : 3);
  const width = Math.floor(WIDTH / columns);
  const drawings = panels.map(({ label, series }): Drawing => {
    const { height, body } = plot({
      width,
      height: panels.length === 1 ? 320 : 240,
      marginLeft: 58,
      marginBottom: 42,
      marginTop: 26,
      x: axisScale(
        series.flatMap((one) => one.points.map(({ x }) => x)),
        axis.name === 'n' && !axis.isParameter ? 'requests (n)' : shorten(axis.name),
      ),
      y,
      // Series are nudged apart, or their intervals would hide each other.
      marks: series.flatMap((one, index) =>
        marksOf(one, Math.min(3, 12 / series.length) * (index - (series.length - 1) / 2), withBounds),
      ),
    });
    return {
      height,
      body: `${body}<text x="58" y="16">${escapeXml(shorten(label, Math.floor((width - 60) / 6.3)))}</text>`,
    };
  });
  const caption = [
    !isSample && 'Each point is exact, and no sample.',
    isSample && (intervals > 0 ? 'Means with 95% confidence intervals.' : 'Each point is a mean.'),
    isSample &&
      intervals < points.length &&
      'A mean of too few values, or of nearly equal ones, has no interval.',
    quantity.isTime &&
      "Times are in the instances' own unit, and a makespan counts from the earliest release.",
    all.some(({ levels }) => levels.length > 0) && 'A level line is an algorithm without this parameter.',
    points.some(({ lower, upper }) => lower < upper) &&
      'A thick bar is a bracket: some optima are not proven.',
    bounds.length > 0 &&
      !withBounds &&
      `The bounds lie above the frame: ${showBounds(rows.map(({ bound, optimum }) => ({ bound, facts: optimum.facts })))}.`,
    all.length > panels.length && `These are the first ${panels.length} of ${all.length} panels.`,
  ];
  const styles = new Map(panels.flatMap(({ series }) => series.map(({ style }) => [style.label, style])));
  return figure(title, caption.filter(Boolean).join(' '), [
    legend([
      ...styles.values(),
      ...(withBounds
        ? [{ label: 'bound', color: GRAY, dash: BOUND_DASH, shape: 'circle', hollow: true } as const]
        : []),
    ]),
    ...range(Math.ceil(panels.length / columns)).map((row) =>
      beside(
        drawings
          .slice(row * columns, (row + 1) * columns)
          .map((drawing, column) => [column * width, drawing]),
      ),
    ),
  ]);
}

/** A figure for each numeric axis. Deterministic families get their own, where they flatten nothing. */
export function trendFigures(
  title: string,
  rows: readonly Measured[],
  quantity: Quantity,
  styleOf: Styles,
): Figure[] {
  return trendAxes(rows)
    .filter(({ name }) => !quantity.isTime || name === 'servers')
    .flatMap((axis) => {
      const kinds = groupBy(panelsOf(rows, axis), ({ curves }) => isDeterministic(curves[0].rows));
      return [...kinds].map(([deterministic, panels]) =>
        trendFigure(
          `${title}: ${quantity.name} against ${axis.name}${deterministic && kinds.size > 1 ? ', deterministic families' : ''}`,
          axis,
          quantity,
          panels,
          styleOf,
        ),
      );
    });
}
