// The least makespan of some of the items bounds that of all. A few well chosen ones are often enough.
import { within, type Task } from '../../exact/task.js';
import { byDecreasing } from '../../heuristics/offline-first-fit.js';
import { bestBy, range } from '../../model/arrays.js';
import { totalShare } from '../../model/core.js';
import { minus, plus } from '../ticks.js';
import { earliestEnd } from '../workload.js';
import type { MakespanBracket } from './bracket.js';
import { completeSearch } from './search.js';

const SMALLEST_SUBSET = 4;
const LARGEST_SUBSET = 80;
const MEASURES_TRIED = 3;
/** The work that one search may take in the first round. */
const FIRST_ALLOWANCE = 2e6;

/** The higher an item's score, the likelier it is to decide. */
type Score = (item: number) => number;

/** To show that the deadlines cannot be met, look around the item that the best schedule leaves latest. */
function scoresForDeadlines(bracket: MakespanBracket, energyOf: Score): Score[] {
  const { core, release, length, due } = bracket.workload;
  const latenessOf: Score = (item) => Number(minus(plus(bracket.best.start[item], length[item]), due[item]));
  const windowOf: Score = (item) => Number(minus(due[item], release[item]));
  const middleOf: Score = (item) => Number(plus(release[item], due[item])) / 2;
  const middle = middleOf(bestBy(range(core.size), latenessOf));
  return [
    // In the narrowest window around that time.
    (item) => -Math.max(middle - Number(release[item]), Number(due[item]) - middle),
    // Much energy in a short window near it.
    (item) => energyOf(item) / (windowOf(item) + Math.abs(middleOf(item) - middle)),
    // Large and short of time, wherever they are.
    (item) => totalShare(core, item) / windowOf(item),
  ];
}

function scoresForMakespan(bracket: MakespanBracket, energyOf: Score): Score[] {
  const { workload, measures, target } = bracket;
  const endOf: Score = (item) => Number(earliestEnd(workload, item));
  const shares = bracket.shares();
  // The energy after the instant from which a measure gives its bound.
  const lateEnergies = measures.slice(0, MEASURES_TRIED).map(({ from }, measure): Score => {
    return (item) =>
      shares[measure][item] * (endOf(item) - Math.max(Number(from), Number(workload.release[item])));
  });
  const energyPerTimeLeft: Score = (item) =>
    energyOf(item) / (1 + Number(minus(target, workload.release[item])));
  return [endOf, ...lateEnergies, energyPerTimeLeft];
}

/** Takes ever more of the items with the highest scores, for as long as the search finishes. Each round allows more work. */
export function* boundBySubsets(bracket: MakespanBracket): Task {
  const { core, length } = bracket.workload;
  if (core.size <= SMALLEST_SUBSET) return;
  const mostTaken = Math.min(core.size - 1, LARGEST_SUBSET);
  const finished = new Set<string>();
  for (let allowance = FIRST_ALLOWANCE; ; allowance *= 2) {
    yield 1000 * core.size + allowance / 10;
    const [strongest] = bracket.shares();
    const energyOf: Score = (item) => (strongest ? strongest[item] * Number(length[item]) : 0);
    const scores = (bracket.lateness > 0 ? scoresForDeadlines : scoresForMakespan)(bracket, energyOf);
    for (const ranking of scores.map((score) => byDecreasing(core, score))) {
      for (let taken = SMALLEST_SUBSET; taken <= mostTaken; taken += 1 + Math.floor(taken / 8)) {
        const items = ranking.slice(0, taken).sort((a, b) => a - b);
        if (finished.has(items.join())) continue;
        const hasFinished = yield* within(allowance, completeSearch(bracket, items));
        if (!hasFinished) break;
        finished.add(items.join());
      }
    }
  }
}
