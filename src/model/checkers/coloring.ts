// The checker tests the paper's constraints on the instance as it was read. It shares nothing with the resource
// core, so that a slip in compiling cannot hide itself.
import { groupBy, range } from '../arrays.js';
import { quote } from '../errors.js';
import { compareExact, fromRational, toRational, type Exact } from '../exact-number.js';
import { categoryLimit, countColors, nameRequest } from '../instance.js';
import type { Assignment, Instance, Request } from '../instance.js';
import { add, compareRationals, subtract, ZERO, type Rational } from '../rational.js';

/** One request's term in one of the paper's constraints. */
interface Term {
  readonly constraint: number;
  /** What is summed. Terms with the same name share a limit. */
  readonly name: string;
  readonly amount: Exact;
  readonly limit: Exact;
}

type CheckResult =
  | { readonly valid: true; readonly colors: number }
  | {
      readonly valid: false;
      readonly reason: string;
      /** For an overload: the paper's number of the constraint, and the positions, from 1, of the requests in it. */
      readonly constraint?: number;
      readonly requests?: readonly number[];
    };

function dimensionTerm(amount: Exact, index: number): Term {
  return { constraint: 5, name: `dimension ${index + 1}`, amount, limit: 1 };
}

function categoryTerms(instance: Instance, { category }: Request, amount: Exact): Term[] {
  const limit = categoryLimit(instance, category);
  return limit === undefined ? [] : [{ constraint: 2, name: `category ${category}`, amount, limit }];
}

/**
 * Constraints (3) and (4) are cases of a proof, and (6) is the sum of (5) over the dimensions. A category limit beside
 * several resources is not in the paper; it counts requests, as (2) does in Problem 1.
 */
export function constraintTerms(instance: Instance, request: Request): Term[] {
  switch (instance.problem) {
    case 'bounded':
    case 'weighted': {
      const amount = instance.problem === 'bounded' ? 1 : request.weight!;
      const total = { constraint: 1, name: 'total', amount, limit: instance.k! };
      return [total, ...categoryTerms(instance, request, amount)];
    }
    case 'multidimensional':
      return [...request.weights!.map(dimensionTerm), ...categoryTerms(instance, request, 1)];
    case 'double-weighted':
      return [
        { constraint: 7, name: 'total', amount: request.weight!, limit: 1 },
        { constraint: 8, name: `category ${request.category}`, amount: request.genderWeight!, limit: 1 },
      ];
  }
}

function checkServer(instance: Instance, color: number, members: number[]): CheckResult | undefined {
  const { requests } = instance;
  const arrivals = members.toSorted((a, b) => compareExact(requests[a].start, requests[b].start));
  const departures = members.toSorted((a, b) => compareExact(requests[a].end, requests[b].end));
  const loads = new Map<string, Rational>();
  let departed = 0;
  for (const [position, index] of arrivals.entries()) {
    const now = requests[index].start;
    for (; compareExact(requests[departures[departed]].end, now) <= 0; departed++) {
      for (const { name, amount } of constraintTerms(instance, requests[departures[departed]])) {
        const rest = subtract(loads.get(name)!, toRational(amount));
        loads.set(name, rest.num === 0n ? ZERO : rest);
      }
    }
    for (const { constraint, name, amount, limit } of constraintTerms(instance, requests[index])) {
      const load = add(loads.get(name) ?? ZERO, toRational(amount));
      loads.set(name, load);
      if (compareRationals(load, toRational(limit)) <= 0) continue;
      const involved = arrivals
        .slice(0, position + 1)
        .filter((other) => compareExact(requests[other].end, now) > 0)
        .filter((other) => constraintTerms(instance, requests[other]).some((term) => term.name === name));
      const reason =
        `constraint (${constraint}) fails on server ${color} at time ${now}: ` +
        `${nameRequest(requests, index)} brings the load (${name}) to ${fromRational(load)}, above ${limit}`;
      return { valid: false, reason, constraint, requests: involved.map((other) => other + 1) };
    }
  }
  return undefined;
}

/** Tests a coloring of a valid instance against constraints (1)-(8), in exact arithmetic. */
export function checkColoring(instance: Instance, assignment: Assignment): CheckResult {
  const { requests } = instance;
  const invalid = (reason: string): CheckResult => ({ valid: false, reason });
  if (!Array.isArray(assignment))
    return invalid(`the assignment is ${quote(assignment)}, not a list of colors`);
  if (assignment.length !== requests.length)
    return invalid(`the assignment has ${assignment.length} colors for ${requests.length} requests`);
  const bad = assignment.findIndex((color) => !Number.isSafeInteger(color) || color < 1);
  if (bad >= 0) {
    const color = quote(assignment[bad]);
    return invalid(`${nameRequest(requests, bad)} has color ${color}; colors are whole numbers from 1`);
  }
  for (const [color, members] of groupBy(range(requests.length), (index) => assignment[index])) {
    const failure = checkServer(instance, color, members);
    if (failure) return failure;
  }
  return { valid: true, colors: countColors(assignment) };
}
