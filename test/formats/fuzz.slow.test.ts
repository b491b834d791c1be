import process from 'node:process';
import { testMutatedFiles } from './fuzz.js';

testMutatedFiles(Number(process.env.FUZZ_RUNS ?? 1000));
