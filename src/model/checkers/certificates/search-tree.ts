// Verifies a search-tree certificate: first the requests that must share a server, then every way to place some of them.
import { firstIndex, groupBy, range } from '../../arrays.js';
import { quote } from '../../errors.js';
import type { Certificate } from '../../evidence.js';
import { add, compareRationals, integer, ZERO } from '../../rational.js';
import { exactUnits, shareIn, shareInUnits, type ListedRequest, type Requests } from './requests.js';
import { checkTime, ensure } from './verifying.js';

const NODES_BETWEEN_CLOCKS = 64;

type SearchTree = Certificate & { kind: 'search-tree' };

/** Requests that share a server. */
type Group = ListedRequest[];

/**
 * If a request is larger than all the room that is left at some instant, its server held a request then that it does
 * not overlap. If all of those share a server, so does it. Returns the group of each position, or nothing if
 * there is none of those: then the load alone rules the servers out.
 */
function groupsOf(requests: Requests, { bound, forced }: SearchTree): Map<number, Group> | undefined {
  const byPosition = new Map(requests.map((listed) => [listed.position, listed]));
  const groups = new Map(requests.map((listed) => [listed.position, [listed]]));
  for (const { request, resource, atStartOf } of forced) {
    checkTime();
    const own = byPosition.get(request);
    const time = byPosition.get(atStartOf)?.start;
    const isLater = own !== undefined && time !== undefined && time < own.start;
    ensure(isLater, `request ${quote(request)} does not start after request ${quote(atStartOf)}`);
    const isActive = ({ start, end }: ListedRequest): boolean => start <= time && time < end;
    const active = requests.filter((listed) => isActive(listed) && shareIn(listed, resource).num > 0n);
    const load = [own, ...active].reduce((total, listed) => add(total, shareIn(listed, resource)), ZERO);
    const ended = active.filter(({ end }) => end <= own.start);
    const [joined, ...others] = new Set(ended.map(({ position }) => groups.get(position)!));
    const isForced = compareRationals(load, integer(bound - 1)) > 0 && others.length === 0;
    ensure(isForced, `request ${request} is not forced onto one server`);
    if (!joined) return undefined;
    const ownGroup = groups.get(request)!;
    if (joined === ownGroup) continue;
    const [smaller, larger] = [joined, ownGroup].sort((a, b) => a.length - b.length);
    for (const listed of smaller) {
      groups.set(listed.position, larger);
      larger.push(listed);
    }
  }
  return groups;
}

/** What a group holds in each cell, which is one resource at one instant, and what a server has there. */
type Profile = { readonly cell: number; readonly amount: bigint; readonly capacity: bigint }[];

/** The instants at which a load can be at its highest: the last start before each end, in order. */
function peakInstants(requests: Requests): Float64Array {
  const starts = Float64Array.from(requests, ({ start }) => start).sort();
  const lastBefore = (end: number) => starts[firstIndex(0, starts.length, (at) => starts[at] >= end) - 1];
  return Float64Array.from(new Set(requests.map(({ end }) => lastBefore(end)))).sort();
}

function profilesOf(groups: ReadonlySet<Group>): Map<Group, Profile> {
  const profiles = new Map<Group, Profile>();
  const uses: { group: Group; listed: ListedRequest; resource: string }[] = [];
  for (const group of groups) {
    profiles.set(group, []);
    for (const listed of group)
      for (const resource of listed.shares.keys()) uses.push({ group, listed, resource });
  }
  let cells = 0;
  for (const [resource, ownUses] of groupBy(uses, (use) => use.resource)) {
    const users = ownUses.map(({ listed }) => listed);
    const capacity = exactUnits(users, resource);
    const instants = peakInstants(users);
    for (const [group, members] of groupBy(ownUses, (use) => use.group)) {
      checkTime();
      const amounts = new Map<number, bigint>();
      for (const { listed } of members) {
        const amount = shareInUnits(listed, resource, capacity);
        const first = firstIndex(0, instants.length, (at) => instants[at] >= listed.start);
        for (let at = first; instants[at] < listed.end; at++)
          amounts.set(at, (amounts.get(at) ?? 0n) + amount);
      }
      for (const [at, amount] of amounts) profiles.get(group)!.push({ cell: cells + at, amount, capacity });
    }
    cells += instants.length;
  }
  return profiles;
}

/** A node on the path from the root: a group, the server that it is on, and those that it has still to try. */
interface Step {
  readonly profile: Profile;
  /** Servers in use before it. Empty ones are alike, so it tries only one. */
  readonly used: number;
  readonly untried: number[];
  server?: number;
}

export function verifySearchTree(requests: Requests, certificate: SearchTree): void {
  const { bound, tree } = certificate;
  const groups = groupsOf(requests, certificate);
  if (!groups) return;
  for (const position of tree)
    ensure(groups.has(position), `the tree has request ${quote(position)}, which is not listed`);
  const profiles = profilesOf(new Set(tree.map((position) => groups.get(position)!)));
  const loads: bigint[][] = [];
  const changeLoad = ({ profile, server }: Step, sign: bigint): void => {
    if (server === undefined) return;
    loads[server] ??= [];
    const load = loads[server];
    for (const { cell, amount } of profile) load[cell] = (load[cell] ?? 0n) + sign * amount;
  };
  const steps: Step[] = [];
  let used = 0;
  for (const [index, position] of tree.entries()) {
    if (index % NODES_BETWEEN_CLOCKS === 0) checkTime();
    const profile = profiles.get(groups.get(position)!)!;
    ensure(index === 0 || steps.length > 0, `at node ${index + 1}, the tree has already ended`);
    const isPlaced = steps.some((step) => step.profile === profile);
    ensure(!isPlaced, `at node ${index + 1}, request ${position} is already placed`);
    const untried = range(Math.max(0, Math.min(bound - 1, used + 1))).filter((server) =>
      profile.every(({ cell, amount, capacity }) => (loads[server]?.[cell] ?? 0n) + amount <= capacity),
    );
    steps.push({ profile, used, untried });
    // The next node must be that of the next branch: the last step that has a server left to try takes it.
    for (; steps.length > 0; steps.pop()) {
      const step = steps[steps.length - 1];
      changeLoad(step, -1n);
      step.server = step.untried.shift();
      if (step.server === undefined) continue;
      changeLoad(step, 1n);
      used = Math.max(step.used, step.server + 1);
      break;
    }
  }
  ensure(tree.length > 0 && steps.length === 0, 'the tree leaves a branch open');
}
