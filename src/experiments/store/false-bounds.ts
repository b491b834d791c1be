// Withdraws the lower bounds that release 0.2.0 may have got wrong, as a folder is read.
//
// The fault: where some requests filled all the servers exactly in one resource, it asked for one more server for a
// "bystander", a request that takes none of that resource. A record is a suspect if its instance and its evidence
// allow the fault. Its stored details may then clear it. If not, it counts as a search that did not finish.
import { simpleBound } from '../../exact/simple-bounds.js';
import { groupBy, largest, range, sum } from '../../model/arrays.js';
import { rowMembers, constraintRows } from '../../model/cliques.js';
import { totalShare, compile, fitsExactly, slotOf, type Core } from '../../model/core.js';
import { toFloat } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { asScheduled, figuresOf, withoutDeadlines } from '../../model/schedule.js';
import { compulsoryParts } from '../../scheduling/exact/packing-bounds.js';
import { minus } from '../../scheduling/ticks.js';
import { earliestEnd, workloadOf } from '../../scheduling/workload.js';
import type { Facts } from '../../ratio-bounds/facts.js';
import { costIn, detailId, isMeasurement, subjectOf } from './records.js';
import type { Detail, Measurement, OptimumRecord, ResultRecord, RunRecord } from './records.js';

export const FAULTY_RELEASE = '0.2.0';
const RELEASES_UP_TO_IT = ['0.1.0', FAULTY_RELEASE];

type DetailsById = ReadonlyMap<string, readonly Detail[]>;

/** All that a folder holds on one instance. */
interface InstanceRecords {
  readonly facts: Facts;
  readonly optima: readonly OptimumRecord[];
  readonly runs: readonly RunRecord[];
}

const deniesDeadlines = (record: Measurement): boolean =>
  record.type === 'run' && record.schedule?.feasible === 'no';

/** The fault gave a branch-and-price certificate, or ended the search for a schedule. */
function isSuspect(record: Measurement, { problem, d, categoryLimits, servers }: Facts): boolean {
  // It needs amounts that differ, and a second resource for the bystander.
  const hasSecondResource = problem === 'double-weighted' || d > 1 || categoryLimits;
  if (record.infostation !== FAULTY_RELEASE || problem === 'bounded' || !hasSecondResource) return false;
  if (servers === undefined) return record.evidence === 'branch-and-price';
  return servers > 1 && record.lower !== undefined && record.lower >= costIn(record);
}

/** Whether some requests fill all servers in one resource, beside a bystander with which they overload no other. */
function hasFullServersAndBystander(core: Core, servers: number): boolean {
  const rows = constraintRows(core);
  return range(rows.count).some((row) => {
    const resource = rows.resource[row];
    const amountOf = (item: number): number => {
      const cell = item * core.width + slotOf(core, resource);
      return core.resource[cell] === resource ? core.amount[cell] : 0;
    };
    const holders = rowMembers(core, rows, row).filter((item) => amountOf(item) > 0);
    const amounts = holders.map(amountOf);
    const isFull = sum(amounts) + holders.length * core.rounding >= servers * rows.capacity[row];
    // First-Color is optimal on equal amounts, so the engine never came to fill them.
    if (!isFull || new Set(amounts).size < 2) return false;
    const overlapsAll = (item: number): boolean =>
      holders.every((other) => core.start[item] < core.end[other] && core.start[other] < core.end[item]);
    const fitsElsewhere = (item: number): boolean =>
      core.capacity.every((_, other) => other === resource || fitsExactly(core, [item, ...holders], other));
    // One that takes nothing at all is set apart before any fill.
    const bystanders = range(core.size).filter((item) => amountOf(item) === 0 && totalShare(core, item) > 0);
    return bystanders.some((item) => overlapsAll(item) && fitsElsewhere(item));
  });
}

/**
 * A schedule's bound met the fault through the parts of the requests that had to run at fixed times: in any shorter
 * schedule, or for a "no" in any schedule at all. If a simple bound rules those parts out, it is true all the same.
 */
function scheduleMetFault(
  record: Measurement,
  instance: Instance,
  { starts }: Detail,
  servers: number,
): boolean {
  const asked = record.type === 'optimum' ? withoutDeadlines(instance) : instance;
  const workload = workloadOf(asked, servers);
  const { makespan } = figuresOf(asked, asScheduled(asked, starts!));
  const last = deniesDeadlines(record) ? workload.horizon : minus(workload.tickAt(makespan), workload.one);
  const isHopeless = workload.due.some((due, item) => due < earliestEnd(workload, item));
  if (isHopeless || last < workload.tickAt(figuresOf(asked, asked).makespan)) return false;
  const parts = compile(compulsoryParts(workload, last));
  return simpleBound(parts).bound <= servers && hasFullServersAndBystander(parts, servers);
}

/** A safe lower bound on the makespan: the request that ends last cannot end sooner by more than it waited. */
function safeSpanBound({ runs }: InstanceRecords): number {
  return largest(runs.map(({ schedule }) => schedule!.span - toFloat(schedule!.longestWait)));
}

/** Whether a suspect stays one. Large instances are stored without details, and then little can clear them. */
function mayBeFalse(record: Measurement, known: InstanceRecords, details: DetailsById): boolean {
  const { servers } = known.facts;
  const stored = details.get(detailId(record));
  if (servers !== undefined) {
    const instance = known.optima.flatMap((optimum) => details.get(detailId(optimum)) ?? [])[0]?.instance;
    if (instance && stored) return scheduleMetFault(record, instance, stored[0], servers);
    return record.lower! > safeSpanBound(known) || deniesDeadlines(record);
  }
  if (record.type === 'run') {
    // A run is stored without its certificate, so only a sound optimum with as high a bound can clear it.
    const isSound = (optimum: OptimumRecord): boolean =>
      !isSuspect(optimum, known.facts) || !mayBeFalse(optimum, known, details);
    return !known.optima.some((optimum) => optimum.lower >= record.lower! && isSound(optimum));
  }
  const fillsAllServers = ({ evidence }: Detail): boolean =>
    evidence?.kind === 'branch-and-price' && evidence.filled.length >= evidence.bound - 1;
  return stored?.some(fillsAllServers) ?? true;
}

/** Its coloring or schedule stays, with a bound that the fault cannot have raised. */
function withdrawn(record: Measurement, known: InstanceRecords): Measurement {
  const lower = known.facts.servers === undefined ? record.lower! - 1 : safeSpanBound(known);
  if (record.type === 'optimum') return { ...record, lower, evidence: 'withdrawn' };
  const run: RunRecord = { ...record, lower, evidence: 'withdrawn', openAt: 0 };
  return deniesDeadlines(run) ? { ...run, schedule: { ...run.schedule!, feasible: 'undecided' } } : run;
}

function suspectsIn(records: readonly ResultRecord[]): { record: Measurement; known: InstanceRecords }[] {
  const suspects = [];
  for (const onInstance of groupBy(records.filter(isMeasurement), ({ instance }) => instance).values()) {
    const optima = onInstance.filter((record) => record.type === 'optimum');
    const runs = onInstance.filter((record) => record.type === 'run');
    if (optima.length === 0) continue;
    const known = { facts: optima[0].facts, optima, runs };
    for (const record of onInstance) if (isSuspect(record, known.facts)) suspects.push({ record, known });
  }
  return suspects;
}

/** The withdrawn records come first, so that they give way to any later result. */
export function withoutFalseBounds(
  records: readonly ResultRecord[],
  readDetails: (ids: ReadonlySet<string>) => DetailsById,
): readonly ResultRecord[] {
  const hasFaultyRelease = records.some(({ infostation }) => infostation === FAULTY_RELEASE);
  const suspects = hasFaultyRelease ? suspectsIn(records) : [];
  if (suspects.length === 0) return records;
  const wantedIds = suspects.flatMap(({ record, known }) => [record, ...known.optima].map(detailId));
  const details = readDetails(new Set(wantedIds));
  const replacements = new Map<string, Measurement>();
  for (const { record, known } of suspects)
    if (mayBeFalse(record, known, details)) replacements.set(subjectOf(record), withdrawn(record, known));
  // An earlier, shorter search goes too, or it would hide that the result was withdrawn.
  const isReplaced = (record: ResultRecord): boolean =>
    isMeasurement(record) &&
    RELEASES_UP_TO_IT.includes(record.infostation!) &&
    replacements.has(subjectOf(record));
  return [...replacements.values(), ...records.filter((record) => !isReplaced(record))];
}
