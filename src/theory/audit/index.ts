import { requireApplicable } from '../../algorithms/algorithm.js';
import { findAlgorithm } from '../../algorithms/find.js';
import { findBuiltIn } from '../../algorithms/built-in.js';
import { algorithmOption, MEMORY_LIMIT, paramsOption, SEED } from '../../algorithms/options.js';
import {
  choiceOption,
  libraryOption,
  listOption,
  numberOption,
  settingsFrom,
  switchOption,
  textOption,
  withDefault,
  type OptionsOf,
} from '../../model/options.js';
import { InputError } from '../../model/errors.js';
import { PROBLEMS, type Instance } from '../../model/instance.js';
import { conjecture } from '../../ratio-bounds/bound.js';
import type { FailedRuns } from '../failures.js';
import { parseFormula } from '../../ratio-bounds/formula.js';
import { isRandomised, probesOf } from '../randomness.js';
import type { Verdict } from '../../ratio-bounds/verdict.js';
import { allClaims, auditClaims, claimsOn, selectClaims, stagesOf, type Claim } from './audit.js';
import { scheduleClaim } from './schedule-claims.js';
import type { Heading, Origin, Tally, Trial } from './claim.js';

export const AUDIT_OPTIONS = {
  /** Audit only this algorithm. The default is every claim of the paper and of this project. */
  algorithm: algorithmOption('Audit only this algorithm: a name, or your own .ts, .js or .py file'),
  /** The algorithm's parameters. */
  params: paramsOption(),
  /** A bound on its colors, in opt, k, h, d and n. The default is the one that it declares. */
  bound: textOption('FORMULA', 'Your bound on its colors, in opt, k, h, d and n'),
  /** Hold it to this built-in algorithm's proven bounds. */
  as: textOption('NAME', "Hold it to this built-in algorithm's proven bounds"),
  /** Try it on this problem alone. */
  problem: choiceOption(PROBLEMS, 'Try it on this problem alone'),
  /** Audit only the claims with these ids. */
  claims: listOption('ID', 'Audit only this claim', 'claim'),
  /** Multiplies the number of instances. The default is 1. */
  effort: withDefault(numberOption('Multiplies the number of instances', { least: 0.01, most: 100 }), 1),
  /** Judges a randomised algorithm by its expected colors, and not by each run. */
  expectation: switchOption("The bound is on a randomised algorithm's expected colors, not on every run"),
  /** The seed of the random instances. The default is 1. */
  seed: SEED,
  /** Seconds for one run of a user's file or program. The default is 2. */
  timeLimit: withDefault(numberOption('Seconds for one run of your own code'), 2),
  /** Megabytes for a user's file or program. The default is 1024. */
  memoryLimit: MEMORY_LIMIT,
  /** Called at the start, and after each stage. */
  onProgress: libraryOption<(done: number, stages: number) => void>(),
};

/** The options of {@link audit}. */
export interface AuditOptions extends OptionsOf<typeof AUDIT_OPTIONS> {}

export interface AuditedClaim extends Pick<Heading, 'id' | 'source' | 'label'> {
  /** Its finite form. */
  readonly bound: string;
  /** `holds` means that no instance tried breaks it, which is evidence and no proof. */
  readonly verdict: Verdict;
  /** For a randomised algorithm: what the bound was taken to be about. */
  readonly about?: 'every run' | 'the expectation';
  readonly instances: number;
  readonly origins: Readonly<Record<Origin, number>>;
  readonly worstRatio?: number;
  /** The smallest counterexample, or else the instance with the worst ratio. */
  readonly witness: Pick<Trial, 'instance' | 'algorithm' | 'ratio' | 'servers'>;
  readonly worstInstance?: Instance;
  /** The servers on which that one was scheduled. */
  readonly worstServers?: number;
}

export interface Audit {
  readonly claims: readonly AuditedClaim[];
  readonly failures?: FailedRuns;
}

async function claimsAbout(options: AuditOptions, runLimit: number): Promise<Claim[]> {
  const { algorithm: source, params, bound, as, problem, memoryLimit } = options;
  if (source === undefined) {
    if ((bound ?? as ?? problem ?? params ?? options.expectation) !== undefined)
      throw new InputError(
        'bound, as, problem, params and expectation need an algorithm, to say whose bound it is',
      );
    return allClaims();
  }
  const found = await findAlgorithm(source, { runLimit, memoryLimit, params });
  if (problem) requireApplicable(found, problem);
  const problems = problem ? [problem] : found.problems;
  const algorithm = {
    ...found,
    problems,
    isRandom: found.kind !== 'priority' && (await isRandomised(found, problems.flatMap(probesOf))),
  };
  const formula = bound ?? (as === undefined ? algorithm.claim : undefined);
  if (formula !== undefined) {
    parseFormula(formula);
    const claimed = conjecture(algorithm.name, formula);
    return [
      algorithm.kind === 'priority'
        ? scheduleClaim(claimed, [algorithm])
        : { bound: claimed, algorithms: [algorithm] },
    ];
  }
  const claims = claimsOn(as === undefined ? algorithm.name : findBuiltIn(as).name, algorithm);
  if (claims.length === 0)
    throw new InputError(
      `no bound is known for ${as ?? algorithm.name}; state one with --bound, or borrow some with --as first-color`,
    );
  return claims;
}

function outcomeOf({ claim, verdict, instances, origins, worstRatio, witness, worst }: Tally): AuditedClaim {
  const { id, source, label, statement: bound } = claim;
  const { instance, algorithm, ratio, servers } = witness!;
  return {
    id,
    source,
    label,
    bound,
    verdict,
    instances,
    origins,
    worstRatio,
    witness: { instance, algorithm, ratio, servers },
    worstServers: worst?.servers,
    worstInstance: worst?.instance,
  };
}

/** Tries claims on exhaustive, random and adversarial instances, as `infostation theorems` does. */
export async function audit(options: AuditOptions = {}): Promise<Audit> {
  const { claims: ids = [], effort, seed, timeLimit, expectation } = settingsFrom(AUDIT_OPTIONS, options);
  const claims = selectClaims(await claimsAbout(options, timeLimit), ids);
  let done = 0;
  const report = (): void => options.onProgress?.(done++, stagesOf(claims));
  report();
  const { tallies, failures } = await auditClaims(claims, { effort, seed, expectation }, report);
  return {
    claims: tallies
      .filter(({ instances }) => instances > 0)
      .map((tally) => {
        const isRandom = claims.some(
          (claim) =>
            'bound' in claim &&
            claim.bound.id === tally.claim.id &&
            claim.algorithms.some((one) => one.isRandom),
        );
        return {
          ...outcomeOf(tally),
          ...(isRandom && { about: expectation ? 'the expectation' : 'every run' }),
        };
      }),
    failures: failures.summary,
  };
}
