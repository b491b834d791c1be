// The table of the paired comparison: wins, ties and losses, the mean difference, and the sign test.
import type { Pairing } from '../../experiments/summaries/pairs.js';
import { isAboutCost, type Row } from '../../experiments/summaries/rows.js';
import { decimalsToShow, INTERVAL_NOTE, showPValue, showSpan } from '../numbers.js';
import type { Table } from '../table.js';
import { intervalCell, RATIO_DIGITS, tabulate, type Columns } from './columns.js';

const columnsWith = (digitsOf: (pairing: Pairing) => number): Columns<Pairing> => ({
  Family: ({ family }) => family,
  First: ({ first }) => first.name,
  Second: ({ second }) => second.name,
  Instances: ({ instances }) => instances,
  Wins: ({ wins }) => wins,
  Ties: ({ ties }) => ties,
  Losses: ({ losses }) => losses,
  'Mean difference': (pairing) => showSpan(pairing.difference.mean, digitsOf(pairing)),
  '95% CI': (pairing) => intervalCell(pairing.difference, digitsOf(pairing)),
  Units: ({ test }) => test?.units,
  p: ({ test }) => test && showPValue(test.p),
});

/** `row` is any of those that were paired, and gives the objective. */
export function pairedTable(title: string, pairings: readonly Pairing[], row: Row): Table {
  const { wording } = row.objective;
  // The unit of a cost is the user's, so a real difference may be tiny.
  const columns = columnsWith(({ difference }) =>
    isAboutCost(row) ? decimalsToShow(difference.mean.lower, RATIO_DIGITS) : RATIO_DIGITS,
  );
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
  return { title: `${title}: paired comparison`, ...tabulate(pairings, columns), lastInCsv, notes };
}
