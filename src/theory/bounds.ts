import { bestBy } from '../model/arrays.js';
import { isBeyondThePaper, type Facts } from './facts.js';
import { coversOrder, SCHEDULE_BOUNDS } from './schedule-bounds.js';
import { allowedColors, asymptoticRatio, judge, verdictOver, type Verdict } from './verdict.js';
import type { Span } from '../statistics/span.js';

/** A claim that an algorithm never uses more colors than a formula allows. */
export interface Bound {
  readonly id: string;
  readonly source: 'paper' | 'project' | 'user';
  /** How tables cite it. */
  readonly label: string;
  /** Which part of that theorem it is. */
  readonly case?: string;
  readonly algorithms: readonly string[];
  applies(facts: Facts): boolean;
  /** The finite form, by which each instance is judged. */
  readonly formula: string;
  /** The asymptotic ratio. It says nothing of one instance, and is only shown. */
  readonly ratio?: string;
  /** Set where the bound is on one pass of Three-Pass-Greedy, counted from 1. */
  readonly pass?: number;
}

const isBounded = ({ problem }: Facts): boolean => problem === 'bounded';
const isWeighted = ({ problem }: Facts): boolean => problem === 'weighted';
const isMultidimensional = (facts: Facts): boolean =>
  facts.problem === 'multidimensional' && !isBeyondThePaper(facts);
const isDoubleWeighted = ({ problem }: Facts): boolean => problem === 'double-weighted';
const hasNoCategoryLimits = (facts: Facts): boolean => isWeighted(facts) && !facts.categoryLimits;

const firstColor = ['first-color'];
/** Problem 1 is Problem 5 with unit weights. */
const threePass = {
  algorithms: ['three-pass'],
  applies: (facts: Facts) => isBounded(facts) || isWeighted(facts),
};

const ours = (name: string): Pick<Bound, 'id' | 'source' | 'label'> => ({
  id: `bound-${name.toLowerCase()}`,
  source: 'project',
  label: `Bound ${name}`,
});

/** Where several of the paper's apply, the first is the one that tables show. */
export const BOUNDS: readonly Bound[] = [
  {
    id: 'theorem-3.2',
    source: 'paper',
    label: 'Theorem 3.2',
    algorithms: [
      'greedy',
      'greedy-last',
      'greedy-fullest',
      'greedy-emptiest',
      'greedy-random',
      'first-color',
    ],
    applies: isBounded,
    formula: 'min(2 opt - 1, (2 - h/k) opt + (h - 1)/k)',
    ratio: '2 - h/k',
  },
  {
    id: 'theorem-4.1-no-categories',
    source: 'paper',
    label: 'Theorem 4.1',
    algorithms: firstColor,
    case: 'h >= k',
    applies: hasNoCategoryLimits,
    formula: '4 opt',
    ratio: '4',
  },
  {
    id: 'theorem-4.1',
    source: 'paper',
    label: 'Theorem 4.1',
    algorithms: firstColor,
    applies: isWeighted,
    formula: 'max(8, 5k/h) opt',
    ratio: 'max(8, 5k/h)',
  },
  { id: 'three-pass-1', source: 'paper', label: 'Section 4.1', ...threePass, pass: 1, formula: 'opt' },
  { id: 'lemma-4.2', source: 'paper', label: 'Lemma 4.2', ...threePass, pass: 2, formula: '3 opt' },
  { id: 'three-pass-3', source: 'paper', label: 'Section 4.1', ...threePass, pass: 3, formula: '4 opt' },
  {
    id: 'corollary-4.3',
    source: 'paper',
    label: 'Corollary 4.3',
    ...threePass,
    formula: '8 opt',
    ratio: '8',
  },
  {
    id: 'theorem-5.1',
    source: 'paper',
    label: 'Theorem 5.1',
    algorithms: firstColor,
    applies: isMultidimensional,
    formula: '4d opt',
    ratio: '4d',
  },
  {
    id: 'theorem-5.2',
    source: 'paper',
    label: 'Theorem 5.2',
    algorithms: firstColor,
    applies: isDoubleWeighted,
    formula: '10 opt',
    ratio: '10',
  },
  // docs/proofs/ has the proofs of these.
  {
    ...ours('B'),
    algorithms: firstColor,
    applies: (facts) => isMultidimensional(facts) || hasNoCategoryLimits(facts),
    formula: '3d opt - 2d + 1',
    ratio: '3d',
  },
  {
    ...ours('A'),
    algorithms: firstColor,
    applies: (facts) => isDoubleWeighted(facts) || isWeighted(facts),
    formula: '8 opt - 5',
    ratio: '8',
  },
  {
    ...ours('D'),
    ...threePass,
    applies: isBounded,
    formula: '4 opt - 2',
    ratio: '4',
  },
  { ...ours('C'), ...threePass, formula: '8 opt - 5', ratio: '8' },
  {
    ...ours('U1'),
    algorithms: firstColor,
    applies: isMultidimensional,
    formula: '(2d + ln(y(d))) opt + 1',
    ratio: '2d + ln(y(d))',
  },
  { ...ours('U2'), algorithms: firstColor, applies: isWeighted, formula: '6 opt', ratio: '6' },
  {
    ...ours('U2'),
    id: 'bound-u2-light',
    case: 'weights up to k/2',
    algorithms: firstColor,
    applies: ({ isLight }) => isLight === true,
    formula: '5 opt',
    ratio: '5',
  },
  { ...ours('U3'), ...threePass, formula: '6.5 opt', ratio: '6.5' },
  { ...ours('U3'), id: 'bound-u3-pass-2', ...threePass, pass: 2, formula: '2.5 opt' },
  { ...ours('U3'), id: 'bound-u3-pass-3', ...threePass, pass: 3, formula: '3 opt' },
  {
    ...ours('U4'),
    algorithms: firstColor,
    applies: isDoubleWeighted,
    formula: '(4 + y(1)) opt + 1',
    ratio: '4 + y(1)',
  },
  {
    ...ours('U5'),
    algorithms: firstColor,
    applies: isMultidimensional,
    formula: '(2d + 2 sqrt(ln(y(d)))) opt + 1',
    ratio: '2d + 2 sqrt(ln(y(d)))',
  },
  {
    ...ours('N1'),
    algorithms: ['reserve-fit'],
    applies: isMultidimensional,
    formula: '(d + 16 sqrt(d)) opt',
    ratio: 'd + 16 sqrt(d)',
  },
];

function provenBounds(algorithm: string, facts: Facts): Bound[] {
  if (facts.servers !== undefined)
    return SCHEDULE_BOUNDS.filter((bound) => coversOrder(bound, algorithm) && bound.applies(facts));
  return BOUNDS.filter(
    (bound) => !bound.pass && bound.algorithms.includes(algorithm) && bound.applies(facts),
  );
}

/** The paper's bound, or the one of ours with the least asymptotic ratio. */
export function provenBound(
  algorithm: string,
  facts: Facts,
  source: 'paper' | 'project' = 'paper',
): Bound | undefined {
  const own = provenBounds(algorithm, facts).filter((bound) => bound.source === source);
  return source === 'paper' || own.length === 0
    ? own[0]
    : bestBy(own, (bound) => -asymptoticRatio(bound, facts)!);
}

/** A bound that a user states for an algorithm. */
export function conjecture(
  algorithm: string,
  formula: string,
  applies: Bound['applies'] = () => true,
): Bound {
  return { id: 'conjecture', source: 'user', label: 'claimed', algorithms: [algorithm], applies, formula };
}

interface Claimant {
  readonly name: string;
  readonly claim?: string;
}

/** The bound that tables show: the one that the algorithm claims for itself, or else the paper's, or else ours. */
export function boundFor({ name, claim }: Claimant, facts: Facts): Bound | undefined {
  return claim === undefined
    ? (provenBound(name, facts) ?? provenBound(name, facts, 'project'))
    : conjecture(name, claim);
}

/** The bound that judges a run: of all that apply, the one that allows the fewest colors at an optimum. */
export function boundInForce({ name, claim }: Claimant, facts: Facts, opt: number): Bound | undefined {
  const all = claim === undefined ? provenBounds(name, facts) : [conjecture(name, claim)];
  return all.length < 2 ? all[0] : bestBy(all, (bound) => -allowedColors(bound, facts, Math.max(1, opt)));
}

export function verdictOn(algorithm: Claimant, facts: Facts, colors: number, optimum: Span): Verdict {
  if (!boundFor(algorithm, facts)) return 'none';
  if (facts.servers !== undefined) return judge(boundFor(algorithm, facts), facts, colors, optimum);
  return facts.n === 0
    ? 'holds'
    : verdictOver(
        optimum,
        (opt) => colors <= allowedColors(boundInForce(algorithm, facts, opt)!, facts, opt),
      );
}
