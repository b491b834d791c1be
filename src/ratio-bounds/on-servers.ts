// The proven bounds on the number of colors: the paper's, and this project's own.
import type { Bound } from './bound.js';
import { isBeyondThePaper, type Facts } from './facts.js';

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
export const SERVER_BOUNDS: readonly Bound[] = [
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
