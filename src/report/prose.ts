// The sentences of a report. They only count and point; each ratio stays in a table.
import type { Plan } from '../experiments/planning/plan.js';
import { isRefuted } from '../experiments/summaries/exact-methods.js';
import type { Pairing } from '../experiments/summaries/pairs.js';
import { hasWithdrawnBound, statusOf, type Row } from '../experiments/summaries/rows.js';
import { FAULTY_RELEASE } from '../experiments/store/false-bounds.js';
import { describeLeftOut, type Cause, type LeftOutCounts } from '../formats/left-out.js';
import { groupBy } from '../model/arrays.js';
import { count } from '../model/errors.js';
import { isCertificateKind } from '../model/evidence.js';
import { VERSION } from '../system/package.js';
import { BEYOND_THE_PAPER, isBeyondThePaper } from '../ratio-bounds/facts.js';
import type { Styles } from './figures/styles.js';

const LEVEL = 0.05;
const MOST_PAIRS_TOLD = 4;

const instancesIn = (rows: readonly Row[]): number => new Set(rows.map(({ instance }) => instance.key)).size;

export function describeSize(rows: readonly Row[]): string {
  const closed = rows.filter(({ opt }) => opt && opt.lower === opt.upper);
  const [all, proven, certified] = [
    rows,
    closed,
    closed.filter(({ optimum }) => isCertificateKind(optimum!.evidence)),
  ].map(instancesIn);
  if (certified === all) return `${count(all, 'instance')} with a certified optimum.`;
  return `${count(all, 'instance')}: ${certified} with a certified optimum, ${proven - certified} proven with no certificate, ${all - proven} open.`;
}

function describeVerdicts(rows: readonly Row[]): string {
  const [holds, violated, undecided] = (['holds', 'violated', 'undecided'] as const).map((verdict) =>
    rows.filter((row) => row.run && row.verdict === verdict),
  );
  const open =
    undecided.length > 0 ? `; ${undecided.length} more ${undecided.length > 1 ? 'are' : 'is'} undecided` : '';
  if (violated.length > 0) {
    const [{ algorithm, instance }] = violated;
    return `A bound is VIOLATED in ${count(violated.length, 'run')}, first by ${algorithm.name} on ${instance.label}.`;
  }
  if (holds.length + undecided.length === 0) return 'No finished run has a bound to be judged by.';
  return open
    ? `The bound holds in ${count(holds.length, 'run')}${open}.`
    : 'Every finished run that has a bound keeps to it.';
}

/** Each file counts once for each way in which it is read, and not for each number of servers. */
function totalLeftOut({ groups }: Plan): LeftOutCounts {
  const total: LeftOutCounts = {};
  for (const [{ leftOut = {} }] of groupBy(groups, ({ source }) => JSON.stringify(source)).values())
    for (const [cause, rows] of Object.entries(leftOut) as [Cause, number][])
      total[cause] = (total[cause] ?? 0) + rows;
  return total;
}

function describeVersions(rows: readonly Row[]): string[] {
  const isOther = (record?: { infostation?: string }): boolean =>
    (record?.infostation ?? VERSION) !== VERSION;
  const runs = rows.filter(({ run }) => isOther(run));
  const optima = rows.filter(({ optimum }) => isOther(optimum));
  if (runs.length + optima.length === 0) return [];
  const versions = new Set(
    [...runs.map(({ run }) => run!), ...optima.map(({ optimum }) => optimum!)].map(
      (record) => record.infostation,
    ),
  );
  const labels = [...new Set(runs.map(({ algorithm }) => algorithm.label))].join(', ');
  return [
    `${count(instancesIn(optima), 'optimum', 'optima')} and ${count(runs.length, 'run')}${labels && ` (of ${labels})`} are from infostation ${[...versions].join(' and ')}, and this is ${VERSION}.`,
  ];
}

function describeWithdrawn(rows: readonly Row[]): string[] {
  const withdrawn = rows.filter(hasWithdrawnBound);
  if (withdrawn.length === 0) return [];
  const instances = instancesIn(withdrawn);
  const others = instances > 1 ? ` and ${instances - 1} more, listed under "Withdrawn bounds"` : '';
  return [
    `infostation ${FAULTY_RELEASE} may have stored a false lower bound for ${withdrawn[0].instance.label}${others}. Such a bound is not used; "infostation run" computes it again.`,
  ];
}

export function headline(plan: Plan, rows: readonly Row[]): string[] {
  const [failed, missing] = (['failed', 'missing'] as const).map(
    (status) => rows.filter((row) => statusOf(row) === status).length,
  );
  const refuted = rows.find(isRefuted);
  const leftOut = describeLeftOut(totalLeftOut(plan));
  return [
    `${describeSize(rows)} ${describeVerdicts(rows)}`,
    ...describeWithdrawn(rows),
    failed + missing > 0 &&
      `Of ${count(rows.length, 'run')}, ${failed} failed and ${missing} ${missing === 1 ? 'is' : 'are'} missing. The figures are over the others.`,
    rows.some(({ opt }) => opt && opt.lower < opt.upper) &&
      'Where an optimum is not proven, a ratio is a bracket [a, b], and ranges include it.',
    leftOut !== '' && `Left out of the files: ${leftOut}.`,
    rows.some(({ optimum }) => optimum && isBeyondThePaper(optimum.facts)) && BEYOND_THE_PAPER,
    refuted !== undefined &&
      `A checked coloring refutes the lower bound of ${refuted.algorithm.name} on ${refuted.instance.label}.`,
    ...describeVersions(rows),
  ].filter((sentence) => sentence !== false);
}

/** In how many families the corrected test finds each of a pair ahead. */
export function describePairs(pairings: readonly Pairing[], styleOf: Styles): string[] {
  const pairs = [
    ...groupBy(
      pairings.filter(({ test }) => test),
      ({ first, second }) => `${first.name}\n${second.name}`,
    ).values(),
  ];
  const found = pairs.flatMap((own) =>
    [
      ...groupBy(
        own.filter(({ test }) => test!.p < LEVEL),
        ({ test }) => test!.better,
      ),
    ].map(([better, won]) => {
      const other = better === own[0].first ? own[0].second : own[0].first;
      return `${styleOf(better).label} beats ${styleOf(other).label} in ${won.length} of ${count(own.length, 'family', 'families')}`;
    }),
  );
  if (pairs.length === 0) return [];
  if (found.length === 0) return [`The paired test finds no difference at the ${100 * LEVEL}% level.`];
  const more = found.length > MOST_PAIRS_TOLD ? '; the paired comparison has more' : '';
  return [
    `By the paired test at the ${100 * LEVEL}% level, ${found.slice(0, MOST_PAIRS_TOLD).join('; ')}${more}.`,
  ];
}
