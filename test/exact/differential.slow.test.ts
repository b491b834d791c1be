// The same tests on the full number of instances.
import process from 'node:process';

process.env.DIFFERENTIAL_RUNS ??= '1200';
await import('./differential.test.js');
