import * as Plot from '@observablehq/plot';
import type { Pairing } from '../../experiments/summaries/pairs.js';
import type { Wording } from '../../objectives/objective.js';
import { showChance } from '../numbers.js';
import { beside, figure, legend, shorten, WIDTH, type Figure } from './figure.js';
import { Lanes } from './lanes.js';
import { CENTERED } from './ratio-scale.js';
import { withoutPath, type Styles } from './styles.js';

/** Three greys, since the colors stand for algorithms. */
const OUTCOMES = [
  { field: 'wins', who: 'the one in the heading', color: '#333333' },
  { field: 'ties', who: '', color: '#dddddd' },
  { field: 'losses', who: 'the one in the row', color: '#8c8c8c' },
] as const;
const TEST_COLUMN = 70;

export function pairsFigure(
  title: string,
  pairings: readonly Pairing[],
  styleOf: Styles,
  { wins }: Wording,
): Figure {
  const lanes = new Lanes(
    pairings,
    ({ family, first }) => `${withoutPath(family)}: ${shorten(styleOf(first).label, 40)} against`,
    ({ second }) => styleOf(second).label,
  );
  const bars = lanes.items.flatMap(({ item, y }) => {
    let done = 0;
    return OUTCOMES.map(({ field, color }) => ({
      x1: done,
      x2: (done += (100 * item[field]) / item.instances),
      y1: y - 0.35,
      y2: y + 0.35,
      color,
    }));
  });
  const panel = lanes.panel(
    WIDTH - lanes.left - TEST_COLUMN,
    { label: 'share of instances (%)', domain: [0, 100], ...CENTERED },
    [Plot.rect(bars, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: 'color' })],
  );
  const caption =
    "Each pair is compared within one family, on the instances that both finished. p is from the sign test over seeds or files, with Holm's correction.";
  return figure(`${title}: wins, ties and losses`, caption, [
    legend(
      OUTCOMES.map(({ who, color }) => ({
        color,
        label: who ? `${who} ${wins}` : 'tie',
      })),
    ),
    beside([
      [lanes.left, panel],
      [0, lanes.labels],
      [0, lanes.column(WIDTH - TEST_COLUMN + 12, 'p-value', ({ test }) => (test ? showChance(test.p) : '-'))],
    ]),
  ]);
}
