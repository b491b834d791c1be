// The moves that lead from one position to the next. Each adds requests or ends some.
import { bestBy, range } from '../../../model/arrays.js';
import type { Random } from '../../../model/random.js';
import type { ResourceVector } from '../search-space.js';
import type { Position } from './position.js';

/** `colors` is how many the algorithm has used. A move gives undefined if the hidden servers have no room for it. */
type Move = (position: Position, colors: number, random: Random) => Position | undefined;

/** The blockers that one move may try in all, and that may fail for one request. */
const MOST_BLOCKERS = 60;
const MOST_FAILED_BLOCKERS = 3;
/** No color lies below this one, so a request that is steered to it gets no blockers, and goes where it fits. */
const ANY_COLOR = 0;

/** Steers requests into colors, on one budget of blockers. */
class Steering {
  private blockersLeft = MOST_BLOCKERS;

  constructor(private readonly random: Random) {}

  /** A request that makes a color refuse `vector`: just large enough, filling the color, or in between. */
  private blockerFor(position: Position, color: number, vector: ResourceVector): ResourceVector {
    const { random } = this;
    const resource = random.pick(range(vector.length).filter((other) => vector[other] > 0));
    const room = position.roomOn(color, resource);
    const least = room - vector[resource] + 1;
    return position.space.holding(
      resource,
      random.pick([least, least, least, room, random.int(least, room)]),
    );
  }

  /**
   * Gets a request into a chosen color by blocking each lower one that would take it. Each blocker is steered to its
   * color in the same way. The blockers then leave.
   */
  steer(start: Position, vector: ResourceVector, color: number): Position | undefined {
    if (!start.accepts(color, vector)) return undefined;
    const fromTop = this.random.int(0, 1) === 1;
    let position = start;
    let failedBlockers = 0;
    for (;;) {
      const open = range(color).filter((lower) => lower > 0 && position.accepts(lower, vector));
      if (open.length === 0) break;
      if (this.blockersLeft === 0) return undefined;
      this.blockersLeft--;
      const lower = fromTop ? open[open.length - 1] : open[0];
      const blocked = this.steer(position, this.blockerFor(position, lower, vector), lower);
      // A blocker is of no use if it takes the room that the request needs on the hidden servers.
      if (blocked?.add(vector)) position = blocked;
      else failedBlockers++;
      if (failedBlockers > MOST_FAILED_BLOCKERS) return undefined;
    }
    return position.add(vector)?.release(({ index }) => index >= start.size && index < position.size);
  }
}

/** Now and then the largest request that a hidden server still takes, and otherwise a random one. */
function nextVector(position: Position, random: Random): ResourceVector {
  const room = random.int(0, 5) === 0 ? position.hiddenRoom() : 0;
  return room === 0 ? position.space.randomVector(random) : position.space.holding(0, room);
}

/** Aims mostly at an idle or a new color. It expects the algorithm to prefer low colors. */
const steerUp: Move = (position, colors, random) => {
  const isIdle = (color: number): boolean => position.active.every((request) => request.color !== color);
  const idle = range(colors + 2).find((color) => color > 0 && isIdle(color)) ?? ANY_COLOR;
  const color = random.pick([idle, idle, colors + 1, random.int(1, colors + 1)]);
  return new Steering(random).steer(position, nextVector(position, random), color);
};

/** Adds copies of one request, as far as they fit. It assumes nothing about the algorithm. */
const addCopies: Move = (position, colors, random) => {
  const vector = nextVector(position, random);
  const moreCopies = random.pick([0, colors - 1, random.int(0, colors + 2)]);
  let next = position.add(vector);
  for (let copy = 0; copy < moreCopies; copy++) next = next?.add(vector) ?? next;
  return next;
};

const releaseSome: Move = (position, _colors, random) => {
  const share = random.pick([0.15, 0.3, 1]);
  return position.release(() => random.float() < share);
};

/** Leaves each color just occupied, at the least cost to the hidden coloring. */
const keepLightest: Move = (position) => {
  const kept = position.activeByColor().map((group) => bestBy(group, (one) => -position.volumeOf(one)));
  return position.release((request) => !kept.includes(request));
};

/** A move that is repeated is likelier. */
const MOVES = [steerUp, steerUp, steerUp, steerUp, addCopies, addCopies, releaseSome, keepLightest];

/** One to three moves in a row. */
export const randomMoves: Move = (start, colors, random) => {
  let position: Position | undefined = start;
  for (let moves = random.int(1, 3); position && moves > 0; moves--)
    position = random.pick(MOVES)(position, colors, random);
  return position;
};
