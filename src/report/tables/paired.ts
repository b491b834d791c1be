import type { Pairing } from '../../experiments/summaries/pairs.js';
import type { Wording } from '../../objectives/objective.js';
import { showChance, showInterval, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE } from '../wording.js';

export function pairedTable(
  title: string,
  pairings: readonly Pairing[],
  { pairNote, intervalCaveat }: Wording,
): Table {
  const tests = pairings.filter(({ test }) => test).length;
  return {
    title: `${title}: paired comparison`,
    header: [
      'Family',
      'First',
      'Second',
      'Instances',
      'Wins',
      'Ties',
      'Losses',
      'Mean difference',
      '95% CI',
      'Units',
      'p',
    ],
    lastInCsv: ['Family', 'Units', 'p'],
    rows: pairings.map(
      ({
        family,
        first,
        second,
        instances,
        wins,
        ties,
        losses,
        difference: { mean, interval },
        units,
        test,
      }) => [
        family,
        first.name,
        second.name,
        ...[instances, wins, ties, losses].map(String),
        showSpan(mean, 3),
        interval ? showInterval(interval, 3) : '-',
        test ? `${units}` : '-',
        test ? showChance(test.p) : '-',
      ],
    ),
    notes: [
      pairNote,
      ...(tests === 0
        ? []
        : [
            `Instances that share a seed are one unit, and so is each file. ${INTERVAL_NOTE} Each row's stands alone, with no correction.${intervalCaveat ? ` ${intervalCaveat}` : ''}`,
            `p is from the two-sided sign test over the units${tests > 1 ? `, with Holm's correction for the ${tests} tests of this table` : ''}.`,
          ]),
    ],
  };
}
