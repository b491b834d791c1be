import { lowestBit } from '../../model/arrays.js';
import type { Rows } from '../../model/cliques.js';
import { fitsExactly, type Core } from '../../model/core.js';
import { NO_SERVER } from '../load/room-tree.js';
import { LoadProfiles } from './load-profiles.js';

/** A set of the servers of a batch is one integer, with a bit for each. */
export const BATCH_SIZE = 32;
export const ALL_SERVERS = ~0;

/** 32 servers that take items in any order of time. Their test of whether an item fits is exact. */
export class ServerBatch {
  private readonly loads: LoadProfiles;
  /** By server in use. */
  private readonly itemsOn: number[][] = [];

  constructor(
    private readonly core: Core,
    private readonly rows: Rows,
  ) {
    this.loads = new LoadProfiles(BATCH_SIZE, rows.count);
  }

  /** Puts an item on the lowest of a set of servers that it fits. Returns that server, or `NO_SERVER`. */
  take(item: number, candidates: number): number {
    const { width, amount } = this.core;
    const { from, to } = this.rows;
    // `rest & (rest - 1)` is the set without its lowest server.
    for (let rest = candidates; rest !== 0; rest &= rest - 1) {
      const server = lowestBit(rest);
      if (server === this.itemsOn.length) this.itemsOn.push([]);
      else if (!this.fits(server, item)) continue;
      for (let cell = item * width; cell < (item + 1) * width; cell++)
        this.loads.add(server, from[cell], to[cell], amount[cell]);
      this.itemsOn[server].push(item);
      return server;
    }
    return NO_SERVER;
  }

  private fits(server: number, item: number): boolean {
    const { width, rounding } = this.core;
    for (let slot = 0; slot < width; slot++) if (this.overflows(server, item * width + slot, 0)) return false;
    if (rounding === 0) return true;
    // Each amount may be rounded down by one unit.
    const doubt = this.itemsOn[server].length + 1;
    for (let slot = 0; slot < width; slot++) {
      const isInDoubt = this.overflows(server, item * width + slot, doubt);
      if (isInDoubt && !this.fitsUnrounded(server, item, slot)) return false;
    }
    return true;
  }

  private overflows(server: number, cell: number, margin: number): boolean {
    const { capacity, resource, amount } = this.core;
    const mostLoad = capacity[resource[cell]] - amount[cell] - margin;
    return this.loads.exceeds(server, this.rows.from[cell], this.rows.to[cell], mostLoad);
  }

  private fitsUnrounded(server: number, item: number, slot: number): boolean {
    const { core, rows } = this;
    const from = (other: number): number => rows.from[other * core.width + slot];
    const to = (other: number): number => rows.to[other * core.width + slot];
    const sharing = this.itemsOn[server].filter((other) => from(other) < to(item) && from(item) < to(other));
    sharing.push(item);
    // The load rises only in a row where an item begins.
    for (const row of new Set(sharing.map((other) => Math.max(from(item), from(other))))) {
      const active = sharing.filter((other) => from(other) <= row && row < to(other));
      if (!fitsExactly(core, active, core.resource[item * core.width + slot])) return false;
    }
    return true;
  }
}
