// What a report holds. sections.ts makes it from a study's rows, and write-report.ts writes its files.
import type { Instance } from '../model/instance.js';
import type { Figure } from './figures/svg.js';
import type { Table } from './table.js';

export interface Section {
  readonly title: string;
  /** What it shows, in a sentence or two. */
  readonly lead?: string;
  readonly tables: readonly Table[];
  readonly figures: readonly Figure[];
  /** Instances worth keeping as files, by their paths in the result folder. */
  readonly instances?: ReadonlyMap<string, Instance>;
}

export interface Report {
  /** The sentences that open it: the answer, and what limits it. */
  readonly headline: readonly string[];
  /** What its ratios divide, as in "colors or busy time". */
  readonly costs: string;
  readonly findings: Table;
  /** Absent if no run has finished. */
  readonly findingsFigure?: Figure;
  /** Those of the notes on the findings that the page shows too. */
  readonly caveats: readonly string[];
  readonly sections: readonly Section[];
}
