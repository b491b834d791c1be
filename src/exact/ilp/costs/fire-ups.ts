// The model for fire-ups: y_s says that server s is used, and w_t_s that it is switched on as slice t begins.
import { groupBy, largest, range, sum } from '../../../model/arrays.js';
import type { Core } from '../../../model/core.js';
import { periodsOfServer } from '../../../model/costs.js';
import { add, compareRationals, divide, floor, integer, multiply } from '../../../model/rational.js';
import type { Rational } from '../../../model/rational.js';
import { SAFE_CAPACITY, serverVariables, useInOrder, type Cover } from '../model.js';
import { Program, times } from '../program.js';
import { addOnOff, ENTRIES_OF_A_ROW, entriesPerServer } from './on-off.js';
import type { Charge, Part, Round } from './part.js';
import { Slices } from './slices.js';

/** Whole prices of a server and of a fire-up. */
interface Prices {
  readonly server: number;
  readonly fireUp: number;
}

/**
 * Small whole prices that rank colorings as 1 and `gamma` do. Two colorings tie where gamma is their difference in
 * servers over their difference in fire-ups. This descends the Stern-Brocot tree until no such fraction is left
 * between gamma and the ratio of the prices.
 */
function wholePrices(gamma: Rational, mostServers: number, mostFireUps: number): Prices {
  let below = { server: 1, fireUp: 0 };
  let above = { server: 0, fireUp: 1 };
  if (gamma.num === 0n) return below;
  for (;;) {
    const between = { server: below.server + above.server, fireUp: below.fireUp + above.fireUp };
    const side = compareRationals(gamma, { num: BigInt(between.fireUp), den: BigInt(between.server) });
    if (side === 0 || between.fireUp > mostServers || between.server > mostFireUps) return between;
    if (side > 0) below = between;
    else above = between;
  }
}

/** The whole instance is one part, since its stretches share the servers. */
export class FireUps implements Part {
  readonly firstItem = 0;
  readonly canDismiss = false;
  readonly floor: Rational;
  private readonly slices: Slices;
  /** The slices at which a request starts. */
  private readonly starts: ReadonlySet<number>;
  private readonly fewestServers: number;

  constructor(
    readonly core: Core,
    private readonly gamma: Rational,
  ) {
    this.slices = new Slices(core);
    this.starts = new Set(this.slices.from);
    this.fewestServers = largest(this.slices.need);
    this.floor = this.cost(this.fewestServers, this.fewestServers);
  }

  private cost(servers: number, fireUps: number): Rational {
    return add(integer(servers), multiply(this.gamma, integer(fireUps)));
  }

  costOf(colors: Int32Array): Rational {
    const servers = [...groupBy(range(this.core.size), (item) => colors[item]).values()];
    return this.cost(
      servers.length,
      servers.flatMap((members) => periodsOfServer(this.core, members)).length,
    );
  }

  /** Each server is fired up at least once. And some optimum uses only the most servers that it has on at once. */
  serversFor(best: Int32Array): number {
    const affordable = Number(floor(divide(this.costOf(best), this.cost(1, 1))));
    return Math.max(new Set(best).size, Math.min(affordable, largest(this.slices.active)));
  }

  entries(best: Int32Array): number {
    const { slices, isModelled } = this;
    // The rows idle, use and fire.
    const own = slices.active.map((active, slice) => (isModelled(slice) ? active + 3 * ENTRIES_OF_A_ROW : 0));
    return this.serversFor(best) * (entriesPerServer(slices, isModelled) + sum(own));
  }

  /** A server is switched on only as a request starts, so only the slices on both sides of a start count. */
  private readonly isModelled = (slice: number): boolean =>
    this.starts.has(slice) || this.starts.has(slice + 1);

  private addTo(program: Program, servers: number, covers: readonly Cover[], finest: number) {
    const { slices, starts, isModelled } = this;
    const y = serverVariables(program, servers);
    useInOrder(program, y);
    const { placement, on } = addOnOff(program, slices, { servers, covers, finest, isModelled });

    const fireUpsOf: number[][] = y.map(() => []);
    for (const [slice, members] of slices.members()) {
      for (const [server, u] of on[slice].entries()) {
        const place = `${slice + 1}_${server + 1}`;
        // Otherwise an idle server could stay on, and save a fire-up.
        program.imply(`idle_${place}`, u, placement.onServer(members, server));
        if (!starts.has(slice)) continue;
        program.imply(`use_${place}`, u, [y[server]]);
        const w = program.variable(`w_${place}`);
        const wasOn = on[slice - 1]?.[server];
        program.imply(`fire_${place}`, u, wasOn === undefined ? [w] : [w, wasOn]);
        fireUpsOf[server].push(w);
      }
    }
    for (const [server, own] of fireUpsOf.entries()) program.imply(`first_${server + 1}`, y[server], own);
    return { placement, y, w: fireUpsOf.flat() };
  }

  write(program: Program, best: Int32Array, covers: readonly Cover[], finest: number): Charge[] {
    const { y, w } = this.addTo(program, this.serversFor(best), covers, finest);
    return [...y.map((used): Charge => [used, integer(1)]), ...w.map((fired): Charge => [fired, this.gamma])];
  }

  round(best: Int32Array, covers: readonly Cover[]): Round {
    const mostServers = this.serversFor(best);
    const prices = wholePrices(this.gamma, mostServers, this.core.size);
    const program = new Program();
    const { placement, y, w } = this.addTo(program, mostServers, covers, SAFE_CAPACITY);
    const model = program.minimize('cost', [...times(prices.server, y), ...times(prices.fireUp, w)]);

    // The least cost of any numbers of servers and fire-ups that reach the objective, or if none do, more than all.
    const costAtLeast = (objective: number): Rational => {
      let least = this.cost(mostServers + 1, this.core.size);
      for (let servers = this.fewestServers; servers <= mostServers; servers++) {
        const missing = objective - prices.server * servers;
        const fireUps = missing > 0 ? Math.max(servers, Math.ceil(missing / prices.fireUp)) : servers;
        if (fireUps > this.core.size) continue;
        const cost = this.cost(servers, fireUps);
        if (compareRationals(cost, least) < 0) least = cost;
      }
      return least;
    };
    return { model, placement, costAtLeast };
  }
}
