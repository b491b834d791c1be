// The dual of the period LP, made smooth. Each maximum in the search for the richest period becomes a soft one, which
// at a temperature T is T log(exp(a / T) + exp(b / T)). A pass back through the graph then gives the dual's value, and
// a pass forward gives its gradient, as a flow of fractional periods. As T falls, both tend to the LP's optimum.
import type { PeriodModel, Rows } from './model.js';

/** The rows' limits are smoothed at this part of the temperature. They are many, and would lose most of the bound. */
const ROW_SHARPNESS = 10;
/** A difference of so many temperatures decides a maximum. */
const DECISIVE = 16;
const STEPS = 32;
const NO_FLOW = 1e-10;

// By a - b, from -DECISIVE to DECISIVE in steps: the weight of a in the soft maximum, and how far that is above b.
// The second is the exact integral of the first as it is interpolated, so that value and gradient agree.
const LAST_STEP = 2 * DECISIVE * STEPS;
const WEIGHT = new Float64Array(LAST_STEP + 2).fill(1, LAST_STEP);
const RISE = new Float64Array(LAST_STEP + 1);
for (let at = 1; at <= LAST_STEP; at++) {
  if (at < LAST_STEP) WEIGHT[at] = 1 / (1 + Math.exp(DECISIVE - at / STEPS));
  RISE[at] = RISE[at - 1] + (WEIGHT[at - 1] + WEIGHT[at]) / (2 * STEPS);
}

/** The soft maximum at temperature 1. The weight of `a` in it goes to `weights[place]`. */
function softMaximum(a: number, b: number, weights: Float32Array, place: number): number {
  const steps = (a - b + DECISIVE) * STEPS;
  if (!(steps > 0)) {
    weights[place] = 0;
    return b;
  }
  if (steps > LAST_STEP) {
    weights[place] = 1;
    return a;
  }
  const at = steps | 0;
  const past = steps - at;
  const weight = WEIGHT[at] + past * (WEIGHT[at + 1] - WEIGHT[at]);
  weights[place] = weight;
  return b + RISE[at] + past * (WEIGHT[at] + weight) * (0.5 / STEPS);
}

/**
 * A point of the dual has a price for each item, and then a credit for each row: what a period that counts in the row
 * gets back. All arrays hold what the last `evaluate` found.
 */
export class SmoothedDual {
  /** By node, in temperatures: the soft most that a period can still gain, less what it is charged up to its end. */
  readonly worth: Float64Array;
  /** By node: the periods that come there, and the part of them that takes the item. */
  readonly flow: Float32Array;
  readonly taking: Float32Array;
  /** By instant: the periods that open there. Those that end there are its node's flow. */
  readonly opened: Float64Array;
  /** By row: its count of periods, and how fast the count that its credit asks for changes with that credit. */
  counts = new Float64Array();
  stiffness = new Float64Array();
  /** By node: what is taken from the item's price there, since a clique's credit was had before. */
  forfeits = new Float64Array();
  /** By item: its price with the credits of its cliques. */
  readonly fullPrices: Float64Array;
  rows!: Rows;
  private logSpread = new Float64Array();
  private surplusWeight = new Float32Array();

  constructor(readonly model: PeriodModel) {
    const { graph, horizon } = model;
    this.worth = new Float64Array(graph.nodes);
    this.flow = new Float32Array(graph.nodes);
    this.taking = new Float32Array(graph.nodes);
    this.opened = new Float64Array(horizon.instants.length);
    this.fullPrices = new Float64Array(horizon.core.size);
  }

  /** Nominal nanoseconds for one `evaluate`. */
  get work(): number {
    const joins = this.rows.cliques.reduce((total, { joining }) => total + joining.length, 0);
    return 1000 + 10 * this.model.graph.nodes + 4 * joins + 60 * this.counts.length;
  }

  setRows(rows: Rows): void {
    const { least, most, cliques } = rows;
    this.rows = rows;
    this.counts = new Float64Array(least.length);
    this.stiffness = new Float64Array(least.length);
    this.surplusWeight = new Float32Array(least.length);
    this.logSpread = Float64Array.from(least, (own, row) => Math.log(Math.max(1, most[row] - own)));
    if (cliques.length > 0 && this.forfeits.length === 0) this.forfeits = new Float64Array(this.worth.length);
  }

  /** Returns the dual's value, which is below the bound that the point proves. */
  evaluate(point: Float64Array, temperature: number, gradient: Float64Array): number {
    const items = this.fullPrices.length;
    const { lengths } = this.model;
    const { worth } = this;
    const scale = 1 / temperature;
    worth[0] = 0;
    for (let slice = 0; slice < lengths.length; slice++)
      worth[slice + 1] = worth[slice] - (lengths[slice] - point[items + slice]) * scale;
    this.spreadCredits(point, scale);
    let value = -this.sweepBack(this.model.opening * scale);
    for (let item = 0; item < items; item++) value += point[item] * scale;
    // An item's place in the gradient first holds the periods that take it.
    this.sweepForward(gradient);
    this.count(gradient);
    for (let item = 0; item < items; item++) gradient[item] = 1 - gradient[item];
    value += this.valueOfRows(point, scale, gradient);
    return temperature * value;
  }

  /** Sets `fullPrices` and `forfeits`, multiplied by `scale`. */
  spreadCredits(point: Float64Array, scale: number): void {
    const { fullPrices, forfeits } = this;
    let at = fullPrices.length + this.model.lengths.length;
    for (let item = 0; item < fullPrices.length; item++) fullPrices[item] = point[item] * scale;
    forfeits.fill(0);
    for (const { items, joining } of this.rows.cliques) {
      const credit = point[at++] * scale;
      for (let index = 0; index < items.length; index++) fullPrices[items[index]] += credit;
      for (let index = 0; index < joining.length; index++) forfeits[joining[index]] += credit;
    }
  }

  /** Returns the sum, over the items, of the soft most that a period which opens with it gains. */
  private sweepBack(opening: number): number {
    const { worth, taking, fullPrices, forfeits } = this;
    const { arcs, firstNode, unopened } = this.model.graph;
    const { from } = this.model.horizon;
    const hasCliques = this.rows.cliques.length > 0;
    let gains = 0;
    for (let item = fullPrices.length - 1; item >= 0; item--) {
      const price = fullPrices[item];
      const opener = firstNode[item];
      worth[unopened] = worth[from[item]] + opening;
      for (let node = firstNode[item + 1] - 1; node >= opener; node--) {
        const ifTaken = worth[arcs[2 * node]] + (hasCliques ? price - forfeits[node] : price);
        worth[node] = softMaximum(ifTaken, worth[arcs[2 * node + 1]], taking, node);
      }
      gains += worth[opener] - worth[unopened];
    }
    return gains;
  }

  /** Sets `covered`, by item, to the periods that take it. */
  private sweepForward(covered: Float64Array): void {
    const { flow, taking, opened } = this;
    const { arcs, firstNode } = this.model.graph;
    const { from } = this.model.horizon;
    flow.fill(0);
    opened.fill(0);
    for (let item = 0; item < from.length; item++) {
      const opener = firstNode[item];
      flow[opener] = 1;
      opened[from[item]] += taking[opener];
      let total = 0;
      for (let node = opener, end = firstNode[item + 1]; node < end; node++) {
        const arriving = flow[node];
        if (arriving < NO_FLOW) continue;
        const taken = arriving * taking[node];
        total += taken;
        flow[arcs[2 * node]] += taken;
        flow[arcs[2 * node + 1]] += arriving - taken;
      }
      covered[item] = total;
    }
  }

  private count(covered: Float64Array): void {
    const { flow, taking, opened, counts } = this;
    let row = 0;
    for (let busy = 0; row < this.model.lengths.length; row++) {
      busy += opened[row] - flow[row];
      counts[row] = busy;
    }
    for (const { items, joining } of this.rows.cliques) {
      let count = 0;
      for (let index = 0; index < items.length; index++) count += covered[items[index]];
      for (let index = 0; index < joining.length; index++)
        count -= flow[joining[index]] * taking[joining[index]];
      counts[row++] = count;
    }
  }

  /** A credit is worth the least count of its row, and one below zero the most. */
  private valueOfRows(point: Float64Array, scale: number, gradient: Float64Array): number {
    const { counts, stiffness, surplusWeight, logSpread } = this;
    const { least, most } = this.rows;
    const items = this.fullPrices.length;
    let value = 0;
    for (let row = 0; row < counts.length; row++) {
      const credit = point[items + row] * scale;
      const spread = Math.max(0, most[row] - least[row]);
      const debt = softMaximum(-credit * ROW_SHARPNESS - logSpread[row], 0, surplusWeight, row);
      const surplus = spread * surplusWeight[row];
      value += least[row] * credit - (spread * debt) / ROW_SHARPNESS;
      gradient[items + row] = least[row] + surplus - counts[row];
      stiffness[row] = ROW_SHARPNESS * surplus * (1 - surplusWeight[row]);
    }
    return value;
  }
}
