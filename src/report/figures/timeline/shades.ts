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

/** The commonest categories come first, but one that has a column of its own is sure to get a shade. */
export function shadingOrder({ instance }: Scene, columns: readonly Column[]): Category[] {
  const byCategory = [...groupBy(instance.requests, ({ category }) => category)];
  const byFrequency = byCategory.sort((a, b) => b[1].length - a[1].length).map(([name]) => name);
  const drawnAlone = columns.flatMap(({ categories }) => (categories?.size === 1 ? [...categories] : []));
  return [...new Set([byFrequency[0], ...drawnAlone, ...byFrequency])];
}

export function shadeOf(order: readonly Category[], category: Category): Shade {
  return SHADES.find((_, place) => order[place] === category) ?? REST;
}

export function shadesLegend(order: readonly Category[]): Drawing {
  const named = order.slice(0, SHADES.length).sort();
  const entries = named.map((name) => ({ label: name ?? 'no category', color: shadeOf(order, name).fill }));
  const rest = order.length - named.length;
  if (rest > 0) entries.push({ label: count(rest, 'more category', 'more categories'), color: REST.fill });
  return legend(order.length > 1 ? entries : []);
}
