// The least makespan of some of the requests bounds that of all. A few well chosen ones are often enough.
import { within, type Task } from '../../exact/task.js';
import { bestBy, range } from '../../model/arrays.js';
import { totalShare } from '../../model/core.js';
import { count } from '../../model/errors.js';
import { search } from './search.js';
import type { MakespanBracket } from './bracket.js';

const [FEWEST, MOST] = [4, 80];
const MEASURES_TRIED = 3;
const FIRST_ALLOWANCE = 2e6;

/** Orders of the items, in which the first few are the likeliest to decide. */
function rankingsOf(standing: MakespanBracket): number[][] {
  const { core, release, length, due } = standing.workload;
  const by = (score: (item: number) => number): number[] => {
    const scores = range(core.size).map(score);
    return range(core.size)
      .sort((a, b) => scores[b] - scores[a])
      .slice(0, MOST);
  };
  const [shares = new Float64Array(core.size)] = standing.shares();
  const endOf = (item: number): number => Number(release[item] + length[item]);
  if (standing.lateness > 0) {
    const worst = bestBy(range(core.size), (item) =>
      Number(standing.best.start[item] + length[item] - due[item]),
    );
    const middle = Number(release[worst] + due[worst]) / 2;
    const distance = (item: number): number => Math.abs(Number(release[item] + due[item]) / 2 - middle);
    return [
      by((item) => -Math.max(middle - Number(release[item]), Number(due[item]) - middle)),
      by(
        (item) =>
          (shares[item] * Number(length[item])) / (Number(due[item] - release[item]) + distance(item)),
      ),
      // Large and short of time, wherever they are.
      by((item) => totalShare(core, item) / Number(due[item] - release[item])),
    ];
  }
  return [
    by(endOf),
    ...standing
      .shares()
      .slice(0, MEASURES_TRIED)
      .map((own, at) => {
        const from = Number(standing.measures[at].from);
        return by((item) => own[item] * (endOf(item) - Math.max(from, Number(release[item]))));
      }),
    by((item) => (shares[item] * Number(length[item])) / (1 + Number(standing.toReach - release[item]))),
  ];
}

export function* searchAndRuleOut(standing: MakespanBracket, items: readonly number[]): Task<true> {
  const last = yield* search(standing, items);
  if (last !== undefined)
    standing.ruleOut(
      last,
      `a complete search finds no way for ${count(items.length, 'request')} to meet their deadlines`,
    );
  return true;
}

/** Takes ever more of each ranking, for as long as the search finishes. Each round allows more work. */
export function* boundBySubsets(standing: MakespanBracket): Task {
  const { size } = standing.workload.core;
  const finished = new Set<string>();
  for (let allowance = FIRST_ALLOWANCE; size > FEWEST; allowance *= 2) {
    yield 1000 * size + allowance / 10;
    for (const ranking of rankingsOf(standing)) {
      for (let taken = FEWEST; taken < Math.min(size, MOST + 1); taken += 1 + (taken >> 3)) {
        const items = ranking.slice(0, taken).sort((a, b) => a - b);
        if (finished.has(items.join())) continue;
        if (!(yield* within(allowance, searchAndRuleOut(standing, items)))) break;
        finished.add(items.join());
      }
    }
  }
}
