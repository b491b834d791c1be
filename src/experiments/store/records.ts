// The records of a result folder, and how several records of the same thing combine into one result.
// Their `instance` and `algorithm` are keys from the plan.
import type { RunErrorCode, InputErrorCode } from '../../model/errors.js';
import { compareExact, type Exact } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import type { Usage } from '../../model/usage.js';
import type { Answer, RunFigures } from '../../objectives/objective.js';
import type { Facts } from '../../ratio-bounds/facts.js';
import type { ExactSpan } from '../../statistics/span.js';
import type { StudyLimits } from '../planning/plan.js';

interface Stored {
  /** The release that made it. Its file says so, in its first line. */
  readonly infostation?: string;
}

/** `withdrawn` is never stored: see false-bounds.ts. */
type EvidenceKind = NonNullable<RunFigures['evidence']> | 'withdrawn';

/** An instance's optimum, or its bracket. */
export interface OptimumRecord extends Stored {
  readonly type: 'optimum';
  readonly instance: string;
  readonly facts: Facts;
  /** For a user's generator: a fingerprint of the instance, which shows whether the seed matters. */
  readonly content?: string;
  readonly lower: number;
  readonly upper: number;
  /** Where a cost need not be whole, `lower` and `upper` are only the nearest floats to these. */
  readonly exactLower?: Exact;
  readonly exactUpper?: Exact;
  /** For busy time. */
  readonly repacking?: ExactSpan;
  readonly evidence: EvidenceKind;
  readonly timeLimit: number;
  readonly seconds: number;
}

/** One algorithm on one instance. */
export interface RunRecord extends Stored, Omit<RunFigures, 'evidence'> {
  readonly type: 'run';
  readonly instance: string;
  readonly algorithm: string;
  readonly evidence?: EvidenceKind;
  /** For an exact method that did not finish: the time limit that it had. */
  readonly openAt?: number;
  /** For an exact method: the most memory that its process had taken by then. */
  readonly megabytes?: number;
  readonly usage?: Usage;
  readonly seconds: number;
}

/** A run that failed or, without `algorithm`, an instance that could not be read, made or solved. */
export interface FailureRecord extends Stored {
  readonly type: 'failure';
  readonly instance: string;
  readonly algorithm?: string;
  readonly error: string;
  readonly code: InputErrorCode | RunErrorCode;
  /** Set if the fault lies with the instance. */
  readonly badInput: boolean;
  readonly limits: StudyLimits;
  /** When it failed, in milliseconds since 1970. */
  readonly at: number;
}

/** What --rerun stores. An algorithm's key includes its latest generation, so its older results are not found. */
export interface RerunRecord extends Stored {
  readonly type: 'rerun';
  readonly algorithm: string;
  readonly generation: number;
}

export type Measurement = OptimumRecord | RunRecord;
export type ResultRecord = Measurement | FailureRecord | RerunRecord;

export const isMeasurement = (record: ResultRecord): record is Measurement =>
  record.type === 'optimum' || record.type === 'run';

/** The cost of the coloring or schedule that was found. */
export const costIn = (record: Measurement): number =>
  record.type === 'optimum' ? record.upper : record.cost;

/** The same, unrounded. Whether two costs tie, or a bracket is closed, is decided on these. */
export const exactCostIn = (record: Measurement): Exact =>
  (record.type === 'optimum' ? record.exactUpper : record.exactCost) ?? costIn(record);

/** The lower bound of an optimum or of an exact method's run, unrounded. */
export const exactLowerIn = (record: Pick<Measurement, 'lower' | 'exactLower'>): Exact =>
  record.exactLower ?? record.lower!;

export const lesserOf = (a: Exact, b: Exact): Exact => (compareExact(a, b) <= 0 ? a : b);

/** The bulky part of a result. It is stored apart, and read only for the instances that a report draws. */
export interface Detail extends Answer {
  readonly instance?: Instance;
}

/** It includes the cost, since a longer search may store a better answer for the same instance. */
export function detailId(record: Measurement): string {
  return `${record.instance}/${record.type === 'optimum' ? 'optimum' : record.algorithm}/${exactCostIn(record)}`;
}

/** What a record is about: an instance, or one algorithm on it. */
export function subjectOf({ instance, algorithm = '' }: { instance: string; algorithm?: string }): string {
  return `${instance}/${algorithm}`;
}

function narrowerRepacking(first?: ExactSpan, second?: ExactSpan): ExactSpan | undefined {
  if (!first || !second) return first ?? second;
  const { lower } = compareExact(first.lower, second.lower) > 0 ? first : second;
  return { lower, upper: lesserOf(first.upper, second.upper) };
}

/** The narrowest bracket that two records of one optimum give. */
function combined(first: OptimumRecord, second: OptimumRecord): OptimumRecord {
  const { upper, exactUpper } = compareExact(exactCostIn(first), exactCostIn(second)) < 0 ? first : second;
  if (first.evidence === 'withdrawn') return { ...second, upper };
  const higher = compareExact(exactLowerIn(first), exactLowerIn(second)) > 0 ? first : second;
  const { lower, exactLower, evidence } = higher;
  const longer = first.timeLimit > second.timeLimit ? first : second;
  const repacking = narrowerRepacking(first.repacking, second.repacking);
  return { ...longer, lower, exactLower, evidence, upper, exactUpper, repacking };
}

/** A run with its usage is newer than one without. Otherwise, the longer search counts. */
function supersedes(record: RunRecord, other: RunRecord): boolean {
  if (other.evidence === 'withdrawn') return true;
  if (record.usage && !other.usage) return true;
  if (other.usage && !record.usage) return false;
  return (record.openAt ?? Infinity) > (other.openAt ?? Infinity);
}

/** The best that is known of each optimum and run, whatever the order in which records were written. Add withdrawn ones first. */
export class Results {
  private readonly optima = new Map<string, OptimumRecord>();
  private readonly runs = new Map<string, RunRecord>();
  private readonly failures = new Map<string, FailureRecord>();
  private readonly generations = new Map<string, number>();

  add(record: ResultRecord): void {
    if (record.type === 'optimum') {
      const other = this.optima.get(record.instance);
      this.optima.set(record.instance, other ? combined(other, record) : record);
    } else if (record.type === 'run') {
      const other = this.runs.get(subjectOf(record));
      if (!other || supersedes(record, other)) this.runs.set(subjectOf(record), record);
    } else if (record.type === 'failure') {
      const other = this.failures.get(subjectOf(record));
      if (!other || record.at >= other.at) this.failures.set(subjectOf(record), record);
    } else if (record.generation > this.generation(record.algorithm)) {
      this.generations.set(record.algorithm, record.generation);
    }
  }

  /** How often an algorithm's results were set aside. */
  generation(algorithm: string): number {
    return this.generations.get(algorithm) ?? 0;
  }

  optimum(instance: string): OptimumRecord | undefined {
    return this.optima.get(instance);
  }

  run(instance: string, algorithm: string): RunRecord | undefined {
    return this.runs.get(subjectOf({ instance, algorithm }));
  }

  /** A failure that no later success has overtaken. */
  failure(instance: string, algorithm?: string): FailureRecord | undefined {
    const success = algorithm === undefined ? this.optimum(instance) : this.run(instance, algorithm);
    return success ? undefined : this.failures.get(subjectOf({ instance, algorithm }));
  }
}
