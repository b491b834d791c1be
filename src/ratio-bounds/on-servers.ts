// The proven bounds on the number of colors: the paper's, and this project's own.
import { ourBound, type Bound } from './bound.js';
import { isBeyondThePaper, type Facts } from './facts.js';

const isBounded = ({ problem }: Facts): boolean => problem === 'bounded';
const isWeighted = ({ problem }: Facts): boolean => problem === 'weighted';
const isMultidimensional = (facts: Facts): boolean =>
  facts.problem === 'multidimensional' && !isBeyondThePaper(facts);
const isDoubleWeighted = ({ problem }: Facts): boolean => problem === 'double-weighted';
const hasNoCategoryLimits = (facts: Facts): boolean => isWeighted(facts) && !facts.categoryLimits;

type Subject = Pick<Bound, 'algorithms' | 'applies'>;

const firstColorOn = (applies: Bound['applies']): Subject => ({ algorithms: ['first-color'], applies });
/** Problem 1 is Problem 5 with unit weights. */
const THREE_PASS: Subject = {
  algorithms: ['three-pass'],
  applies: (facts) => isBounded(facts) || isWeighted(facts),
};

function inPaper(label: string): Pick<Bound, 'id' | 'source' | 'label'> {
  return { id: label.toLowerCase().replace(' ', '-'), source: 'paper', label };
}

/** The formula and the asymptotic ratio of a bound that is a multiple of the optimum. */
const timesOpt = (ratio: string): Pick<Bound, 'formula' | 'ratio'> => ({ formula: `${ratio} opt`, ratio });

/** Where several apply, the first is the one that tables show. */
const IN_THE_PAPER: readonly Bound[] = [
  {
    ...inPaper('Theorem 3.2'),
    algorithms: [
      'greedy',
      'greedy-last',
      'greedy-fullest',
      'greedy-emptiest',
      'greedy-random',
      'first-color',
    ],
    family: 'any greedy',
    applies: isBounded,
    formula: 'min(2 opt - 1, (2 - h/k) opt + (h - 1)/k)',
    ratio: '2 - h/k',
  },
  {
    ...inPaper('Theorem 4.1'),
    id: 'theorem-4.1-no-categories',
    case: 'h >= k',
    ...firstColorOn(hasNoCategoryLimits),
    ...timesOpt('4'),
  },
  { ...inPaper('Theorem 4.1'), ...firstColorOn(isWeighted), ...timesOpt('max(8, 5k/h)') },
  { ...inPaper('Section 4.1'), id: 'three-pass-1', ...THREE_PASS, pass: 1, formula: 'opt' },
  { ...inPaper('Lemma 4.2'), ...THREE_PASS, pass: 2, formula: '3 opt' },
  { ...inPaper('Section 4.1'), id: 'three-pass-3', ...THREE_PASS, pass: 3, formula: '4 opt' },
  { ...inPaper('Corollary 4.3'), ...THREE_PASS, ...timesOpt('8') },
  { ...inPaper('Theorem 5.1'), ...firstColorOn(isMultidimensional), ...timesOpt('4d') },
  { ...inPaper('Theorem 5.2'), ...firstColorOn(isDoubleWeighted), ...timesOpt('10') },
];

const OURS: readonly Bound[] = [
  {
    ...ourBound('B'),
    ...firstColorOn((facts) => isMultidimensional(facts) || hasNoCategoryLimits(facts)),
    formula: '3d opt - 2d + 1',
    ratio: '3d',
  },
  {
    ...ourBound('A'),
    ...firstColorOn((facts) => isDoubleWeighted(facts) || isWeighted(facts)),
    formula: '8 opt - 5',
    ratio: '8',
  },
  { ...ourBound('D'), ...THREE_PASS, applies: isBounded, formula: '4 opt - 2', ratio: '4' },
  { ...ourBound('C'), ...THREE_PASS, formula: '8 opt - 5', ratio: '8' },
  {
    ...ourBound('U1'),
    ...firstColorOn(isMultidimensional),
    formula: '(2d + ln(y(d))) opt + 1',
    ratio: '2d + ln(y(d))',
  },
  { ...ourBound('U2'), ...firstColorOn(isWeighted), ...timesOpt('6') },
  {
    ...ourBound('U2'),
    id: 'bound-u2-light',
    case: 'weights up to k/2',
    ...firstColorOn(({ isLight }) => isLight === true),
    ...timesOpt('5'),
  },
  { ...ourBound('U3'), ...THREE_PASS, ...timesOpt('6.5') },
  { ...ourBound('U3'), id: 'bound-u3-pass-2', ...THREE_PASS, pass: 2, formula: '2.5 opt' },
  { ...ourBound('U3'), id: 'bound-u3-pass-3', ...THREE_PASS, pass: 3, formula: '3 opt' },
  { ...ourBound('U4'), ...firstColorOn(isDoubleWeighted), formula: '(4 + y(1)) opt + 1', ratio: '4 + y(1)' },
  {
    ...ourBound('U5'),
    ...firstColorOn(isMultidimensional),
    formula: '(2d + 2 sqrt(ln(y(d)))) opt + 1',
    ratio: '2d + 2 sqrt(ln(y(d)))',
  },
  {
    ...ourBound('N1'),
    algorithms: ['reserve-fit'],
    applies: isMultidimensional,
    formula: '(d + 16 sqrt(d)) opt',
    ratio: 'd + 16 sqrt(d)',
  },
];

export const SERVER_BOUNDS: readonly Bound[] = [...IN_THE_PAPER, ...OURS];
