import { tableOf, type Plan } from '../experiments/planning/plan.js';
import { hasCosts } from '../experiments/summaries/costs.js';
import { contestantsOf } from '../experiments/summaries/exact-methods.js';
import { findingsOf, type Finding } from '../experiments/summaries/findings.js';
import { pairUp } from '../experiments/summaries/pairs.js';
import { isMeasured, type Row } from '../experiments/summaries/rows.js';
import { summarize, type Summary } from '../experiments/summaries/summary.js';
import { GENERATORS } from '../generators/index.js';
import { groupBy } from '../model/arrays.js';
import type { Instance } from '../model/instance.js';
import { distributionFigure } from './figures/distribution.js';
import type { Figure } from './figures/figure.js';
import { pairsFigure } from './figures/pairs.js';
import { profileFigure } from './figures/profile.js';
import { storyFigure } from './figures/story.js';
import { stylesOf, type Styles } from './figures/styles.js';
import { trendFigures } from './figures/trend.js';
import { BUSY_TIME, RATIO, SCHEDULE_TIMES } from './figures/trend-series.js';
import { describePairs, describeSize, headline } from './prose.js';
import type { Table } from './table.js';
import { costsTable } from './tables/costs.js';
import { exactMethodsTable, profileTable } from './tables/exact-methods.js';
import { findingsTable } from './tables/findings.js';
import { leftOutTables } from './tables/left-out.js';
import { overviewTables } from './tables/overview.js';
import { pairedTable } from './tables/paired.js';
import { ratioTable } from './tables/ratios.js';
import { schedulesTable } from './tables/schedules.js';
import { withdrawnTables } from './tables/withdrawn.js';
import { isScheduling, ratioLabel } from './wording.js';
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
  const isSchedule = isScheduling(rows);
  const metrics = isSchedule ? [] : (plan.metrics ?? []);
  return {
    title,
    lead: [describeSize(rows), ...describePairs(pairings, styleOf)].join(' '),
    tables: [
      ratioTable(title, summaries),
      ...(isSchedule ? [schedulesTable(title, summaries)] : []),
      ...(pairings.length > 0 ? [pairedTable(title, pairings, isSchedule)] : []),
      ...(metrics.length > 0 ? [costsTable(title, summaries, metrics)] : []),
      ...(contestants.length > 0 ? [exactMethodsTable(title, contestants, plan.timeLimit)] : []),
      ...(isContest ? [profileTable(title, contestants)] : []),
    ],
    figures: [
      ...(isContest ? [profileFigure(title, contestants, styleOf)] : []),
      ...(isSchedule ? SCHEDULE_TIMES : []).flatMap((time) => trendFigures(title, measured, time, styleOf)),
      ...trendFigures(title, measured, { ...RATIO, label: ratioLabel(rows) }, styleOf),
      ...(metrics.includes('busy-time')
        ? trendFigures(title, measured.filter(hasCosts), BUSY_TIME, styleOf)
        : []),
      ...(sampled.length > 0 ? [distributionFigure(title, sampled, styleOf)] : []),
      ...(tested.length > 0 ? [pairsFigure(title, tested, styleOf, isSchedule)] : []),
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
  return {
    headline: headline(plan, rows),
    findings: findingsTable(findings),
    story: drawn.length > 0 ? storyFigure(drawn, styleOf) : undefined,
    sections: sections.filter(({ tables, figures }) => tables.length + figures.length > 0),
  };
}
