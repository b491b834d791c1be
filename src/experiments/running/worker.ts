// One process of the pool. It stores its own results, so the parent only hands out jobs.
import { serve } from '../../system/processes/serve.js';
import { measure } from './measure.js';
import type { StudyLimits } from '../planning/plan.js';
import { StoreWriter } from '../store/store.js';
import type { Job } from './work.js';

const [folder, limitsText] = process.argv.slice(2);
const limits = JSON.parse(limitsText) as StudyLimits;
const writer = new StoreWriter(folder);

// The answer to a batch of jobs is the notes for the user.
serve(async (jobs: Job[]) => {
  const notes: string[] = [];
  for (const job of jobs) await measure(job, limits, writer, (note) => notes.push(note));
  return notes;
});
