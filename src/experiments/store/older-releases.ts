// Fills in what older releases did not store. All of them write version 1 of the format.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { builtInNamed } from '../../algorithms/built-in.js';
import type { PlannedAlgorithm } from '../planning/plan.js';
import type { FailureRecord, ResultRecord } from './records.js';

/** Releases before 0.2.2 tell the kinds apart by two other fields, and 0.1.0 has only a name and a path. */
interface StoredAlgorithm extends Omit<PlannedAlgorithm, 'kind' | 'label'> {
  readonly kind?: Algorithm['kind'];
  readonly label?: string;
  readonly isExact?: true;
  readonly schedules?: 'only' | 'too';
}

/** With those two fields, which users' scripts may read. */
export function toStoredAlgorithm(algorithm: PlannedAlgorithm): StoredAlgorithm {
  if (algorithm.kind === 'priority') return { ...algorithm, schedules: 'only' };
  if (algorithm.kind !== 'exact') return algorithm;
  return { ...algorithm, isExact: true, schedules: algorithm.builtIn === 'backtracking' ? undefined : 'too' };
}

export function fromStoredAlgorithm(stored: StoredAlgorithm): PlannedAlgorithm {
  const hasOnlyName = stored.label === undefined && stored.path === undefined;
  const builtIn = hasOnlyName ? stored.name : stored.builtIn;
  // Whether a user's coloring heuristic was on-line is not stored, and no report asks.
  const ownKind = stored.schedules === 'only' ? 'priority' : 'off-line';
  const kind = stored.kind ?? builtInNamed(builtIn)?.kind ?? ownKind;
  return { ...stored, label: stored.label ?? stored.name, builtIn, kind };
}

/** The messages are those of the releases that stored no code, so they cannot change. */
function codeOfOldFailure({ error, badInput }: FailureRecord): FailureRecord['code'] {
  if (error.startsWith('timed out')) return 'timed-out';
  if (error === 'out of memory') return 'out-of-memory';
  return badInput ? 'bad-input' : 'failed';
}

/** Releases before 0.2.2 store no `cost` of a run, and no `code` of a failure. */
export function fromStoredRecord(record: ResultRecord): ResultRecord {
  if (record.type === 'run' && record.cost === undefined)
    return { ...record, cost: record.schedule?.span ?? record.colors };
  if (record.type === 'failure' && record.code === undefined)
    return { ...record, code: codeOfOldFailure(record) };
  return record;
}
