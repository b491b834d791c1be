// The proven bounds on the number of colors: the paper's, and this project's own.
import { inPaper, ours, timesOpt, type Bound } from './bound.js';
import { hasVectors, hasWeights, isBounded, isDoubleWeighted, isWeighted, type Facts } from './facts.js';

const isMultidimensional = (facts: Facts): boolean => hasVectors(facts) && !isWeighted(facts);
const hasNoCategoryLimits = (facts: Facts): boolean => hasVectors(facts) && isWeighted(facts);
const isLight = (facts: Facts): boolean => facts.isLight === true;
/** Problem 1 is Problem 5 with unit weights. */
const isProblem1Or5 = (facts: Facts): boolean => isBounded(facts) || isWeighted(facts);

type Subject = Pick<Bound, 'algorithms' | 'applies'>;

export function firstColorOn(applies: Bound['applies']): Subject {
  return { algorithms: ['first-color'], applies };
}

const RESERVE_FIT: Subject = { algorithms: ['reserve-fit'], applies: isMultidimensional };
const THREE_PASS: Subject = { algorithms: ['three-pass'], applies: isProblem1Or5 };
const GREEDIES = ['greedy', 'greedy-last', 'greedy-fullest', 'greedy-emptiest', 'greedy-random'];

/** Where several apply, the first is the one that tables show. */
export const SERVER_BOUNDS: readonly Bound[] = [
  {
    ...inPaper('Theorem 3.2'),
    algorithms: [...GREEDIES, 'first-color'],
    family: 'any greedy',
    applies: isBounded,
    formula: 'min(2 opt - 1, (2 - h/k) opt + (h - 1)/k)',
    ratio: '2 - h/k',
  },
  {
    ...inPaper('Theorem 4.1', 'theorem-4.1-no-categories'),
    case: 'h >= k',
    ...firstColorOn(hasNoCategoryLimits),
    ...timesOpt('4'),
  },
  { ...inPaper('Theorem 4.1'), ...firstColorOn(isWeighted), ...timesOpt('max(8, 5k/h)') },
  { ...inPaper('Section 4.1', 'three-pass-1'), ...THREE_PASS, pass: 1, formula: 'opt' },
  { ...inPaper('Lemma 4.2'), ...THREE_PASS, pass: 2, formula: '3 opt' },
  { ...inPaper('Section 4.1', 'three-pass-3'), ...THREE_PASS, pass: 3, formula: '4 opt' },
  { ...inPaper('Corollary 4.3'), ...THREE_PASS, ...timesOpt('8') },
  { ...inPaper('Theorem 5.1'), ...firstColorOn(isMultidimensional), ...timesOpt('4d') },
  { ...inPaper('Theorem 5.2'), ...firstColorOn(isDoubleWeighted), ...timesOpt('10') },

  { ...ours('Bound B'), ...firstColorOn(hasVectors), ...timesOpt('3d', '- 2d + 1') },
  { ...ours('Bound A'), ...firstColorOn(hasWeights), ...timesOpt('8', '- 5') },
  { ...ours('Bound D'), ...THREE_PASS, applies: isBounded, ...timesOpt('4', '- 2') },
  { ...ours('Bound C'), ...THREE_PASS, ...timesOpt('8', '- 5') },
  { ...ours('Bound U1'), ...firstColorOn(isMultidimensional), ...timesOpt('2d + ln(y(d))', '+ 1') },
  { ...ours('Bound U2'), ...firstColorOn(isWeighted), ...timesOpt('6') },
  {
    ...ours('Bound U2', 'bound-u2-light'),
    case: 'weights up to k/2',
    ...firstColorOn(isLight),
    ...timesOpt('5'),
  },
  { ...ours('Bound U3'), ...THREE_PASS, ...timesOpt('6.5') },
  { ...ours('Bound U3', 'bound-u3-pass-2'), ...THREE_PASS, pass: 2, formula: '2.5 opt' },
  { ...ours('Bound U3', 'bound-u3-pass-3'), ...THREE_PASS, pass: 3, formula: '3 opt' },
  { ...ours('Bound U4'), ...firstColorOn(isDoubleWeighted), ...timesOpt('4 + y(1)', '+ 1') },
  { ...ours('Bound U5'), ...firstColorOn(isMultidimensional), ...timesOpt('2d + 2 sqrt(ln(y(d)))', '+ 1') },
  { ...ours('Bound N1'), ...RESERVE_FIT, ...timesOpt('d + 16 sqrt(d)') },
];
