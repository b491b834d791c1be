import { type Bound, asymptoticRatio } from '../ratio-bounds/bound.js';
import type { Facts } from '../ratio-bounds/facts.js';
import type { Span } from '../statistics/span.js';

/** Rounded outward, so that the printed bracket holds the true one. */
export function showInterval({ lower, upper }: Span, digits: number): string {
  const scale = 10 ** digits;
  const [low, high] = [Math.floor(lower * scale + 1e-9), Math.ceil(upper * scale - 1e-9)];
  return `[${(low / scale).toFixed(digits)}, ${(high / scale).toFixed(digits)}]`;
}

/** A number where it is known, and otherwise its bracket. */
export function showSpan(span: Span, digits = 0): string {
  return span.lower === span.upper ? span.lower.toFixed(digits) : showInterval(span, digits);
}

/** From the lowest of some values to the highest, each as its own table shows it. */
export function showRange([low, high]: readonly [Span, Span], digits: number): string {
  const ends = (span: Span): string[] => showSpan(span, digits).match(/[-\d.]+/g)!;
  return low === high ? showSpan(low, digits) : [...new Set([ends(low)[0], ends(high).at(-1)])].join(' to ');
}

/** A bound above this says nothing of an instance, and its digits would only distract. */
export const LARGEST_BOUND_SHOWN = 100;

/** A proven bound on a ratio, rounded up. */
export function showRatio(ratio: number): string {
  if (ratio > LARGEST_BOUND_SHOWN) return `over ${LARGEST_BOUND_SHOWN}`;
  return `${ratio < 10 ? Math.ceil(1000 * ratio - 1e-6) / 1000 : Math.ceil(10 * ratio - 1e-9) / 10}`;
}

export function showChance(p: number): string {
  return p < 0.001 ? '<0.001' : p.toFixed(3);
}

/** The bounds that apply to some runs, each with its ratio or the range of its ratios. */
export function showBounds(cases: readonly { bound?: Bound; facts?: Facts }[], withCase = false): string {
  const ratios = new Map<string, Set<number>>();
  for (const { bound, facts } of cases) {
    if (!bound || !facts) continue;
    const ratio = asymptoticRatio(bound, facts);
    const source = withCase && bound.case ? `${bound.label}, ${bound.case}` : bound.label;
    const label = ratio === undefined ? `${bound.formula} (${source})` : source;
    const known = ratios.get(label) ?? new Set();
    ratios.set(label, ratio === undefined ? known : known.add(ratio));
  }
  const shown = [...ratios].map(([label, values]) => {
    const sorted = [...values].sort((a, b) => a - b).map(showRatio);
    return sorted.length === 0
      ? label
      : `${[...new Set([sorted[0], sorted.at(-1)])].join(' to ')} (${label})`;
  });
  return shown.join('; ') || '-';
}
