// The colors that tell the categories of a timeline's requests apart.
import { groupBy } from '../../../model/arrays.js';
import { count } from '../../../model/errors.js';
import { legend, type Drawing } from '../svg.js';
import type { Category, Column } from './columns.js';
import type { Scene } from './scene.js';

interface Shade {
  readonly fill: string;
  /** For a request too small for an outline. */
  readonly strong: string;
  /** Of the text on it. */
  readonly textColor: string;
}

/** Their lightness (L*) is 79, 41, 67, 22 and 55, and the rest's is 90, so they stay apart in grey. */
const SHADES: readonly Shade[] = [
  { fill: '#8ecdf0', strong: '#3d9bd6', textColor: '#000000' },
  { fill: '#a5386f', strong: '#a5386f', textColor: '#ffffff' },
  { fill: '#dd9400', strong: '#dd9400', textColor: '#000000' },
  { fill: '#332288', strong: '#332288', textColor: '#ffffff' },
  { fill: '#009670', strong: '#009670', textColor: '#ffffff' },
];
const REST: Shade = { fill: '#e2e2e2', strong: '#a0a0a0', textColor: '#000000' };

export interface Shading {
  /** Whether there are categories to tell apart. */
  readonly isVaried: boolean;
  readonly legend: Drawing;
  of(category: Category): Shade;
}

/** Shades go to the commonest categories, and always to one that has a column of its own. */
export function shadingOf({ instance: { requests } }: Scene, columns: readonly Column[]): Shading {
  const byFrequency = [...groupBy(requests, ({ category }) => category)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([name]) => name);
  const drawnAlone = columns.flatMap(({ categories }) => (categories?.size === 1 ? [...categories] : []));
  const named = [...new Set([byFrequency[0], ...drawnAlone, ...byFrequency])].slice(0, SHADES.length);
  const of = (category: Category): Shade => SHADES[named.indexOf(category)] ?? REST;
  const entries = named.toSorted().map((name) => ({ label: name ?? 'no category', color: of(name).fill }));
  const others = byFrequency.length - named.length;
  if (others > 0)
    entries.push({ label: count(others, 'more category', 'more categories'), color: REST.fill });
  const isVaried = byFrequency.length > 1;
  return { of, isVaried, legend: legend(isVaried ? entries : []) };
}
