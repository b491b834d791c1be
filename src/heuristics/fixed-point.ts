import { toRational, type Exact } from '../model/exact-number.js';
import { divide, floor, ceil, integer, type Rational } from '../model/rational.js';

/**
 * Whole units for one resource, chosen before any request is seen. The unit is a power of ten that gives the capacity
 * about twelve digits, so ordinary decimals are exact and sums never drift.
 */
export class FixedPoint {
  /** The capacity in units, rounded down. */
  readonly capacity: number;
  /** 1 if the last call of `units` had to round, else 0. */
  lastError = 0;
  private readonly unit: Rational;
  /** Units in 1, or NaN where a float cannot hold that exactly. */
  private readonly scale: number;

  constructor(capacity: Exact) {
    const { num, den } = toRational(capacity);
    const power = 11 - (num.toString().length - den.toString().length);
    const ten = 10n ** BigInt(Math.abs(power));
    this.unit = power >= 0 ? { num: 1n, den: ten } : integer(ten);
    this.scale = power >= 0 && power <= 22 ? Number(`1e${power}`) : NaN;
    this.capacity = this.units(capacity);
  }

  /** The amount in units, rounded down. */
  units(amount: Exact): number {
    if (typeof amount === 'number') {
      const scaled = amount * this.scale;
      const nearest = Math.round(scaled);
      this.lastError = nearest / this.scale === amount ? 0 : 1;
      if (this.lastError === 0) return nearest;
      // The product is off by less than 0.01, which cannot carry it over a whole number from here.
      if (Math.abs(scaled - nearest) > 0.01) return Math.floor(scaled);
    }
    const exact = divide(toRational(amount), this.unit);
    this.lastError = Number(ceil(exact) - floor(exact));
    return Number(floor(exact));
  }
}
