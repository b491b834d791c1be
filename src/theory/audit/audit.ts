// The list of claims, and the run through them. A bound on colors is tried by colorings/, a bound on the makespan by
// schedule-claims.ts, and any other claim by its own file in statements/.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { BUILT_IN_PRIORITY_RULES, findBuiltIn } from '../../algorithms/built-in.js';
import { PROBLEMS } from '../../model/instance.js';
import { isAbout, type Bound } from '../../ratio-bounds/bound.js';
import { MAKESPAN_BOUNDS } from '../../ratio-bounds/on-makespan.js';
import { SERVER_BOUNDS } from '../../ratio-bounds/on-servers.js';
import { FailureLog } from '../runs.js';
import { Tally, type AuditClaim, type AuditSettings, type Statement } from './claim.js';
import { auditColoringBounds, coloringClaim } from './colorings/audit-bounds.js';
import { isLemma, LEMMAS } from './colorings/lemmas.js';
import { WORST_GREEDY } from './colorings/worst-greedy.js';
import { scheduleClaim } from './schedule-claims.js';
import { ADVERSARY_CLAIMS } from './statements/adversaries.js';
import { COROLLARY_3_3 } from './statements/greedy-tight.js';
import { BIN_PACKING, VECTOR_PACKING } from './statements/packing.js';
import { COROLLARY_3_1, LEMMA_2_1, THEOREM_2_2 } from './statements/reduction.js';
import { BOUND_N2 } from './statements/rotate.js';

const STATEMENTS: readonly Statement[] = [
  LEMMA_2_1,
  THEOREM_2_2,
  COROLLARY_3_1,
  COROLLARY_3_3,
  BIN_PACKING,
  VECTOR_PACKING,
  ...ADVERSARY_CLAIMS,
  BOUND_N2,
];

/** The proven bounds on one form of answer, and how they are tried. */
interface BoundGroup {
  readonly bounds: readonly Bound[];
  /** The algorithms that stand for a bound's subject where the user names none. */
  subjectsOf(bound: Bound): Algorithm[];
  claimOf(bound: Bound, algorithms: readonly Algorithm[]): AuditClaim;
}

const ON_SCHEDULES: BoundGroup = {
  bounds: MAKESPAN_BOUNDS,
  subjectsOf: (bound) => BUILT_IN_PRIORITY_RULES.filter((rule) => isAbout(bound, rule)),
  claimOf: scheduleClaim,
};

const ON_COLORINGS: BoundGroup = {
  bounds: [...SERVER_BOUNDS, ...LEMMAS],
  subjectsOf({ algorithms, family }) {
    const builtIn = algorithms.map(findBuiltIn);
    return family === 'any greedy' ? [...builtIn, WORST_GREEDY] : builtIn;
  },
  claimOf: coloringClaim,
};

const groupFor = ({ kind }: Algorithm): BoundGroup => (kind === 'priority' ? ON_SCHEDULES : ON_COLORINGS);

/** Every claim of the paper, and this project's own. */
export function allClaims(): AuditClaim[] {
  const onBounds = [ON_SCHEDULES, ON_COLORINGS].flatMap(({ bounds, subjectsOf, claimOf }) =>
    bounds.map((bound) => claimOf(bound, subjectsOf(bound))),
  );
  return [...STATEMENTS, ...onBounds];
}

/** The claim that one algorithm keeps to a bound. */
export function claimThat(algorithm: Algorithm, bound: Bound): AuditClaim {
  return groupFor(algorithm).claimOf(bound, [algorithm]);
}

/** What is proven of the built-in algorithm `name`, as claims on `algorithm`, which may be another. */
export function claimsOn(name: string, algorithm: Algorithm): AuditClaim[] {
  const bounds = groupFor(algorithm).bounds.filter((bound) => isAbout(bound, { name, kind: algorithm.kind }));
  if (algorithm.name !== name) {
    // Lemmas and bounds on one pass are about the built-in algorithm's inner steps.
    const onTheCost = bounds.filter((bound) => !bound.pass && !isLemma(bound));
    return onTheCost.map((bound) => claimThat(algorithm, bound));
  }
  const statements = STATEMENTS.filter((statement) => statement.algorithm === name);
  return [...statements, ...bounds.map((bound) => claimThat(algorithm, bound))];
}

/** Each statement is a stage, and so is each problem for all bounds on colors together. */
export async function auditClaims(
  claims: readonly AuditClaim[],
  settings: AuditSettings,
  onProgress?: (done: number, stages: number) => void,
): Promise<{ tallies: Tally[]; failures: FailureLog }> {
  const statements = claims.filter((claim) => claim.kind === 'statement');
  const coloringClaims = claims.filter((claim) => claim.kind === 'coloring bound');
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
