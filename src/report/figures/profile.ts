import * as Plot from '@observablehq/plot';
import type { Contestant } from '../../experiments/summaries/exact-methods.js';
import { largest, range } from '../../model/arrays.js';
import { figure, legend, plot, type Figure } from './figure.js';
import { CENTERED } from './ratio-scale.js';
import { symbolOf } from './shapes.js';
import type { Styles } from './styles.js';

/** Dolan and Moré's performance profile. */
export function profileFigure(title: string, contestants: readonly Contestant[], styleOf: Styles): Figure {
  const edge = Math.max(10, 1.5 * largest(contestants.map(({ factors }) => factors.at(-1) ?? 1)));
  const marks = contestants.flatMap(({ algorithm, rows, factors }) => {
    const { color, dash, shape } = styleOf(algorithm);
    // Of equal factors, the last one has the whole count.
    const counts = new Map([
      [1, 0],
      ...factors.map((factor, at) => [factor, at + 1] as const),
      [edge, factors.length],
    ]);
    const steps = [...counts].map(([x, proven]) => ({ x, y: (100 * proven) / rows.length }));
    return [
      Plot.line(steps, {
        x: 'x',
        y: 'y',
        curve: 'step-after',
        stroke: color,
        strokeDasharray: dash,
        strokeWidth: 1.8,
      }),
      Plot.dot([steps[0], steps.at(-1)!], { x: 'x', y: 'y', fill: color, r: 3.3, symbol: symbolOf(shape) }),
    ];
  });
  const decades = range(Math.floor(Math.log10(edge)) + 1).map((power) => 10 ** power);
  const ticks = (edge < 1000 ? decades.flatMap((one) => [one, 2 * one, 5 * one]) : decades).filter(
    (tick) => tick <= edge,
  );
  return figure(
    `${title}: performance profile`,
    "The share of the instances whose optimum a method proved within a factor of the fastest method's time. Higher is better.",
    [
      legend(contestants.map(({ algorithm }) => styleOf(algorithm))),
      plot({
        height: 320,
        marginLeft: 58,
        marginBottom: 42,
        x: {
          type: 'log',
          domain: [1, edge],
          ticks,
          tickFormat: String,
          label: "time over the fastest method's, log scale",
          ...CENTERED,
        },
        y: { domain: [0, 100], grid: true, label: 'instances proven (%)', ...CENTERED },
        marks,
      }),
    ],
  );
}
