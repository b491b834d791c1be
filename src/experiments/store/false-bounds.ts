// Release 0.2.0 could prove one server too many: when exact fills took all the servers, it asked for another for a
// request that takes none of the binding resource. Its stored bounds are withdrawn wherever that may have happened.
import { simpleBound } from '../../exact/bounds/simple-bounds.js';
import { groupBy, largest, range, sum } from '../../model/arrays.js';
import { membersOf, rowsOf } from '../../model/cliques.js';
import { totalShare, compile, fitsExactly, slotOf, type Core } from '../../model/core.js';
import { toFloat } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import { asScheduled, figuresOf, withoutDeadlines } from '../../model/schedule.js';
import { compulsoryParts } from '../../scheduling/exact/packing-bounds.js';
import { workloadOf } from '../../scheduling/workload.js';
import type { Facts } from '../../ratio-bounds/facts.js';
import {
  cellOf,
  detailId,
  type Detail,
  type OptimumRecord,
  type ResultRecord,
  type RunRecord,
} from './records.js';

export const FAULTY_RELEASE = '0.2.0';
const RELEASES_UP_TO_IT = ['0.1.0', FAULTY_RELEASE];

type Bounded = OptimumRecord | RunRecord;

/** Every detail that is stored under each of some ids. */
type DetailReader = (ids: ReadonlySet<string>) => ReadonlyMap<string, readonly Detail[]>;

/** All that a folder holds on one instance. */
interface Case {
  readonly facts: Facts;
  readonly optima: readonly OptimumRecord[];
  readonly runs: readonly RunRecord[];
}

const isBounded = (record: ResultRecord): record is Bounded =>
  record.type === 'optimum' || record.type === 'run';

const upperOf = (record: Bounded): number => (record.type === 'optimum' ? record.upper : record.cost);

/** The fault gave a branch-and-price certificate, or ended the search for a schedule. */
function isSuspect(record: Bounded, { problem, d, categoryLimits, servers }: Facts): boolean {
  // It needs amounts that differ, and a second resource for the request that takes none of the first.
  const hasSecondResource = problem === 'double-weighted' || d > 1 || categoryLimits;
  if (record.infostation !== FAULTY_RELEASE || problem === 'bounded' || !hasSecondResource) return false;
  if (servers === undefined) return record.evidence === 'branch-and-price';
  return servers > 1 && record.lower !== undefined && record.lower >= upperOf(record);
}

/** Whether some requests fill all servers in one resource, beside one that takes none of it, and overload no other. */
function hasFullServersAndBystander(core: Core, servers: number): boolean {
  const rows = rowsOf(core);
  return range(rows.count).some((row) => {
    const resource = rows.resource[row];
    const amountOf = (item: number): number => {
      const cell = item * core.width + slotOf(core, resource);
      return core.resource[cell] === resource ? core.amount[cell] : 0;
    };
    const holders = membersOf(core, rows, row).filter((item) => amountOf(item) > 0);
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
function scheduleMetFault(record: Bounded, instance: Instance, { starts }: Detail, servers: number): boolean {
  const asked = record.type === 'optimum' ? withoutDeadlines(instance) : instance;
  const workload = workloadOf(asked, servers);
  const { makespan } = figuresOf(asked, asScheduled(asked, starts!));
  const saidNo = record.type === 'run' && record.schedule!.feasible === 'no';
  const last = saidNo ? workload.horizon : workload.tickAt(makespan) - workload.one;
  const isHopeless = workload.due.some((due, item) => due < workload.release[item] + workload.length[item]);
  if (isHopeless || last < workload.tickAt(figuresOf(asked, asked).makespan)) return false;
  const parts = compile(compulsoryParts(workload, last));
  return simpleBound(parts).bound <= servers && hasFullServersAndBystander(parts, servers);
}

/** In any schedule, the request that ends last could have ended no sooner than the longest wait before. */
function spanBound({ runs }: Case): number {
  return largest(runs.map(({ schedule }) => schedule!.span - toFloat(schedule!.longestWait)));
}

/** Large instances are stored without details, and then nothing clears them. */
function mayBeFalse(record: Bounded, own: Case, details: ReturnType<DetailReader>): boolean {
  const { servers } = own.facts;
  const stored = details.get(detailId(record));
  if (servers !== undefined) {
    const instance = own.optima.flatMap((optimum) => details.get(detailId(optimum)) ?? [])[0]?.instance;
    if (instance && stored) return scheduleMetFault(record, instance, stored[0], servers);
    return record.lower! > spanBound(own) || (record.type === 'run' && record.schedule!.feasible === 'no');
  }
  // A run is stored without its certificate, so only an optimum can vouch for it.
  if (record.type === 'run')
    return own.optima.every((optimum) => optimum.lower < record.lower! || isWithdrawn(optimum, own, details));
  const fillsAllServers = ({ evidence }: Detail): boolean =>
    evidence?.kind === 'branch-and-price' && evidence.filled.length >= evidence.bound - 1;
  return stored?.some(fillsAllServers) ?? true;
}

function isWithdrawn(record: Bounded, own: Case, details: ReturnType<DetailReader>): boolean {
  return isSuspect(record, own.facts) && mayBeFalse(record, own, details);
}

/** As a search that did not finish: its coloring or schedule stands, with a bound that the fault cannot have raised. */
function withdrawn(record: Bounded, own: Case): Bounded {
  const lower = own.facts.servers === undefined ? record.lower! - 1 : spanBound(own);
  if (record.type === 'optimum') return { ...record, lower, evidence: 'withdrawn' };
  const { schedule } = record;
  return {
    ...record,
    lower,
    evidence: 'withdrawn',
    openAt: 0,
    schedule: schedule?.feasible === 'no' ? { ...schedule, feasible: 'undecided' } : schedule,
  };
}

/** The withdrawn records come first, and give way to any that follows. */
export function withoutFalseBounds(
  records: readonly ResultRecord[],
  readDetails: DetailReader,
): ResultRecord[] {
  const bounded = records.filter(isBounded);
  if (!bounded.some(({ infostation }) => infostation === FAULTY_RELEASE)) return [...records];
  const suspects = [...groupBy(bounded, ({ instance }) => instance).values()].flatMap((all) => {
    const optima = all.filter((record) => record.type === 'optimum');
    if (optima.length === 0) return [];
    const own = { facts: optima[0].facts, optima, runs: all.filter((record) => record.type === 'run') };
    return all.filter((record) => isSuspect(record, own.facts)).map((record) => ({ record, own }));
  });
  if (suspects.length === 0) return [...records];
  const details = readDetails(
    new Set(suspects.flatMap(({ record, own }) => [record, ...own.optima].map(detailId))),
  );
  const replacements = new Map<string, Bounded>();
  for (const { record, own } of suspects)
    if (mayBeFalse(record, own, details)) replacements.set(cellOf(record), withdrawn(record, own));
  // An earlier, shorter search must not hide that the result was withdrawn.
  const isReplaced = (record: ResultRecord): boolean =>
    isBounded(record) && RELEASES_UP_TO_IT.includes(record.infostation!) && replacements.has(cellOf(record));
  return [...replacements.values(), ...records.filter((record) => !isReplaced(record))];
}
