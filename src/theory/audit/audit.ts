// The list of claims, and the run through them. A bound on colors is tried by colorings/, a bound on the makespan by
// schedule-claims.ts, and any other claim by its own file in statements/.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { BUILT_IN_PRIORITY_RULES, findBuiltIn } from '../../algorithms/built-in.js';
import { PROBLEMS } from '../../model/instance.js';
import { isAbout, type Bound } from '../../ratio-bounds/bound.js';
import { MAKESPAN_BOUNDS } from '../../ratio-bounds/on-makespan.js';
import { SERVER_BOUNDS } from '../../ratio-bounds/on-servers.js';
import { FailureLog } from '../runs.js';
import { Tally, type AuditClaim, type AuditSettings } from './claim.js';
import { auditColoringBounds } from './colorings/audit-bounds.js';
import { isLemma, LEMMAS } from './colorings/lemmas.js';
import { WORST_GREEDY } from './colorings/worst-greedy.js';
import { scheduleClaim } from './schedule-claims.js';
import { ADVERSARY_CLAIMS, COROLLARY_3_3 } from './statements/lower-bounds.js';
import { PACKING_CLAIMS } from './statements/packing.js';
import { REDUCTION_CLAIMS } from './statements/reduction.js';
import { BOUND_N2 } from './statements/rotate.js';

const STATEMENTS = [...REDUCTION_CLAIMS, COROLLARY_3_3, ...PACKING_CLAIMS, ...ADVERSARY_CLAIMS, BOUND_N2];
const COLORING_BOUNDS = [...SERVER_BOUNDS, ...LEMMAS];

/** The algorithms that stand for a bound's subject where the user names none. */
function subjectsOf({ algorithms, family }: Bound): readonly Algorithm[] {
  if (family === 'any list order') return BUILT_IN_PRIORITY_RULES;
  const builtIn = algorithms.map(findBuiltIn);
  return family === 'any greedy' ? [...builtIn, WORST_GREEDY] : builtIn;
}

/** The claim that some algorithms keep to a bound. */
export function claimOf(bound: Bound, subjects = subjectsOf(bound)): AuditClaim {
  return subjects[0].kind === 'priority' ? scheduleClaim(bound, subjects) : { ...bound, subjects };
}

/** Every claim of the paper, and this project's own. */
export function allClaims(): AuditClaim[] {
  return [...STATEMENTS, ...[...MAKESPAN_BOUNDS, ...COLORING_BOUNDS].map((bound) => claimOf(bound))];
}

/** What is proven of the built-in algorithm `name`, as claims on `algorithm`, which may be another. */
export function claimsOn(name: string, algorithm: Algorithm): AuditClaim[] {
  const { kind } = algorithm;
  const candidates = kind === 'priority' ? MAKESPAN_BOUNDS : COLORING_BOUNDS;
  const bounds = candidates.filter((bound) => isAbout(bound, { name, kind }));
  const asClaim = (bound: Bound): AuditClaim => claimOf(bound, [algorithm]);
  // Lemmas and bounds on one pass are about the built-in algorithm's inner steps.
  if (algorithm.name !== name) return bounds.filter((bound) => !bound.pass && !isLemma(bound)).map(asClaim);
  return [...STATEMENTS.filter((statement) => statement.algorithm === name), ...bounds.map(asClaim)];
}

/** Each statement is a stage, and so is each problem for all bounds on colors together. */
export async function auditClaims(
  claims: readonly AuditClaim[],
  settings: AuditSettings,
  onProgress?: (done: number, stages: number) => void,
): Promise<{ tallies: Tally[]; failures: FailureLog }> {
  const statements = claims.filter((claim) => 'trials' in claim);
  const coloringClaims = claims.filter((claim) => 'subjects' in claim);
  let done = 0;
  const reportProgress = (): void => onProgress?.(done++, statements.length + PROBLEMS.length);
  reportProgress();

  const tallies: Tally[] = [];
  const failures = new FailureLog();
  for (const statement of statements) {
    const tally = new Tally(statement);
    for await (const trial of statement.trials(settings, failures)) tally.add([trial]);
    tallies.push(tally);
    reportProgress();
  }
  tallies.push(...(await auditColoringBounds(coloringClaims, settings, failures, reportProgress)));
  return { tallies, failures };
}
