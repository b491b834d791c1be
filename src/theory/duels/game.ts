import type { Algorithm } from '../../algorithms/algorithm.js';
import { colorChecked } from '../../algorithms/color.js';
import type { Instance, Problem } from '../../model/instance.js';

export interface Setting {
  readonly problem: Problem;
  readonly opt: number;
  readonly k: number;
  readonly h: number;
}

/** Builds an instance while it watches a rule, together with a coloring on `opt` servers. */
export interface Adversary {
  readonly name: string;
  readonly problems: readonly Problem[];
  /** Whether it announces true ends, and so also beats a rule that reads them. */
  readonly announcesEnds: boolean;
  /** The limits that it plays with, given those that were asked for. */
  limitsFor(opt: number, asked: { k?: number; h?: number }): { k: number; h: number };
  /** The colors that it forces. */
  readonly formula: string;
  forces(setting: Setting): number;
  play(opponent: Opponent, setting: Setting): Promise<Instance>;
}

/** Thrown when a rule gives an earlier request another color than before. */
export class Escape extends Error {
  constructor(readonly instance: Instance) {
    super('the rule changed an earlier choice');
  }
}

/** An on-line rule as a black box: it is run on the whole game so far, and must repeat what it did before. */
export class Opponent {
  private settled: readonly number[] = [];

  constructor(
    private readonly algorithm: Algorithm,
    private readonly options: {
      readonly seed: number;
      readonly timeLimit: number;
      readonly onMove?: () => void;
    },
  ) {}

  /** The colors of requests that are listed in order of arrival, numbered from 1 in order of first use. */
  async colors(instance: Instance): Promise<number[]> {
    const { seed, timeLimit, onMove } = this.options;
    const { assignment } = await colorChecked(this.algorithm, instance, { seed, timeLimit });
    onMove?.();
    const numbers = new Map<number, number>();
    return assignment.map((color) => numbers.get(color) ?? numbers.set(color, numbers.size + 1).size);
  }

  /** The colors of the requests after the settled ones, as far as the first at which the adversary `stops`. */
  async reply(instance: Instance, stops: (color: number) => boolean): Promise<number[]> {
    const all = await this.colors(instance);
    const before = this.settled.length;
    if (this.settled.some((color, index) => all[index] !== color))
      throw new Escape({ ...instance, requests: instance.requests.slice(0, before) });
    const last = all.slice(before).findIndex(stops);
    this.settled = last < 0 ? all : all.slice(0, before + last + 1);
    return this.settled.slice(before);
  }
}
