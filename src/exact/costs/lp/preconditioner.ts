// A rough inverse of the smoothed dual's curvature. Without it, the ascent stalls on long instances.
import { totalShare } from '../../../model/core.js';
import type { SmoothedDual } from './smoothed-dual.js';

/** The curvature at an instant where no period opens or ends, and for each one that does. */
const AT_ANY_INSTANT = 0.4;
const PER_PERIOD = 0.4;
/** The weight of the step along the flat directions. */
const FLAT_WEIGHT = 0.7;

/** For a clique: the same, and the weight of the step in its own credit. */
const CLIQUE_FLAT_WEIGHT = 0.4;
const CLIQUE_WEIGHT = 0.3;

export class Preconditioner {
  /** By item: its part of a full server, on average over its resources. */
  readonly shares: Float64Array;
  /** By instant. */
  private readonly flat: Float64Array;
  private readonly right: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(private readonly dual: SmoothedDual) {
    const { core, instants } = dual.model.horizon;
    this.shares = new Float64Array(core.size).map((_, item) => totalShare(core, item) / core.width);
    this.flat = new Float64Array(instants.length);
    this.right = new Float64Array(instants.length);
    this.diagonal = new Float64Array(instants.length);
  }

  apply(gradient: Float64Array, step: Float64Array): void {
    step.set(gradient);
    this.solveSlices(gradient, step);
    this.addFlatSteps(gradient, step);
  }

  /**
   * A period pays for its slices the difference of two running totals, at its start and its end. In those totals the
   * curvature is nearly tridiagonal, and this solves that system by elimination.
   */
  private solveSlices(gradient: Float64Array, step: Float64Array): void {
    const { right, diagonal } = this;
    const { opened, flow, stiffness } = this.dual;
    const items = this.shares.length;
    const slices = right.length - 1;
    for (let instant = 0; instant <= slices; instant++)
      diagonal[instant] = AT_ANY_INSTANT + PER_PERIOD * (opened[instant] + flow[instant]);
    right[0] = 0;
    for (let slice = 0; slice < slices; slice++) {
      diagonal[slice] += stiffness[slice];
      right[slice] -= gradient[items + slice];
      const factor = stiffness[slice] / diagonal[slice];
      diagonal[slice + 1] += stiffness[slice] * (1 - factor);
      right[slice + 1] = gradient[items + slice] + factor * right[slice];
    }
    let later = right[slices] / diagonal[slices];
    for (let slice = slices - 1; slice >= 0; slice--) {
      const total = (right[slice] + stiffness[slice] * later) / diagonal[slice];
      step[items + slice] = later - total;
      later = total;
    }
  }

  /**
   * To lower a row's credit, and raise the prices of its items by their shares of that, changes nothing for a full
   * server. The dual is nearly flat in those directions, so they get a long step of their own.
   */
  private addFlatSteps(gradient: Float64Array, step: Float64Array): void {
    const { shares, flat } = this;
    const { stiffness, rows, model } = this.dual;
    const { from, to } = model.horizon;
    const items = shares.length;
    flat.fill(0);
    for (let item = 0; item < items; item++) {
      flat[from[item]] += shares[item] * gradient[item];
      flat[to[item]] -= shares[item] * gradient[item];
    }
    let row = 0;
    let ofPresent = 0;
    let total = 0;
    for (; row < flat.length - 1; row++) {
      ofPresent += flat[row];
      flat[row] = total;
      const length = (FLAT_WEIGHT * (ofPresent - gradient[items + row])) / (1 + stiffness[row]);
      step[items + row] -= length;
      total += length;
    }
    flat[row] = total;
    for (let item = 0; item < items; item++) step[item] += shares[item] * (flat[to[item]] - flat[from[item]]);

    for (const clique of rows.cliques) {
      let slope = -gradient[items + row];
      for (const item of clique.items) slope += shares[item] * gradient[item];
      const length = (CLIQUE_FLAT_WEIGHT * slope) / (1 + stiffness[row]);
      for (const item of clique.items) step[item] += shares[item] * length;
      step[items + row] = (CLIQUE_WEIGHT * gradient[items + row]) / (1 + stiffness[row]) - length;
      row++;
    }
  }
}
