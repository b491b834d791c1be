// The same tests on the full number of instances.
import process from 'node:process';

process.env.EXPORT_RUNS ??= '100';
await import('./export.test.js');
