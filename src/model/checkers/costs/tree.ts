// What the tree of a window proves: its splits narrow the counts, and each leaf gives a bound by its prices.
import type { CountSplit, PeriodPrices, WindowProof } from '../../cost-evidence.js';
import { toRational } from '../../exact-number.js';
import {
  add,
  divide,
  floor,
  integer,
  lesser,
  multiply,
  subtract,
  ZERO,
  type Rational,
} from '../../rational.js';
import { checkTime, ensure } from '../certificates/verifying.js';
import { periodTest } from './periods.js';
import type { Window } from './window.js';
import { within } from './within.js';

/** What a period pays: once, and for each slice of the window. */
export interface Tariff {
  readonly opening: Rational;
  readonly lengths: readonly Rational[];
}

/** The values that a count may have. */
interface Range {
  readonly least: number;
  readonly most: number;
}

/** The splits above a node, from the nearest up. Counts are numbered: first the slices, and then the cliques. */
type Branch = 'root' | (Range & { readonly count: number; readonly parent: Branch });

function branchesOf(
  { slices, cliques }: Window,
  parent: Branch,
  split: CountSplit,
): [more: Branch, fewer: Branch] {
  if ('slice' in split) ensure(split.slice in slices, `there is no slice ${split.slice}`);
  else ensure(split.clique in cliques, `there is no clique ${split.clique}`);
  const count = 'slice' in split ? split.slice : slices.length + split.clique;
  return [
    { parent, count, least: split.atMost + 1, most: Infinity },
    { parent, count, least: 0, most: split.atMost },
  ];
}

function rangesIn(branch: Branch, atRoot: readonly Range[]): Range[] {
  const ranges = [...atRoot];
  for (let step = branch; step !== 'root'; step = step.parent) {
    const { least, most } = ranges[step.count];
    ranges[step.count] = { least: Math.max(least, step.least), most: Math.min(most, step.most) };
  }
  return ranges;
}

/** The least, in units of price, of the sum of the prices and of (length - charge) times each count. */
function worthOf(leaf: PeriodPrices, scaledLengths: readonly Rational[], ranges: readonly Range[]): Rational {
  let worth = ZERO;
  const addCount = ({ least, most }: Range, length: Rational, charge: number): void => {
    const margin = subtract(length, integer(charge));
    worth = add(worth, multiply(margin, integer(margin.num > 0n ? least : most)));
  };
  for (const price of leaf.prices) worth = add(worth, integer(price));
  for (const [slice, length] of scaledLengths.entries()) addCount(ranges[slice], length, leaf.charges[slice]);
  for (const [clique, charge] of leaf.cliqueCharges)
    addCount(ranges[scaledLengths.length + clique], ZERO, charge);
  return worth;
}

/** The least that the periods in a window pay, with at most so many servers. No need may be above that number. */
export function treeBound(window: Window, proof: WindowProof, tariff: Tariff, mostServers: number): Rational {
  const scale = toRational(proof.scale);
  ensure(scale.num > 0n, `the scale must be positive, not ${proof.scale}`);
  const scaledLengths = tariff.lengths.map((length) => multiply(length, scale));
  // Prices and charges are whole, so they exceed the opening just if they exceed its floor.
  const verifyPeriods = periodTest(window, floor(multiply(tariff.opening, scale)));
  const atRoot = [...window.slices, ...window.cliques].map(({ need, size }) => ({
    least: need,
    most: Math.min(size, mostServers),
  }));

  const bounds: Rational[] = [];
  function closeBranch(branch: Branch, leaf: PeriodPrices): void {
    const ranges = rangesIn(branch, atRoot);
    // Such a branch has no coloring.
    if (ranges.some(({ least, most }) => least > most)) return;
    verifyPeriods(leaf);
    bounds.push(divide(worthOf(leaf, scaledLengths, ranges), scale));
  }

  // The branches that are still to be closed, the next one last.
  const open: Branch[] = ['root'];
  for (const [index, node] of proof.tree.entries())
    within(`at node ${index + 1}`, () => {
      checkTime();
      const branch = open.pop();
      ensure(branch !== undefined, 'the tree has already ended');
      if ('prices' in node) closeBranch(branch, node);
      else open.push(...branchesOf(window, branch, node));
    });
  ensure(open.length === 0, 'the tree leaves a branch open');
  // No range is empty at the root, and a split leaves one of its branches so. Hence there is a bound.
  return bounds.reduce(lesser);
}
