import type { Bound } from '../theory/bounds.js';
import type { Facts } from '../theory/facts.js';
import { asymptoticRatio, type Span } from '../theory/verdict.js';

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

export function showRatio(ratio: number): string {
  return `${Number(ratio.toFixed(3))}`;
}

/** The bounds that apply to some runs, each with its ratio or the range of its ratios. */
export function showBounds(cases: readonly { bound?: Bound; facts?: Facts }[]): string {
  const ratios = new Map<string, Set<number>>();
  for (const { bound, facts } of cases) {
    if (!bound || !facts) continue;
    const ratio = asymptoticRatio(bound, facts);
    const label = ratio === undefined ? `${bound.formula} (${bound.label})` : bound.label;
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
