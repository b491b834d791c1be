// What backtracking places: groups of items that must share a server.
import { groupBy, range, sum } from '../../model/arrays.js';
import { usersByResource } from '../../model/cliques.js';
import type { Core } from '../../model/core.js';
import { amountIn, demandKey, requestPositions, totalShare } from '../../model/core.js';
import type { Forced } from '../../model/evidence.js';
import { sweep } from '../../model/timeline.js';
import type { Stretch } from '../stretch.js';

/** Items that are placed together, with what they hold in every row. */
export interface ItemGroup {
  readonly items: readonly number[];
  /** Three numbers for each span of rows: its first row, its last row plus one, and the amount held. No two overlap. */
  readonly spans: Float64Array;
  /** The sum of its shares of a server. */
  readonly size: number;
  /** The groups, itself included, that could take its place in any coloring. */
  twins: readonly number[];
  /** The groups that overlap it in time, once they are known. */
  neighbors?: Int32Array;
}

function spansOf({ core, rows }: Stretch, items: readonly number[]): Float64Array {
  const changes: { row: number; amount: number; cells: number }[] = [];
  for (const item of items) {
    for (let cell = item * core.width; cell < (item + 1) * core.width; cell++) {
      if (rows.from[cell] >= rows.to[cell]) continue;
      changes.push({ row: rows.from[cell], amount: core.amount[cell], cells: 1 });
      changes.push({ row: rows.to[cell], amount: -core.amount[cell], cells: -1 });
    }
  }
  changes.sort((a, b) => a.row - b.row);
  const spans: number[] = [];
  let amount = 0;
  let cells = 0;
  for (const [index, change] of changes.entries()) {
    amount += change.amount;
    cells += change.cells;
    if (cells === 0) continue;
    const from = change.row;
    const to = changes[index + 1].row;
    if (from === to) continue;
    const continuesLast =
      spans.at(-2) === from && spans.at(-1) === amount && rows.resource[from - 1] === rows.resource[from];
    // Equal rounded amounts may differ in truth, so their rows stay apart.
    if (continuesLast && !core.rounding) spans[spans.length - 2] = to;
    else spans.push(from, to, amount);
  }
  return Float64Array.from(spans);
}

/** Rows between two ends of spans are alike. Renumbers the spans to keep one of each run, and returns the rows kept. */
function dropRepeatedRows(groups: readonly ItemGroup[]): number[] {
  const ends = new Set<number>();
  for (const { spans } of groups)
    for (let span = 0; span < spans.length; span += 3) ends.add(spans[span]).add(spans[span + 1]);
  const kept = [...ends].sort((a, b) => a - b);
  const rank = new Map(kept.map((row, index) => [row, index]));
  for (const { spans } of groups)
    for (let at = 0; at < spans.length; at++) if (at % 3 < 2) spans[at] = rank.get(spans[at])!;
  return kept.slice(0, -1);
}

/** The groups for a number of servers. Their spans count in `rows`, which lists rows of the stretch. */
export function itemGroupsOf(stretch: Stretch, servers: number): { groups: ItemGroup[]; rows: number[] } {
  const { core } = stretch;
  const groups: ItemGroup[] = forcedGroups(core, servers).map((items, index) => ({
    items,
    spans: spansOf(stretch, items),
    size: sum(items.map((item) => totalShare(core, item))),
    twins: [index],
  }));
  const singles = range(groups.length).filter((group) => groups[group].items.length === 1);
  const keyOf = (group: number): string => `${demandKey(core, groups[group].items[0])}${groups[group].spans}`;
  for (const twins of groupBy(singles, keyOf).values()) for (const twin of twins) groups[twin].twins = twins;
  return { groups, rows: dropRepeatedRows(groups) };
}

/**
 * Items that share a server in every coloring with so many servers. An item that is larger than all the room left at
 * the previous maximal clique must take the place of one that has ended since. If those all share a server, it joins
 * them. This turns Theorem 2.2's instances back into graphs. `onForced` gets each such step, for a certificate.
 */
export function forcedGroups(core: Core, servers: number, onForced?: (step: Forced) => void): number[][] {
  // Union-find, with path halving.
  const parent = range(core.size);
  const find = (item: number): number => {
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  };
  for (const [resource, users] of usersByResource(core)) {
    let load = 0;
    let lastEntered = 0;
    let lastAtPeak = 0;
    let roomAtPeak = Infinity;
    let ended: number[] = [];
    sweep(core, users, {
      enter(item) {
        const amount = amountIn(core, item, resource);
        load += amount;
        lastEntered = item;
        const isForced = amount > roomAtPeak && ended.every((other) => find(other) === find(ended[0]));
        if (!isForced) return;
        parent[find(item)] = find(ended[0]);
        const [request, atStartOf] = requestPositions(core, [item, lastAtPeak]);
        onForced?.({ request, resource: core.resourceName[resource], atStartOf });
      },
      peak() {
        roomAtPeak = servers * core.capacity[resource] - load;
        lastAtPeak = lastEntered;
        ended = [];
      },
      leave(item) {
        load -= amountIn(core, item, resource);
        ended.push(item);
      },
    });
  }
  return [...groupBy(range(core.size), find).values()];
}
