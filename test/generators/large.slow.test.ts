import { test } from 'vitest';
import { expectReductionHolds } from './graphs.js';
import { expectDeepFormulas } from './ladders.js';

test.each([
  [2, 97],
  [3, 53],
])('Theorem 2.2 on the graphs of 6 nodes with b = %i, in steps of %i', (b, stride) =>
  expectReductionHolds(6, b, stride),
);

test.each([17, 24])('the deep ladders reach their formulas with optimum %i', expectDeepFormulas);
