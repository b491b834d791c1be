#!/usr/bin/env node
import { main } from './infostation.js';
import { processIo } from './output.js';

process.exitCode = await main(process.argv.slice(2), processIo());
