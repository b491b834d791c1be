// A search-tree certificate: requests that must share a server, then every way to place some of them.
import { firstIndex, groupBy, range } from '../../arrays.js';
import { quote } from '../../errors.js';
import type { Certificate, Forced } from '../../evidence.js';
import { add, compareRationals, integer, ZERO } from '../../rational.js';
import { demand, shareIn, unitsOf, wholeShare, type Claim, type Clock } from './claims.js';

/**
 * If a request is larger than all the room that is left at some instant, its server held a request then that it does
 * not overlap. If all of those share a server, so does it. Returns the group of each position, or nothing if
 * there is none of those: then the load alone rules the servers out.
 */
function groupsOf(
  claims: readonly Claim[],
  forced: readonly Forced[],
  servers: number,
  clock: Clock,
): Map<number, Claim[]> | undefined {
  const byPosition = new Map(claims.map((claim) => [claim.position, claim]));
  const groups = new Map(claims.map((claim) => [claim.position, [claim]]));
  for (const { request, resource, atStartOf } of forced) {
    clock();
    const [own, time] = [byPosition.get(request), byPosition.get(atStartOf)?.start];
    demand(
      own !== undefined && time !== undefined && time < own.start,
      `request ${quote(request)} does not start after request ${quote(atStartOf)}`,
    );
    const active = claims.filter(
      (claim) => claim.start <= time && time < claim.end && shareIn(claim, resource).num > 0n,
    );
    const load = [own, ...active].reduce((total, claim) => add(total, shareIn(claim, resource)), ZERO);
    const ended = new Set(
      active.filter(({ end }) => end <= own.start).map(({ position }) => groups.get(position)!),
    );
    demand(
      compareRationals(load, integer(servers)) > 0 && ended.size <= 1,
      `request ${request} is not forced onto one server`,
    );
    if (ended.size === 0) return undefined;
    const [smaller, larger] = [...ended.add(groups.get(request)!)].sort((a, b) => a.length - b.length);
    for (const claim of larger ? smaller : []) groups.set(claim.position, larger);
    for (const claim of larger ? smaller : []) larger.push(claim);
  }
  return groups;
}

/** What a group holds in each cell, which is one resource at one instant, and what a server has there. */
type Profile = { readonly cell: number; amount: bigint; readonly capacity: bigint }[];

/** Profiles at the instants that matter: the last start before each end. */
function profilesOf(groups: ReadonlySet<readonly Claim[]>, clock: Clock): Map<readonly Claim[], Profile> {
  const profiles = new Map([...groups].map((group): [readonly Claim[], Profile] => [group, []]));
  const uses = [...groups].flatMap((group) =>
    group.flatMap((claim) => [...claim.shares.keys()].map((resource) => ({ group, claim, resource }))),
  );
  let cells = 0;
  for (const [resource, own] of groupBy(uses, (use) => use.resource)) {
    const capacity = unitsOf(
      own.map(({ claim }) => claim),
      resource,
    );
    const starts = Float64Array.from(own, ({ claim }) => claim.start).sort();
    const lastStarts = own.map(
      ({ claim }) => starts[firstIndex(0, starts.length, (at) => starts[at] >= claim.end) - 1],
    );
    const instants = Float64Array.from(new Set(lastStarts)).sort();
    for (const [group, members] of groupBy(own, (use) => use.group)) {
      clock();
      const amounts = new Map<number, bigint>();
      for (const { claim } of members) {
        const amount = wholeShare(claim, resource, capacity);
        for (
          let at = firstIndex(0, instants.length, (other) => instants[other] >= claim.start);
          instants[at] < claim.end;
          at++
        )
          amounts.set(at, (amounts.get(at) ?? 0n) + amount);
      }
      for (const [at, amount] of amounts) profiles.get(group)!.push({ cell: cells + at, amount, capacity });
    }
    cells += instants.length;
  }
  return profiles;
}

interface Step {
  readonly profile: Profile;
  /** Servers in use before it. Empty ones are alike, so it tries only one. */
  readonly used: number;
  readonly untried: number[];
  server?: number;
}

export function verifySearchTree(
  claims: readonly Claim[],
  { bound, forced, tree }: Certificate & { kind: 'search-tree' },
  clock: Clock,
): void {
  const servers = bound - 1;
  const groups = groupsOf(claims, forced, servers, clock);
  if (!groups) return;
  for (const position of tree)
    demand(groups.has(position), `the tree has request ${quote(position)}, which is not listed`);
  const profiles = profilesOf(new Set(tree.map((position) => groups.get(position)!)), clock);
  const loads: bigint[][] = [];
  const shift = ({ profile, server }: Step, sign: bigint): void => {
    if (server === undefined) return;
    const load = (loads[server] ??= []);
    for (const { cell, amount } of profile) load[cell] = (load[cell] ?? 0n) + sign * amount;
  };
  const steps: Step[] = [];
  let used = 0;
  for (const [index, position] of tree.entries()) {
    if (index % 64 === 0) clock();
    const profile = profiles.get(groups.get(position)!)!;
    demand(index === 0 || steps.length > 0, `at node ${index + 1}, the tree has already ended`);
    demand(
      steps.every((step) => step.profile !== profile),
      `at node ${index + 1}, request ${position} is already placed`,
    );
    const untried = range(Math.max(0, Math.min(servers, used + 1))).filter((server) =>
      profile.every(({ cell, amount, capacity }) => (loads[server]?.[cell] ?? 0n) + amount <= capacity),
    );
    steps.push({ profile, used, untried });
    for (let step; (step = steps.at(-1)); steps.pop()) {
      shift(step, -1n);
      step.server = step.untried.shift();
      if (step.server === undefined) continue;
      shift(step, 1n);
      used = Math.max(step.used, step.server + 1);
      break;
    }
  }
  demand(tree.length > 0 && steps.length === 0, 'the tree leaves a branch open');
}
