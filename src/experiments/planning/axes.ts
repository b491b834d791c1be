// Lists as axes, and values tied to them by formulas: for a generator's options and an algorithm's parameters.
import { InputError, quote } from '../../model/errors.js';
import { fromRational, toRational } from '../../model/exact-number.js';
import { parseFormula } from '../../ratio-bounds/formula.js';

export type Point = Record<string, unknown>;
export type Axes = Readonly<Record<string, string | number>>;

export function withoutKeys(entry: object, keys: readonly string[]): Point {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !keys.includes(key)));
}

export function countPoints(options: Point): number {
  return Object.values(options).reduce<number>(
    (size, value) => size * (Array.isArray(value) ? value.length : 1),
    1,
  );
}

export function pointsOf(options: Point): Point[] {
  return Object.entries(options).reduce<Point[]>(
    (points, [key, value]) => {
      if (Array.isArray(value) && value.length === 0)
        throw new InputError(`the list of ${quote(key)} is empty`);
      return points.flatMap((point) =>
        (Array.isArray(value) ? [...new Set(value)] : [value]).map((one) => ({ ...point, [key]: one })),
      );
    },
    [{}],
  );
}

const show = (value: unknown): string | number =>
  typeof value === 'number' || typeof value === 'string' ? value : JSON.stringify(value);

/** The values at `point` of the options that are lists. */
export function axesAt(point: Point, options: Point): Axes {
  return Object.fromEntries(
    Object.keys(options)
      .filter((key) => Array.isArray(options[key]))
      .map((key) => [key, show(point[key])]),
  );
}

export function listPoint(point: Point): string[] {
  return Object.entries(point).map(([key, value]) => `${key}=${`${show(value)}`.replace(/^=/, '')}`);
}

/** The same text for the same values in any order. */
export function canonical(point: Point): string {
  return JSON.stringify(Object.entries(point).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Works out the formulas of a point, in order. A text is one if it starts with "=", or if its default is a number.
 * It may use the numbers of the point and of the defaults.
 */
export function withFormulas(
  point: Point,
  defaults: Point = {},
  isNumeric = (key: string): boolean => typeof defaults[key] === 'number',
): Point {
  const solved = { ...point };
  for (const [key, text] of Object.entries(point)) {
    if (typeof text !== 'string' || !(text.startsWith('=') || isNumeric(key))) continue;
    const numbers = Object.entries({ ...defaults, ...solved }).filter(
      ([, value]) => typeof value === 'number',
    );
    const values = Object.fromEntries(numbers.map(([name, value]) => [name, toRational(value as number)]));
    solved[key] = fromRational(
      parseFormula(text.replace(/^=/, ''), Object.keys(values), `${key}: the formula`)(values),
    );
  }
  return solved;
}
