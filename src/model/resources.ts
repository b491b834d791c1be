import { toRational, type Exact } from './exact-number.js';
import { categoryLimit, type Request, type ServerLimits } from './instance.js';
import { divide, type Rational } from './rational.js';

/**
 * The one form of all four problems. Each request holds an amount in each of `width` slots. The first `shared` slots
 * are resources common to all requests; a last slot, where there is one, is the resource of the request's category.
 */
export interface Resources {
  readonly shared: number;
  readonly width: number;
  amount(request: Request, slot: number): Exact;
  capacity(request: Request, slot: number): Exact;
  /** As certificates name it. */
  name(request: Request, slot: number): string;
}

/** The part of a server that a request takes in a slot. */
export function exactShare(resources: Resources, request: Request, slot: number): Rational {
  return divide(toRational(resources.amount(request, slot)), toRational(resources.capacity(request, slot)));
}

export function resourcesOf(limits: ServerLimits, dimensions = 1): Resources {
  const name = (request: Request, slot: number): string =>
    slot === 0 ? 'total' : `category ${request.category}`;
  switch (limits.problem) {
    case 'bounded':
    case 'weighted':
      return {
        shared: 1,
        width: limits.h === undefined ? 1 : 2,
        amount: (request) => request.weight ?? 1,
        capacity: (request, slot) => (slot === 0 ? limits.k! : categoryLimit(limits, request.category)!),
        name,
      };
    case 'multidimensional':
      return {
        shared: dimensions,
        width: limits.h === undefined ? dimensions : dimensions + 1,
        // With several resources, h counts requests.
        amount: (request, slot) => (slot < dimensions ? request.weights![slot] : 1),
        capacity: (request, slot) => (slot < dimensions ? 1 : categoryLimit(limits, request.category)!),
        name: (request, slot) => (slot < dimensions ? `dimension ${slot + 1}` : name(request, slot)),
      };
    case 'double-weighted':
      return {
        shared: 1,
        width: 2,
        amount: (request, slot) => (slot === 0 ? request.weight! : request.genderWeight!),
        capacity: () => 1,
        name,
      };
  }
}
