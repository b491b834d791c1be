// Backtracking with forward checking. It decides whether a number of servers is enough, and gives a coloring or a
// search tree that `check` can verify. The next group to place is the one with the fewest servers left for its weight,
// which grows with its failures (the dom/wdeg rule).
import { range } from '../../model/arrays.js';
import { requestPositions } from '../../model/core.js';
import type { Certificate, Forced } from '../../model/evidence.js';
import type { Stretch } from '../stretch.js';
import type { LowerBound } from '../lower-bound.js';
import { during, type Task } from '../task.js';
import { PartialColoring } from './partial-coloring.js';
import { forcedGroups } from './groups.js';

/** Past these, a stretch is left to the other parts. A cell is an item or a row on one server. */
const MOST_CELLS = 1e7;
const MOST_ITEMS = 30_000;
/** Past these, a tree is too large to keep: the checker's work grows with the rows that the search visits. */
const MOST_TREE_NODES = 200_000;
const MOST_TREE_WORK = 3e7;
const WORK_BETWEEN_YIELDS = 2e4;
const WEIGHT_OF_A_FAILURE = 0.1;
/** Restarts bring the groups that fail most to the top. They come ever later, so the search stays complete. */
const FAILURES_TO_FIRST_RESTART = 100;
const RESTART_GROWTH = 1.5;

/** A coloring, or, if there is none, the weight that each group reached. */
type Decision = { colors: Int32Array } | { weights: Float64Array };

/** Problem 2's question: whether `servers` are enough. */
export function* decide(stretch: Stretch, servers: number): Task<Decision> {
  // Charged in advance, so that an easy instance is closed by the other parts before this is built.
  yield 4000 * stretch.core.size;
  const coloring = new PartialColoring(stretch, servers, { countsWaste: true });
  const { groups, path } = coloring;
  const weights = Float64Array.from(groups, ({ size }, at) => (coloring.fits(at, 0) ? 1 + size : Infinity));
  if (weights.includes(Infinity)) return { weights };
  // Contraction helps no other part, so the more it merges the less this search is charged for its work.
  const contraction = groups.length / stretch.core.size;
  let failures = 0;
  let restartAt = FAILURES_TO_FIRST_RESTART;
  for (;;) {
    const group = coloring.mostConstrained(weights);
    if (group < 0) return { colors: coloring.colors() };
    let server = 0;
    while (server < servers && !coloring.allows(group, server)) server++;
    const isPlaced = server < servers && coloring.place(group, server);
    if (!isPlaced) {
      if (path.length === 0) return { weights };
      weights[group] += WEIGHT_OF_A_FAILURE;
      coloring.refute();
      failures++;
      if (failures >= restartAt && path.length > 0) {
        restartAt = RESTART_GROWTH * failures;
        while (path.length > 0) coloring.undo();
      }
    }
    coloring.work += 20 + weights.length;
    if (coloring.work > WORK_BETWEEN_YIELDS) {
      yield 3 * coloring.work * contraction * contraction;
      coloring.work = 0;
    }
  }
}

/**
 * Rules out `servers` once more, with nothing that a checker would have to take on trust: no restarts, no twins and no
 * count of waste. `weights` are those that `decide` reached. Undefined if the tree grows too large.
 */
export function* searchTree(
  stretch: Stretch,
  servers: number,
  weights: Float64Array,
): Task<Certificate | undefined> {
  const { core } = stretch;
  const coloring = new PartialColoring(stretch, servers, { countsWaste: false });
  const tree: number[] = [];
  const path: { group: number; untried: number[] }[] = [];
  let charged = 0;
  do {
    const group = coloring.mostConstrained(weights);
    if (group < 0) return undefined;
    tree.push(coloring.groups[group].items[0]);
    coloring.work += weights.length;
    if (tree.length > MOST_TREE_NODES || coloring.work > MOST_TREE_WORK) return undefined;
    const choices = range(Math.min(servers, coloring.serversUsed + 1));
    path.push({ group, untried: choices.filter((server) => coloring.fits(group, server)) });
    // Goes back to the last step that has a server left to try, and takes that.
    for (; path.length > 0; path.pop()) {
      const step = path[path.length - 1];
      if (coloring.isPlaced(step.group)) coloring.undo();
      const server = step.untried.shift();
      if (server === undefined) continue;
      coloring.place(step.group, server);
      break;
    }
    if (coloring.work > charged + WORK_BETWEEN_YIELDS) {
      yield coloring.work - charged;
      charged = coloring.work;
    }
  } while (path.length > 0);
  const forced: Forced[] = [];
  forcedGroups(core, servers, (step) => forced.push(step));
  const requests = requestPositions(core, range(core.size));
  return { kind: 'search-tree', bound: servers + 1, requests, forced, tree: requestPositions(core, tree) };
}

/**
 * Decides the number of servers that `target` names, again and again, and moves the bracket by each answer. A "no"
 * with no certificate stays in reserve for `wait`, in which other parts may find one.
 */
export function* backtrack(stretch: Stretch, lower: LowerBound, target: () => number, wait = 0): Task {
  const { core, rows } = stretch;
  while (lower.isOpen(stretch.upper)) {
    const servers = target();
    if (core.size > MOST_ITEMS || servers * Math.max(core.size, rows.count) > MOST_CELLS) return;
    const isWanted = (): boolean => target() === servers;
    const answer = yield* during(isWanted, decide(stretch, servers));
    if (!answer) continue;
    if ('colors' in answer) {
      stretch.offer(answer.colors);
      continue;
    }
    const uncertified = { kind: 'exhausted-search', bound: servers + 1, by: 'backtracking' } as const;
    lower.keepInReserve(uncertified);
    const certificate = yield* during(isWanted, searchTree(stretch, servers, answer.weights));
    if (!certificate && isWanted()) yield wait;
    lower.raise(certificate ?? uncertified);
  }
}
