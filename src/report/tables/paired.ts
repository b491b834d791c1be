// The table of the paired comparison: wins, ties and losses, the mean difference, and the sign test.
import type { Pairing } from '../../experiments/summaries/pairs.js';
import type { Wording } from '../../objectives/objective.js';
import { INTERVAL_NOTE, showPValue } from '../numbers.js';
import type { Table } from '../table.js';
import { intervalCell, spanCell, tabulate, type Columns } from './columns.js';

const COLUMNS: Columns<Pairing> = {
  Family: ({ family }) => family,
  First: ({ first }) => first.name,
  Second: ({ second }) => second.name,
  Instances: ({ instances }) => instances,
  Wins: ({ wins }) => wins,
  Ties: ({ ties }) => ties,
  Losses: ({ losses }) => losses,
  'Mean difference': ({ difference }) => spanCell(difference.mean),
  '95% CI': ({ difference }) => intervalCell(difference),
  Units: ({ test }) => test?.units,
  p: ({ test }) => test && showPValue(test.p),
};

export function pairedTable(title: string, pairings: readonly Pairing[], wording: Wording): Table {
  const notes = [wording.pairNote];
  const tests = pairings.filter(({ test }) => test).length;
  if (tests > 0) {
    const caveat = wording.intervalCaveat ? ` ${wording.intervalCaveat}` : '';
    const correction = tests > 1 ? `, with Holm's correction for the ${tests} tests of this table` : '';
    notes.push(
      `Instances that share a seed are one unit, and so is each file. ${INTERVAL_NOTE} Each row's stands alone, with no correction.${caveat}`,
      `p is from the two-sided sign test over the units${correction}.`,
    );
  }
  const lastInCsv = ['Family', 'Units', 'p'];
  return { title: `${title}: paired comparison`, ...tabulate(pairings, COLUMNS), lastInCsv, notes };
}
