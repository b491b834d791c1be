// Which points lie on one curve: those that differ in one axis and in nothing else.
import type { Axes } from '../../experiments/planning/axes.js';
import { isSingleFile } from '../../experiments/planning/plan.js';
import { estimateBusyOverBound } from '../../experiments/summaries/costs.js';
import type { Estimate } from '../../statistics/estimate.js';
import { estimateRatio } from '../../experiments/summaries/families.js';
import type { Measured } from '../../experiments/summaries/rows.js';
import { estimateSchedule } from '../../experiments/summaries/schedules.js';
import { groupBy } from '../../model/arrays.js';
import { withoutPath } from './styles.js';

/** Two points are no trend. */
const FEWEST_POINTS = 3;

/** What stands on the y axis. */
export interface Quantity {
  readonly name: string;
  readonly label: string;
  estimate(rows: readonly Measured[]): Estimate;
  /** Whether the theorems bound it. */
  readonly hasBounds?: boolean;
  /** A time starts at 0, and is drawn against the servers alone. Anything else is a ratio. */
  readonly isTime?: boolean;
}

export const RATIO: Quantity = {
  name: 'ratio',
  label: 'colors / optimum',
  estimate: estimateRatio,
  hasBounds: true,
};
export const BUSY_TIME: Quantity = {
  name: 'busy time',
  label: 'busy time / lower bound',
  estimate: estimateBusyOverBound,
};

export const SCHEDULE_TIMES: readonly Quantity[] = [
  {
    name: 'makespan',
    label: 'makespan',
    isTime: true,
    estimate: (rows) => estimateSchedule(rows, ({ span }) => span),
  },
  {
    name: 'waiting',
    label: 'wait per request',
    isTime: true,
    estimate: (rows) => estimateSchedule(rows, ({ meanWait }) => meanWait),
  },
];

/** An option of the instances, or a parameter of some algorithms. */
export interface TrendAxis {
  readonly name: string;
  readonly isParameter: boolean;
}

export interface Curve {
  readonly rows: readonly Measured[];
  readonly points: readonly { readonly x: number; readonly rows: readonly Measured[] }[];
}

export interface TrendPanel {
  readonly label: string;
  readonly curves: readonly Curve[];
  /** The algorithms that lack the parameter. */
  readonly levels: readonly (readonly Measured[])[];
}

/** Files have their size as an axis. */
function optionsOf({ group, optimum }: Measured): Axes {
  return isSingleFile(group) ? { n: optimum.facts.n, ...group.axes } : group.axes;
}

const axesOf = (row: Measured, isParameter: boolean): Axes =>
  isParameter ? (row.algorithm.axes ?? {}) : optionsOf(row);

export function trendAxes(rows: readonly Measured[]): TrendAxis[] {
  return [true, false].flatMap((isParameter) =>
    [...new Set(rows.flatMap((row) => Object.keys(axesOf(row, isParameter))))].map((name) => ({
      name,
      isParameter,
    })),
  );
}

export function withoutAxis(text: string, axis: string): string {
  return text
    .split(' ')
    .filter((word) => !word.startsWith(`${axis}=`))
    .join(' ');
}

/** The family without this axis, and with the size, which its name leaves out. */
function panelLabel(row: Measured, { name, isParameter }: TrendAxis): string {
  const family = withoutPath(row.group.family);
  const size = (isParameter || name !== 'n') && 'n' in row.group.axes ? ` n=${row.group.axes.n}` : '';
  return (isParameter ? family : withoutAxis(family, name)) + size;
}

export function panelsOf(rows: readonly Measured[], axis: TrendAxis): TrendPanel[] {
  const { name, isParameter } = axis;
  const xOf = (row: Measured): string | number | undefined => axesOf(row, isParameter)[name];
  const isOnAxis = (row: Measured): boolean => typeof xOf(row) === 'number';
  const keyOf = (row: Measured): string =>
    `${panelLabel(row, axis)}\n${'generator' in row.group.source ? row.group.source.generator : row.optimum.facts.problem}`;
  const curveOf = ({ algorithm }: Measured): string =>
    isParameter ? withoutAxis(algorithm.name, name) : algorithm.name;
  return [...groupBy(isParameter ? rows : rows.filter(isOnAxis), keyOf).values()]
    .map((own) => ({
      label: panelLabel(own[0], axis),
      curves: [...groupBy(own.filter(isOnAxis), curveOf).values()].map((curve) => ({
        rows: curve,
        points: [...groupBy(curve, (row) => xOf(row) as number)]
          .map(([x, at]) => ({ x, rows: at }))
          .sort((a, b) => a.x - b.x),
      })),
      levels: [
        ...groupBy(
          own.filter((row) => !isOnAxis(row)),
          ({ algorithm }) => algorithm,
        ).values(),
      ],
    }))
    .filter(({ curves }) => curves.some(({ points }) => points.length >= FEWEST_POINTS));
}
