import type { Pairing } from '../../experiments/summaries/pairs.js';
import { showChance, showInterval, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { INTERVAL_NOTE } from '../wording.js';

export function pairedTable(title: string, pairings: readonly Pairing[], isSchedule = false): Table {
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
      isSchedule
        ? "A win is a shorter makespan for the first, whatever it misses. The difference is its makespan minus the second one's."
        : "A win is fewer colors for the first. The difference is the first one's colors minus the second one's.",
      ...(tests === 0
        ? []
        : [
            `Instances that share a seed are one unit, and so is each file. ${INTERVAL_NOTE} Each row's stands alone, with no correction.${isSchedule ? ' It holds less often where a few requests are far longer than all others.' : ''}`,
            `p is from the two-sided sign test over the units${tests > 1 ? `, with Holm's correction for the ${tests} tests of this table` : ''}.`,
          ]),
    ],
  };
}
