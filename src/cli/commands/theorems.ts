import { join } from 'node:path';
import { formatInstance } from '../../formats/json/instance-json.js';
import { count, InputError } from '../../model/errors.js';
import { textOption, withDefault } from '../../model/options.js';
import { toTerminal, type Table } from '../../report/table.js';
import { fingerprint, writeWhole } from '../../system/files.js';
import { ladderReach, type LadderReach } from '../../theory/audit/claim.js';
import { audit, AUDIT_OPTIONS, type AuditedClaim } from '../../theory/audit/index.js';
import { reportFailures } from '../failures.js';
import { defineCommand } from '../command.js';
import { chosenAlgorithm, COMMAND_FLAG, JSON_FLAG, optionsFor } from '../flags.js';
import { progressBar } from '../progress.js';
import { EXIT, fail, print, printJson } from '../output.js';

const CAVEAT = 'Passing is evidence, not proof: "holds" means that no instance tried breaks the claim.';

/** Whether the witness is a small counterexample, and another instance has the worst ratio. */
const hasWorseInstance = ({ worstRatio, witness }: AuditedClaim): boolean => worstRatio !== witness.ratio;
const worstFileOf = (witnessFile: string): string => witnessFile.replace(/\.json$/, '-worst.json');
const onServers = (servers?: number): string => (servers ? ` on ${count(servers, 'server')}` : '');

function tableOf(
  claims: readonly AuditedClaim[],
  fileOf: (claim: AuditedClaim) => string,
  reach: LadderReach,
): Table {
  const counterexamples = claims.flatMap((claim) => {
    if (claim.verdict !== 'violated') return [];
    const { instance, algorithm, ratio, servers } = claim.witness;
    const opt = Math.max(...(instance.knownAssignment ?? []));
    const figures = servers
      ? `; ${algorithm} has the ratio ${ratio!.toFixed(3)}${onServers(servers)}`
      : algorithm
        ? `; ${algorithm} uses ${Number((ratio! * opt).toFixed(2))} colors${claim.about === 'the expectation' ? ' on average' : claim.about ? ' with seed 1' : ''} where a coloring with ${opt} exists`
        : '';
    return [
      `${claim.id} is refuted by a ${instance.problem} instance of ${count(instance.requests.length, 'request')}${figures}: ${fileOf(claim)}`,
      ...(hasWorseInstance(claim)
        ? [`Its worst ratio, ${claim.worstRatio!.toFixed(3)}, is on ${worstFileOf(fileOf(claim))}`]
        : []),
    ];
  });
  const own = claims.some(({ source }) => source === 'project')
    ? ["Claims marked ours are this project's own and have had no peer review."]
    : [];
  return {
    title: 'Audit',
    header: ['Claim', 'Source', 'Bound', 'Verdict', 'Instances', 'Worst ratio', 'Witness'],
    rows: claims.map((claim) => [
      claim.id,
      { paper: 'paper', project: 'ours', user: 'yours' }[claim.source],
      claim.bound,
      claim.verdict,
      `${claim.instances}`,
      claim.worstRatio?.toFixed(3) ?? '-',
      fileOf(claim),
    ]),
    notes: [
      ...counterexamples,
      ...claims.flatMap(({ id, about }) =>
        about
          ? [
              `${id} covers a randomised algorithm, and is judged as a claim about ${about}${about === 'every run' ? '; --expectation judges the mean over seeds' : ''}.`,
            ]
          : [],
      ),
      CAVEAT,
      `The adversarial families went up to opt = ${reach.opt} and d = ${reach.dimensions}; --effort climbs higher.`,
      ...own,
    ],
  };
}

export const command = defineCommand({
  options: {
    ...AUDIT_OPTIONS,
    command: COMMAND_FLAG,
    out: withDefault(textOption('FOLDER', 'The folder for witnesses'), join('results', 'theorems')),
    json: JSON_FLAG,
  },
  examples: [
    ['theorems', 'Every claim'],
    ['theorems --algorithm first-color --bound "2*opt + 1"', 'A conjecture'],
  ],
  async run(args) {
    const { bound, as, problem, effort, params } = args;
    const algorithm = chosenAlgorithm(args);
    if (algorithm === undefined && (bound ?? as ?? problem ?? params ?? args.expectation) !== undefined)
      throw new InputError(
        '--bound, --as, --problem, --param and --expectation need --algorithm or --command, to say whose bound it is',
      );
    let bar: ReturnType<typeof progressBar> | undefined;
    const { claims, failures: failed } = await audit({
      ...optionsFor(AUDIT_OPTIONS, args),
      algorithm,
      onProgress(done, stages) {
        bar ??= progressBar(stages, 'stages');
        if (done > 0) bar.advance();
      },
    }).finally(() => bar?.stop());
    // Each conjecture has a file of its own, so that the next one leaves its counterexample alone.
    const subject = (args.algorithm as string | undefined) ?? args.command;
    const setting = [
      bound ?? '',
      problem ?? '',
      ...(params ? [JSON.stringify(params)] : []),
      ...(args.expectation ? ['expectation'] : []),
    ];
    const tag = subject ? `-${fingerprint(subject, ...setting).slice(0, 6)}` : '';
    const fileOf = ({ id }: AuditedClaim): string => join(args.out, `${id}${tag}.json`);
    for (const claim of claims)
      writeWhole(
        fileOf(claim),
        formatInstance({
          ...claim.witness.instance,
          name: `witness for ${claim.id}${onServers(claim.witness.servers)}`,
        }),
      );
    for (const claim of claims.filter(hasWorseInstance))
      writeWhole(
        worstFileOf(fileOf(claim)),
        formatInstance({
          ...claim.worstInstance!,
          name: `worst ratio for ${claim.id}${onServers(claim.worstServers)}`,
        }),
      );
    const failures = reportFailures(failed, join(args.out, 'failure.json'));
    if (claims.some(({ verdict }) => verdict === 'violated')) fail(EXIT.finding);
    if (!args.json) return print(toTerminal(tableOf(claims, fileOf, ladderReach(effort))));
    const entries = claims.map((claim) => ({
      ...claim,
      witness: fileOf(claim),
      servers: claim.witness.servers,
      worstInstance: hasWorseInstance(claim)
        ? worstFileOf(fileOf(claim))
        : claim.worstInstance && fileOf(claim),
      counterexample: claim.verdict === 'violated' ? { version: 1, ...claim.witness.instance } : undefined,
    }));
    printJson({ claims: entries, failures, note: CAVEAT });
  },
});
