import { bestBy, groupBy, range, sum } from '../../model/arrays.js';
import type { Random } from '../../model/random.js';
import type { Shape } from './arena.js';
import type { Position } from './position.js';

/** A move may give up, and is told how many colors the algorithm has used. */
type Move = (position: Position, colors: number, random: Random) => Position | undefined;

/** Blockers that one steering move may try in all. */
const ATTEMPTS = 60;

export function volumeOf({ arena }: Position, shape: Shape): number {
  return sum(shape.map((amount, resource) => amount / arena.capacity[resource]));
}

/** A request that makes a color refuse `shape`: just large enough, filling the color, or in between. */
function blockerFor(position: Position, color: number, shape: Shape, random: Random): Shape {
  const resource = random.pick(range(shape.length).filter((other) => shape[other] > 0));
  const room = position.roomOn(color, resource);
  const least = room - shape[resource] + 1;
  return position.arena.holding(resource, random.pick([least, least, least, room, random.int(least, room)]));
}

/**
 * Gets a request into a chosen color by blocking each lower one that would take it. A blocker is steered in the same
 * way, which gives the move its reach. The blockers then leave.
 */
function steer(
  start: Position,
  shape: Shape,
  color: number,
  random: Random,
  budget: { left: number },
): Position | undefined {
  if (!start.accepts(color, shape)) return undefined;
  let position = start;
  const fromTop = random.int(0, 1) === 1;
  for (let retries = 3; ;) {
    const open = range(color)
      .slice(1)
      .filter((lower) => position.accepts(lower, shape));
    if (open.length === 0) break;
    if (budget.left-- <= 0) return undefined;
    const lower = open.at(fromTop ? -1 : 0)!;
    const blocked = steer(position, blockerFor(position, lower, shape, random), lower, random, budget);
    if (blocked?.add(shape)) position = blocked;
    else if (retries-- === 0) return undefined;
  }
  const arrival = position.shapes.length;
  return position.add(shape)?.release(({ index }) => index >= start.shapes.length && index < arrival);
}

function anyShape(position: Position, random: Random): Shape {
  const { arena } = position;
  const largest = random.int(0, 5) === 0 && position.hiddenRoom(0);
  return largest ? arena.holding(0, largest) : arena.randomShape(random);
}

const steerUp: Move = (position, colors, random) => {
  const idle = range(colors + 2).find(
    (color) => color > 0 && position.active.every((request) => request.color !== color),
  )!;
  const color = random.pick([idle, idle, colors + 1, random.int(1, colors + 1)]);
  return steer(position, anyShape(position, random), color, random, { left: ATTEMPTS });
};

/** Adds copies of one request. It assumes nothing about the algorithm. */
const repeat: Move = (position, colors, random) => {
  const shape = anyShape(position, random);
  let next = position.add(shape);
  for (let more = random.pick([0, colors - 1, random.int(0, colors + 2)]); more > 0; more--)
    next = next?.add(shape) ?? next;
  return next;
};

const releaseSome: Move = (position, _, random) => {
  const share = random.pick([0.15, 0.3, 1]);
  return position.release(() => random.float() < share);
};

/** Leaves each color just occupied, at the least cost to the hidden coloring. */
const keepLightest: Move = (position) => {
  const byColor = [...groupBy(position.active, ({ color }) => color).values()];
  const kept = byColor.map((requests) => bestBy(requests, ({ shape }) => -volumeOf(position, shape)));
  return position.release((request) => !kept.includes(request));
};

export const MOVES: readonly Move[] = [
  steerUp,
  steerUp,
  steerUp,
  steerUp,
  repeat,
  repeat,
  releaseSome,
  keepLightest,
];
