// SCHEDULE_RUNS sets the instances in all for the exact method.
import process from 'node:process';
import { describe } from 'vitest';
import { PROBLEMS } from '../support/instances.js';
import { testAgainstBruteForce } from './against-brute-force.js';

const exactRuns = Number(process.env.SCHEDULE_RUNS ?? 160) / PROBLEMS.length;

describe.each(PROBLEMS)('%s', (problem) => {
  testAgainstBruteForce(problem, { seed: 2002, exactRuns, backendRuns: 6, listRuns: 25 });
});
