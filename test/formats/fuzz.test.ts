import { testMutatedFiles } from './fuzz.js';

testMutatedFiles(50);
