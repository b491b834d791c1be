// Chooses the resources that a timeline draws. An instance may have hundreds, and there is room for four.
import { range } from '../../../model/arrays.js';
import { compareExact } from '../../../model/exact-number.js';
import { categoryLimit } from '../../../model/instance.js';
import { shorten } from '../../labels.js';
import type { Opening } from './openings.js';
import { forEachEvent, type Scene, type Server } from './scene.js';

export type Category = string | undefined;

/** A resource that is drawn. */
export interface Column {
  readonly name: string;
  /** In words, as in "k = 4". */
  readonly capacity: string;
  readonly slot: number;
  /** For the category slot. Of several, a lane shows at each instant the one that is nearest its limit. */
  readonly categories?: ReadonlySet<Category>;
}

const UNITS = { bounded: 'requests', weighted: 'weight', 'double-weighted': 'bandwidth' };
const MOST_COLUMNS = 4;
const MOST_CATEGORY_COLUMNS = 2;
/** A resource matters once it is this full on some server. */
const NEARLY_FULL = 0.8;

/** A shared resource by its slot, and a category's by the category. */
type Resource = number | Category;

function resourceOf({ resources, instance }: Scene, request: number, slot: number): Resource {
  return slot < resources.shared ? slot : instance.requests[request].category;
}

/** Each resource's highest share on any server. */
function peaksOf(scene: Scene, servers: readonly Server[]): Map<Resource, number> {
  const peaks = new Map<Resource, number>();
  for (const server of servers) {
    const loads = new Map<Resource, number>();
    forEachEvent(scene, server, (request, sign) => {
      for (let slot = 0; slot < scene.shares.length; slot++) {
        const resource = resourceOf(scene, request, slot);
        const load = (loads.get(resource) ?? 0) + sign * scene.shares[slot][request];
        loads.set(resource, load);
        if (load > (peaks.get(resource) ?? -1)) peaks.set(resource, load);
      }
    });
  }
  return peaks;
}

function sharedColumn({ instance: { problem, k, requests }, resources }: Scene, slot: number): Column {
  const name = problem === 'multidimensional' ? resources.name(requests[0], slot) : `total ${UNITS[problem]}`;
  return { name, slot, capacity: k === undefined ? 'capacity 1' : `k = ${k}` };
}

function categoryColumn({ instance, resources }: Scene, categories: readonly Category[]): Column {
  const name = categories.length > 1 ? 'fullest category' : `category ${shorten(categories[0] ?? '', 14)}`;
  const limits = [...new Set(categories.map((category) => categoryLimit(instance, category)))];
  const limit = limits.length > 1 ? 'its own h' : `h = ${limits[0]}`;
  const capacity = instance.problem === 'double-weighted' ? 'gender capacity 1' : limit;
  return { name, capacity, slot: resources.shared, categories: new Set(categories) };
}

type ColumnChoice = { columns: Column[]; leftOut: number };

/** The resources that refuse a request or come near to it, and how many of those find no column. */
export function chooseColumns(scene: Scene, servers: Server[], openings: Opening[]): ColumnChoice {
  const { instance, resources } = scene;
  const peaks = peaksOf(scene, servers);
  const refusing = new Set<Resource>();
  for (const { request, overloads } of openings)
    for (const overload of overloads) if (overload) refusing.add(resourceOf(scene, request, overload.slot));
  const urgency = (resource: Resource): number => (refusing.has(resource) ? 1 : 0) + peaks.get(resource)!;
  const matters = (resource: Resource): boolean => urgency(resource) >= NEARLY_FULL;

  // A category limit of k or more is never reached before k is.
  const hasOwnLimit = (name: Category): boolean =>
    instance.k === undefined || compareExact(categoryLimit(instance, name)!, instance.k) < 0;
  const limited = [...peaks.keys()].filter((resource) => typeof resource !== 'number').filter(hasOwnLimit);
  const wantedCategories = limited.filter(matters).sort();
  const needsCategoryColumn = wantedCategories.length > 0 || instance.problem === 'double-weighted';

  // The most urgent shared resource is always drawn.
  const ranked = range(resources.shared).sort((a, b) => urgency(b) - urgency(a));
  const wantedSlots = ranked.filter((slot, place) => place === 0 || matters(slot));
  const slots = wantedSlots.slice(0, MOST_COLUMNS - (needsCategoryColumn ? 1 : 0)).sort((a, b) => a - b);
  const columns = slots.map((slot) => sharedColumn(scene, slot));
  let leftOut = wantedSlots.length - slots.length;

  // Categories get a column each if all fit, or else if those that refuse do. Otherwise they share one.
  const room = Math.min(MOST_CATEGORY_COLUMNS, MOST_COLUMNS - slots.length);
  const alone = wantedCategories.filter((name) => wantedCategories.length <= room || refusing.has(name));
  if (alone.length > 0 && alone.length <= room) {
    columns.push(...alone.map((name) => categoryColumn(scene, [name])));
    leftOut += wantedCategories.length - alone.length;
  } else if (needsCategoryColumn) {
    columns.push(categoryColumn(scene, limited));
  }
  return { columns, leftOut };
}

/** Whether a request is of the column's categories. Every request belongs to a shared resource. */
export function belongsTo({ instance }: Scene, { categories }: Column, request: number): boolean {
  return categories?.has(instance.requests[request].category) ?? true;
}

/** The requests of a server that hold some of the column's resource. */
export function usersOf(scene: Scene, column: Column, server: Server): Server {
  const shares = scene.shares[column.slot];
  return server.filter((request) => shares[request] > 0 && belongsTo(scene, column, request));
}
