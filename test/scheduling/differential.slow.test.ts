// More instances than the quick set takes, from another seed.
import { describe } from 'vitest';
import { PROBLEMS } from '../support/instances.js';
import { testAgainstBruteForce } from './against-brute-force.js';

describe.each(PROBLEMS)('%s', (problem) => {
  testAgainstBruteForce(problem, { seed: 2003, exactRuns: 160, backendRuns: 34, listRuns: 25 });
});
