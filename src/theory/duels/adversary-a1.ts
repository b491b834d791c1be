// Adversary A1, for Problem 1. With b for the optimum, each round sends requests of a new category until one gets a
// color of at least b, and keeps only that one. docs/proofs/adversaries.md has the proof.
import { range } from '../../model/arrays.js';
import { InputError } from '../../model/errors.js';
import { fromRational } from '../../model/exact-number.js';
import type { Instance, Request } from '../../model/instance.js';
import { enforceLimit } from '../../model/limits.js';
import { integer } from '../../model/rational.js';
import type { Adversary, DuelSetting, Opponent } from './adversary.js';

function requestOf(round: number, start: bigint, end: bigint): Request {
  return { start: fromRational(integer(start)), end: fromRational(integer(end)), category: `c${round + 1}` };
}

async function play(opponent: Opponent, { problem, opt: b, k, h }: DuelSetting): Promise<Instance> {
  const rounds = b * (k - h);
  // The colors below b take one request less than this.
  const mostInRound = h * (b - 1) + 1;
  enforceLimit('duelRequests', rounds * mostInRound + h * b);
  enforceLimit('duelDigits', Math.ceil(rounds * Math.log10(mostInRound)));

  const requests: Request[] = [];
  const knownAssignment: number[] = [];
  // Ends are announced, so a round's ends divide a window of time evenly. The next window lies between the last two
  // ends that were sent: there the dropped requests have left, and the kept one has not.
  let start = 0n;
  let width = BigInt(mostInRound) ** BigInt(rounds);
  for (let round = 0; round < rounds; round++) {
    width /= BigInt(mostInRound);
    const offered = range(mostInRound).map((at) => requestOf(round, start, start + BigInt(at + 1) * width));
    const game = { problem, k, h, requests: [...requests, ...offered] };
    const colors = await opponent.reply(game, (color) => color >= b);
    const kept = colors.length - 1;
    for (let at = 0; at <= kept; at++) {
      requests.push(offered[at]);
      // The kept requests take the hidden servers in turn, and so do the requests of one round.
      knownAssignment.push(1 + ((round + kept - at) % b));
    }
    start += BigInt(kept) * width;
  }

  // The last round fills the room that the hidden servers have left.
  for (let at = 0; at < h * b; at++) {
    requests.push(requestOf(rounds, start, start + width));
    knownAssignment.push(1 + (at % b));
  }
  return { problem, k, h, requests, knownAssignment };
}

export const ADVERSARY_A1: Adversary = {
  name: 'A1',
  problems: ['bounded'],
  announcesEnds: true,
  formula: 'floor((2 - h/k) opt + (h - 1)/k)',
  forces: ({ opt, k, h }) => Math.floor(((2 * k - h) * opt + h - 1) / k),
  limitsFor(_opt, { k = 4, h = 1 }) {
    if (h > k) throw new InputError(`h must be at most k, which is ${k}, not ${h}`);
    return { k, h };
  },
  play,
};
