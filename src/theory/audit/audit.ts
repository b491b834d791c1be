import type { Algorithm } from '../../algorithms/algorithm.js';
import { BUILT_IN_PRIORITY_RULES, findBuiltIn } from '../../algorithms/built-in.js';
import { InputError, unknownName } from '../../model/errors.js';
import { PROBLEMS } from '../../model/instance.js';
import { SERVER_BOUNDS } from '../../ratio-bounds/on-servers.js';
import { Failures } from '../failures.js';
import { MAKESPAN_BOUNDS } from '../../ratio-bounds/on-makespan.js';
import { isAbout } from '../../ratio-bounds/bound.js';
import { ADVERSARY_CLAIMS } from './adversary-claims.js';
import { auditBounds } from './bound-claims.js';
import { Tally, type AuditSettings, type Statement } from './claim.js';
import { corollary31, lemma21, theorem22 } from './graph-claims.js';
import { LEMMAS } from './lemmas.js';
import { binPacking, vectorPacking } from './packing-claims.js';
import { rotateClaim } from './rotate-claim.js';
import { scheduleClaim } from './schedule-claims.js';
import { corollary33 } from './tightness-claim.js';
import type { BoundClaim } from './trials.js';
import { worstGreedy } from './worst-greedy.js';

export type Claim = Statement | BoundClaim;

const STATEMENTS: readonly Statement[] = [
  lemma21,
  theorem22,
  corollary31,
  corollary33,
  binPacking,
  vectorPacking,
  ...ADVERSARY_CLAIMS,
  rotateClaim,
];

const isBound = (claim: Claim): claim is BoundClaim => 'bound' in claim;
const idOf = (claim: Claim): string => (isBound(claim) ? claim.bound.id : claim.id);

/** Every claim of the paper, and this project's own. */
export function allClaims(): Claim[] {
  const bounds = [...SERVER_BOUNDS, ...LEMMAS].map((bound) => ({
    bound,
    algorithms: [
      ...bound.algorithms.map(findBuiltIn),
      ...(bound.algorithms.includes('greedy') ? [worstGreedy] : []),
    ],
  }));
  const onSchedules = MAKESPAN_BOUNDS.map((bound) =>
    scheduleClaim(
      bound,
      BUILT_IN_PRIORITY_RULES.filter((rule) => isAbout(bound, rule)),
    ),
  );
  return [...STATEMENTS, ...onSchedules, ...bounds];
}

/** The bounds proven for a built-in algorithm, with `standIn` held to them in its place. */
export function claimsOn(name: string, standIn: Algorithm): Claim[] {
  if (standIn.kind === 'priority')
    return MAKESPAN_BOUNDS.filter((bound) => isAbout(bound, { name, kind: standIn.kind })).map((bound) =>
      scheduleClaim(bound, [standIn]),
    );
  const isItself = standIn.name === name;
  const bounds = [...SERVER_BOUNDS, ...(isItself ? LEMMAS : [])].filter(
    ({ algorithms, pass }) => algorithms.includes(name) && (!pass || isItself),
  );
  return name === 'rotate' && isItself
    ? [rotateClaim]
    : bounds.map((bound) => ({ bound, algorithms: [standIn] }));
}

export function selectClaims(claims: readonly Claim[], ids: readonly string[]): Claim[] {
  const unknown = ids.find((id) => !claims.some((claim) => idOf(claim) === id));
  if (unknown !== undefined) throw new InputError(unknownName('claim', unknown, claims.map(idOf)));
  return claims.filter((claim) => ids.length === 0 || ids.includes(idOf(claim)));
}

/** How often `auditClaims` calls `onStage`. */
export function stagesOf(claims: readonly Claim[]): number {
  return PROBLEMS.length + claims.filter((claim) => !isBound(claim)).length;
}

export async function auditClaims(
  claims: readonly Claim[],
  settings: AuditSettings,
  onStage: () => void = () => {},
): Promise<{ tallies: Tally[]; failures: Failures }> {
  const tallies: Tally[] = [];
  const failures = new Failures();
  for (const claim of claims) {
    if (isBound(claim)) continue;
    const tally = new Tally(claim);
    for await (const trial of claim.trials(settings, failures)) tally.add([trial]);
    tallies.push(tally);
    onStage();
  }
  tallies.push(...(await auditBounds(claims.filter(isBound), settings, failures, () => onStage())));
  return { tallies, failures };
}
