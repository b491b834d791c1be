// The thread of a further job.
import { runJob } from './team.js';

await runJob();
