// The beta distribution, which gives both the confidence intervals and the binomial tail of the sign test.

const TOLERANCE = 1e-13;
const QUANTILE_TOLERANCE = 1e-9;
const MOST_TERMS = 10_000;

/** By Stirling's series, after shifting the argument to where that is exact to a float. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * x * x)) / (x * x)) / (x * x)) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** The chance that Beta(a, b) is at most x, by the continued fraction 26.5.8 of Abramowitz and Stegun. */
export function betaChance(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  // The fraction converges quickly only below the mean.
  if (x > (a + 1) / (a + b + 2)) return 1 - betaChance(1 - x, b, a);
  // Lentz's method: each term multiplies the fraction by the growth of its numerator over that of its denominator.
  let fraction = 1;
  let above = 1;
  let below = 0;
  for (let term = 1; term < MOST_TERMS; term++) {
    const m = term >> 1;
    const top = term % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m);
    const coefficient = (top * x) / ((a + term - 1) * (a + term));
    above = 1 + coefficient / above || Number.MIN_VALUE;
    below = 1 / (1 + coefficient * below || Number.MIN_VALUE);
    fraction *= above * below;
    if (Math.abs(above * below - 1) < TOLERANCE) break;
  }
  const logFront = logGamma(a + b) - logGamma(a) - logGamma(b) + a * Math.log(x) + b * Math.log1p(-x);
  return Math.exp(logFront) / (a * fraction);
}

/** The x at which `betaChance` reaches a chance, by bisection. */
export function betaQuantile(chance: number, a: number, b: number): number {
  let low = 0;
  let high = 1;
  while (high - low > QUANTILE_TOLERANCE) {
    const middle = (low + high) / 2;
    if (betaChance(middle, a, b) < chance) low = middle;
    else high = middle;
  }
  return high;
}
