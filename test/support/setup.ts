import fc from 'fast-check';

fc.configureGlobal({ seed: 2002, numRuns: 200 });
