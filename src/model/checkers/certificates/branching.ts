// Verifies a branch-and-price certificate: first its exact fills, then a tree whose two branches always cover every
// coloring, and whose leaves each have prices that rule the servers out.
import { sum } from '../../arrays.js';
import { quote } from '../../errors.js';
import type { Certificate } from '../../evidence.js';
import { finderAtOneInstant } from './knapsack.js';
import { finderOverTime } from './over-time.js';
import { kindsByKey, verifyPrices, type Kinds, type RequestKind } from './prices.js';
import { disjointPair, exactUnits, overloadedBy, shareInUnits, sharesKey } from './requests.js';
import type { Requests } from './requests.js';
import { checkTime, ensure, Flaw } from './verifying.js';

type BranchAndPrice = Certificate & { kind: 'branch-and-price' };

/** The test of an exact fill has a bit for each unit of a server. */
const MOST_UNITS = 1e7;

/** Takes a copy of each of some kinds. */
function take(kinds: Kinds, wanted: readonly number[]): { taken: Requests; rest: Kinds } {
  const rest = [...kinds];
  const taken = wanted.flatMap((kind) => {
    ensure(Number.isInteger(kind) && rest[kind]?.copies.length > 0, `no copy of kind ${quote(kind)} is left`);
    const [first, ...copies] = rest[kind].copies;
    rest[kind] = { ...rest[kind], copies };
    return first;
  });
  return { taken, rest };
}

/** The sums up to `most` that so many copies of each size can make, as the bits of one number. */
function subsetSums(sizes: readonly bigint[], copies: readonly number[], most: bigint): bigint {
  let sums = 1n;
  for (const [kind, size] of sizes.entries()) {
    if (size === 0n) continue;
    for (let copy = 1; copy <= copies[kind] && BigInt(copy) * size <= most; copy++)
      sums = BigInt.asUintN(Number(most) + 1, sums | (sums << size));
  }
  return sums;
}

/**
 * Verifies the exact fills, and returns the kinds that are left after them.
 *
 * Let a and b, or a, b and c, fill a server exactly, in the only resource that counts. Whatever is beside a can be
 * traded for b. And if a's server would waste more than all servers can without a b or a c, the rest of it can be
 * traded for the other. So if there is a coloring, there is one with this server.
 *
 * The tree then puts all other requests on the other servers. One that takes none of the resource may have sat on a
 * filled server. It fits any other as well, but only if there is another.
 */
function afterFills(requests: Requests, all: Kinds, { bound, filled }: BranchAndPrice): Kinds {
  if (filled.length === 0) return all;
  const servers = bound - 1;
  const [resource, ...others] = overloadedBy(requests).keys();
  const isSimple = resource !== undefined && others.length === 0 && !disjointPair(requests);
  ensure(isSimple, 'exact fills need one resource at one instant');
  const units = exactUnits(requests, resource);
  ensure(units <= MOST_UNITS, `exact fills need a capacity of at most ${MOST_UNITS} units`);
  const sizes = all.map(({ copies }) => shareInUnits(copies[0][0], resource, units));
  let waste = BigInt(servers) * units;
  for (const [kind, { copies }] of all.entries()) waste -= BigInt(copies.length) * sizes[kind];
  // With less than no waste, the load alone rules the servers out.
  const leavesServer = filled.length < servers || waste < 0n;
  ensure(leavesServer, 'the exact fills leave no server for the other requests, which may fit a filled one');
  let kinds = all;
  for (const fill of filled) {
    checkTime();
    kinds = take(kinds, fill).rest;
    const load = fill.reduce((total, kind) => total + sizes[kind], 0n);
    const isExact = load === units && fill.every((kind) => sizes[kind] > 0n) && fill.length <= 3;
    ensure(isExact, `the kinds ${fill.join(', ')} are not two or three that fill a server exactly`);
    if (fill.length < 3) continue;
    const [a, b, c] = fill;
    const free = units - sizes[a];
    const otherCopies = kinds.map(({ copies }, kind) => (kind === b || kind === c ? 0 : copies.length));
    // Beside a, a server must hold at least this much.
    const least = free - waste;
    const needsBOrC = least > 0n && subsetSums(sizes, otherCopies, free) >> least === 0n;
    ensure(needsBOrC, `kind ${a} can fill a server without kinds ${b} and ${c}`);
  }
  return kinds;
}

/** Either a copy of each kind shares a server, and the two become a new kind, or none do. */
function branches(kinds: Kinds, [a, b]: readonly [number, number]): [separated: Kinds, tied: Kinds] {
  const { taken, rest } = take(kinds, [a, b]);
  const apart = [...kinds[a].apart, ...kinds[b].apart];
  const keptFrom = (kind: RequestKind, other: number) => ({ ...kind, apart: [...kind.apart, other] });
  const tied = rest.map((kind, at) => (apart.includes(at) ? keptFrom(kind, kinds.length) : kind));
  tied.push({ copies: [taken], apart });
  const separated = kinds.with(b, keptFrom(kinds[b], a)).with(a, keptFrom(kinds[a], b));
  return [separated, tied];
}

export function verifyBranching(requests: Requests, certificate: BranchAndPrice): void {
  const { bound, copies, filled, tree } = certificate;
  const areCounts = copies.every((count) => Number.isInteger(count) && count >= 1);
  ensure(areCounts && sum(copies) === requests.length, 'copies must be counts that add up to the requests');
  const kindAt = copies.flatMap((count, kind) => new Array<number>(count).fill(kind));
  const all = kindsByKey(requests, kindAt);
  const isOverTime = disjointPair(requests) !== undefined;
  for (const [kind, own] of all.entries()) {
    const areAlike = new Set(own.copies.map(([request]) => sharesKey(request))).size === 1;
    const areInterchangeable = isOverTime ? own.copies.length === 1 : areAlike;
    ensure(areInterchangeable, `the requests of kind ${kind} are not interchangeable`);
  }
  const findPattern = (isOverTime ? finderOverTime : finderAtOneInstant)(requests);
  // The kinds in each branch that is still to be closed, the next one last.
  const open = [afterFills(requests, all, certificate)];
  for (const [index, node] of tree.entries()) {
    const kinds = open.pop();
    try {
      ensure(kinds !== undefined, 'the tree has already ended');
      if ('prices' in node) verifyPrices(kinds, node, bound - filled.length, findPattern);
      else open.push(...branches(kinds, node));
    } catch (error) {
      throw error instanceof Flaw ? new Flaw(`at node ${index + 1}, ${error.message}`) : error;
    }
  }
  ensure(open.length === 0, 'the tree leaves a branch open');
}
