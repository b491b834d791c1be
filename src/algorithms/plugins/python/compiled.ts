import { FixedPoint } from '../../../heuristics/fixed-point.js';
import { range } from '../../../model/arrays.js';
import { compile, type Core } from '../../../model/core.js';
import type { Instance } from '../../../model/instance.js';
import { resourcesOf } from '../../../model/resources.js';
import { viewOf, type RequestView } from '../request-view.js';
import type { ColorQuestion, Description } from '../plugin.js';

const FIELDS: readonly (keyof RequestView)[] = [
  'id',
  'start',
  'end',
  'category',
  'weight',
  'weights',
  'genderWeight',
  'deadline',
];

/** A plain loop, since Array.from is several times slower on typed arrays. */
function toList(values: ArrayLike<number>): number[] {
  const list: number[] = [];
  for (let index = 0; index < values.length; index++) list.push(values[index]);
  return list;
}

/** Where the core is rounded, its true shares of a server as fractions. */
function amountsOf(core: Core): object {
  if (!core.rounding) return { amount: toList(core.amount), capacity: core.capacity };
  const shares = range(core.amount.length).map((cell) => {
    const { num, den } = core.share(core.request[Math.floor(cell / core.width)], cell % core.width);
    return [num.toString(16), den.toString(16)];
  });
  return { shares };
}

/** In the units of `Servers.fullness`, so that a rule sees the same loads in every language. */
function loadsOf(instance: Instance, core: Core): object {
  const { requests } = instance;
  if (requests.length === 0) return { load: [], fullLoad: 1 };
  const resources = resourcesOf(instance, core.shared);
  const scale = new FixedPoint(resources.capacity(requests[0], 0));
  const load = toList(core.request).map((index) => {
    let units = 0;
    for (let slot = 0; slot < core.shared; slot++)
      units += scale.units(resources.amount(requests[index], slot));
    return units;
  });
  return { load, fullLoad: core.shared * scale.capacity };
}

/** The runner gets the integer core, so it knows nothing of the four problems. Columns are quick to parse. */
export function compiledQuestion(
  { instance, ...question }: ColorQuestion,
  kind: Description['kind'],
): object {
  const { problem, k = null, h = null } = instance;
  const core = compile(instance);
  const views = instance.requests.map(viewOf);
  const columns = FIELDS.map((field) =>
    views.some((view) => view[field] !== undefined) ? views.map((view) => view[field]) : null,
  );
  return {
    ...question,
    limits: { problem, k, h },
    columns,
    core: {
      width: core.width,
      request: toList(core.request),
      start: toList(core.start),
      end: toList(core.end),
      resource: toList(core.resource),
      ...amountsOf(core),
    },
    ...(kind === 'on-line rule' ? loadsOf(instance, core) : { instance }),
  };
}
