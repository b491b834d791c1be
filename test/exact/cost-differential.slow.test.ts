// The same tests on more instances.
import process from 'node:process';

process.env.COST_RUNS ??= '2000';
await import('./cost-differential.test.js');
