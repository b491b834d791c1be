import { tableOf, type Plan } from '../experiments/planning/plan.js';
import { contestantsOf } from '../experiments/summaries/exact-methods.js';
import { findingsOf, type Finding } from '../experiments/summaries/findings.js';
import { pairUp } from '../experiments/summaries/pairs.js';
import { isMeasured, type Row } from '../experiments/summaries/rows.js';
import { summarize, type Summary } from '../experiments/summaries/summary.js';
import { GENERATORS } from '../generators/index.js';
import { groupBy } from '../model/arrays.js';
import type { Instance } from '../model/instance.js';
import { ANSWER_VIEWS } from './answer-views.js';
import { distributionFigure } from './figures/distribution.js';
import type { Figure } from './figures/figure.js';
import { pairsFigure } from './figures/pairs.js';
import { profileFigure } from './figures/profile.js';
import { storyFigure } from './figures/story.js';
import { stylesOf, type Styles } from './figures/styles.js';
import { trendFigures } from './figures/trend.js';
import { RATIO } from './figures/trend-series.js';
import { describePairs, describeSize, headline } from './prose.js';
import type { Table } from './table.js';
import { exactMethodsTable, profileTable } from './tables/exact-methods.js';
import { findingsTable, OURS_NOTE } from './tables/findings.js';
import { leftOutTables } from './tables/left-out.js';
import { overviewTables } from './tables/overview.js';
import { pairedTable } from './tables/paired.js';
import { ratioTable } from './tables/ratios.js';
import { withdrawnTables } from './tables/withdrawn.js';
import { ratioLabel, ratioNotes } from './wording.js';
import { worstSection } from './worst-section.js';

export interface Section {
  readonly title: string;
  /** What it shows, in a sentence or two. */
  readonly lead?: string;
  readonly tables: readonly Table[];
  readonly figures: readonly Figure[];
  /** Instances worth keeping as files, by name. */
  readonly instances?: readonly (readonly [string, Instance])[];
}

export interface Report {
  /** The answer, and what limits it. */
  readonly headline: readonly string[];
  readonly findings: Table;
  /** The notes on the findings that the page shows too. */
  readonly caveats: readonly string[];
  readonly story?: Figure;
  readonly sections: readonly Section[];
}

function resultSection(
  title: string,
  summaries: readonly Summary[],
  rows: readonly Row[],
  plan: Plan,
  styleOf: Styles,
): Section {
  const measured = rows.filter(isMeasured);
  const pairings = pairUp(measured, plan);
  const sampled = summaries.filter(({ figures, isDeterministic }) => figures && !isDeterministic);
  const tested = pairings.filter(({ isDeterministic }) => !isDeterministic);
  const contestants = contestantsOf(rows);
  const isContest = contestants.length > 1;
  // A table has one objective.
  const { wording, answers } = rows[0].objective;
  const view = ANSWER_VIEWS[answers];
  const metrics = plan.metrics ?? [];
  const paired = pairings.length > 0 ? [pairedTable(title, pairings, wording)] : [];
  const trends = view.trends({ quantity: { ...RATIO, label: ratioLabel(rows) }, rows: measured }, metrics);
  return {
    title,
    lead: [describeSize(rows), ...describePairs(pairings, styleOf)].join(' '),
    tables: [
      ratioTable(title, summaries),
      ...view.tables(title, summaries, paired, metrics),
      ...(contestants.length > 0 ? [exactMethodsTable(title, contestants, plan.timeLimit)] : []),
      ...(isContest ? [profileTable(title, contestants)] : []),
    ],
    figures: [
      ...(isContest ? [profileFigure(title, contestants, styleOf)] : []),
      ...trends.flatMap((trend) => trendFigures(title, trend.rows, trend.quantity, styleOf)),
      ...(sampled.length > 0 ? [distributionFigure(title, sampled, styleOf)] : []),
      ...(tested.length > 0 ? [pairsFigure(title, tested, styleOf, wording)] : []),
    ],
  };
}

export function reportOf(folder: string, plan: Plan, rows: readonly Row[]): Report {
  const styleOf = stylesOf(plan.algorithms);
  const parts = [...groupBy(rows, ({ group }) => tableOf(group, plan))].map(([title, own]) => ({
    title,
    own,
    summaries: summarize(own),
  }));
  const findings: (Finding & { table: string })[] = parts.flatMap(({ title, summaries }) =>
    findingsOf(summaries).map((finding) => ({ ...finding, table: title })),
  );
  const drawn = findings.filter(({ worst }) => worst);
  const used = GENERATORS.filter(({ name }) =>
    plan.groups.some(({ source }) => 'generator' in source && source.generator === name),
  );
  const plainTables = [
    ...used.flatMap(({ legend }) => legend ?? []),
    ...overviewTables(parts.flatMap(({ summaries }) => summaries)),
    ...leftOutTables(plan),
    ...withdrawnTables(rows),
  ];
  const sections: Section[] = [
    ...parts.map(({ title, own, summaries }) => resultSection(title, summaries, own, plan, styleOf)),
    ...plainTables.map((table) => ({ title: table.title, tables: [table], figures: [] })),
    worstSection(folder, rows, styleOf),
  ];
  const table = findingsTable(findings);
  return {
    headline: headline(plan, rows),
    findings: table,
    caveats: [...ratioNotes(rows), ...table.notes!.filter((note) => note === OURS_NOTE)],
    story: drawn.length > 0 ? storyFigure(drawn, styleOf) : undefined,
    sections: sections.filter(({ tables, figures }) => tables.length + figures.length > 0),
  };
}
