import { planToReport } from '../../report/folder.js';
import { REPORT_OPTIONS } from '../../study/study.js';
import { defineCommand } from '../command.js';
import { printReport } from '../print-report.js';

export const command = defineCommand({
  positionals: { dir: { help: 'A folder that run has filled' } },
  options: REPORT_OPTIONS,
  examples: [['report results/paper']],
  run: (args) => printReport(args.dir, planToReport(args.dir, args), true),
});
