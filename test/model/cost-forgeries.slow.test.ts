// The same tests on the full number of forgeries.
import process from 'node:process';

process.env.FORGERIES ??= '60000';
await import('./cost-forgeries.test.js');
