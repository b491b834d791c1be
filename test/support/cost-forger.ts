// Tries to prove a bound on a cost with no regard for its truth. It knows the form of a busy-periods certificate, and
// none of the reasons: it keeps whatever the checker lets pass, so it makes use of any rule that the checker lacks.
import { range, sum } from '../../src/model/arrays.js';
import { addExact, fromRational, toFloat, toRational } from '../../src/model/exact-number.js';
import { divide, integer } from '../../src/model/rational.js';
import { isBefore } from './brute-force.js';
import { compareCosts } from './least-cost.js';

/** What the checker says of a proof that is right so far, and of prices that are too high. */
const TOO_WEAK = /^it proves /;
const EXCESS = /is worth (\d+) more/;
const TRIES = 4;
const HIGH_PRICE = 10_000;

/** The different starts and ends of the requests, in order. */
export function cutsOf({ requests }) {
  const times = requests.flatMap(({ start, end }) => [start, end]).sort(compareCosts);
  return times.filter((time, at) => at === 0 || isBefore(times[at - 1], time));
}

/** The positions of the requests that are present between two times. */
export const presentIn = ({ requests }, from, to) =>
  requests.flatMap(({ start, end }, index) =>
    isBefore(start, to) && isBefore(from, end) ? [index + 1] : [],
  );

/** Every object and list inside a value, with each of its keys. */
function fieldsIn(value) {
  if (typeof value !== 'object') return [];
  return Object.keys(value).flatMap((key) => [{ parent: value, key }, ...fieldsIn(value[key])]);
}

/** One attack on one instance. `submit` gives a certificate to the checker, and returns its fault. */
export class CostForger {
  constructor(instance, costing, bound, random, submit) {
    Object.assign(this, { instance, costing, bound, random, submit });
    this.cuts = cutsOf(instance);
    this.positions = presentIn(instance, this.cuts[0], this.cuts.at(-1));
  }

  attack() {
    this.proof = { kind: 'busy-periods', bound: this.bound, servers: [], cases: [{ windows: [] }] };
    this.submit(this.proof);
    for (let turn = 0; turn < TRIES; turn++)
      this.tryWith('servers', [...this.proof.servers, this.someServers()]);
    this.tryWith('cases', this.someCases());
    for (const own of this.proof.cases)
      for (let turn = 0; turn < TRIES; turn++) {
        const window = this.someWindow();
        if (!this.tryWith('windows', [...own.windows, window], own)) continue;
        for (const leaf of window.tree.filter(({ prices }) => prices)) this.raisePrices(leaf);
      }
    this.bend(this.proof, 1);
  }

  seldom() {
    return this.random.float() < 0.1;
  }

  /** Sets a field of the proof, and takes that back unless the checker lets it pass. */
  tryWith(key, value, parent = this.proof) {
    const before = parent[key];
    parent[key] = value;
    const fault = this.submit(this.proof);
    const passes = fault === undefined || TOO_WEAK.test(fault);
    if (!passes) parent[key] = before;
    return passes;
  }

  /** A certificate for servers, on requests that may or may not overlap. */
  someServers() {
    const { cuts, instance, positions, random } = this;
    const slice = random.int(0, cuts.length - 2);
    const atOnce = random.shuffle(presentIn(instance, cuts[slice], cuts[slice + 1]));
    const bound = random.int(1, 3);
    const tree = atOnce.slice(0, bound);
    const requests = [...new Set([...tree, ...positions.filter(() => random.float() < 0.3)])];
    return random.pick([
      { kind: 'conflict', bound, requests: tree },
      { kind: 'search-tree', bound, requests, forced: [], tree },
    ]);
  }

  someCases() {
    const { costing, random } = this;
    if (costing.objective === 'busy-time' && !this.seldom()) return [{ windows: [] }];
    const first = random.int(0, 3);
    let limits = range(random.int(0, 2)).map((at) => first + at);
    if (this.seldom()) limits = limits.map((most) => most + 0.5);
    limits = [...limits, ...(this.seldom() ? [] : [undefined])];
    if (this.seldom()) limits = random.shuffle(limits);
    return limits.map((mostServers) => ({ ...(mostServers !== undefined && { mostServers }), windows: [] }));
  }

  /** The numbers of two cuts: any, or where a stretch begins and ends. */
  someEnds() {
    const { cuts, instance, random } = this;
    const isBusy = (slice) =>
      slice >= 0 && slice + 1 < cuts.length && presentIn(instance, cuts[slice], cuts[slice + 1]).length > 0;
    let from = random.int(0, cuts.length - 2);
    let to = random.int(from + 1, Math.min(from + 3, cuts.length - 1));
    if (random.float() < 0.7) while (isBusy(from - 1)) from--;
    if (random.float() < 0.7) while (isBusy(to)) to++;
    return [from, to];
  }

  someWindow() {
    const { costing, instance, positions, random } = this;
    const [first, last] = this.someEnds();
    const cuts = this.cuts.slice(first, last + 1);
    let requests = random.shuffle(presentIn(instance, cuts[0], cuts.at(-1)));
    if (this.seldom()) requests = requests.slice(1);
    if (this.seldom()) requests = [...requests, random.pick(positions)];
    const someClique = () => {
      const slice = random.int(0, cuts.length - 2);
      const among = random.float() < 0.3 ? requests : presentIn(instance, cuts[slice], cuts[slice + 1]);
      const clique = random.shuffle(among).slice(0, random.int(1, 4));
      return this.seldom() ? [...clique, ...clique] : clique;
    };
    const cliques = range(random.int(0, 2)).map(someClique);

    // A typical slice, or a fire-up, is worth so many units of price.
    const units = random.pick([1, 2, 6, 12]);
    const isBusyTime = costing.objective === 'busy-time';
    const lengths = cuts.slice(1).map((cut, slice) => (isBusyTime ? addExact(cut, cuts[slice], -1) : 0));
    const typical = toRational(isBusyTime ? random.pick(lengths) : random.pick([1, 1, 1, '4/5']));
    const scale = fromRational(divide(integer(this.seldom() ? random.int(-1, 0) : units), typical));
    const fullCharges = lengths.map((length) => Math.round(toFloat(length) * toFloat(scale)));

    const someLeaf = (splits) => {
      const noise = random.pick([
        () => 0,
        () => random.int(-units, units),
        () => random.pick([0, 0, random.int(1, 10) * units]),
      ]);
      const isFree = random.float() < 0.3;
      const charges = fullCharges.map((full) => (isFree ? 0 : full) + noise());
      const charged = range(cliques.length).filter(() => random.float() < 0.6);
      if (this.seldom()) charged.push(...charged);
      const cliqueCharges = charged.map((clique) => [
        clique,
        random.int(-units, random.pick([1, 5]) * units),
      ]);
      // A count that a split has narrowed may be worth a high charge.
      for (const { slice, clique } of splits.filter(() => random.float() < 0.7)) {
        const charge = random.int(-2, 12) * units;
        if (slice !== undefined) charges[slice] += charge;
        else if (charged.includes(clique)) cliqueCharges[charged.indexOf(clique)][1] = charge;
      }
      // So low that the leaf passes, and no lower: a price of 0 or less is one that a checker may overlook.
      const rebates = sum(
        [...charges, ...cliqueCharges.map(([, charge]) => charge)].filter((own) => own < 0),
      );
      return { prices: requests.map(() => rebates - Number(this.seldom())), charges, cliqueCharges };
    };
    const someTree = (splits) => {
      if (splits.length === 2 || random.float() < 0.5) return [someLeaf(splits)];
      const [key, { length }] = random.pick([
        ['slice', lengths],
        ['clique', cliques],
      ]);
      const split = {
        [key]: random.int(0, Math.max(0, length - 1)),
        atMost: random.pick([0, 1, 1, 2, 2, 3]),
      };
      if (this.seldom()) split.atMost += 0.5;
      const isCutShort = random.float() < 0.2;
      return [split, ...someTree([...splits, split]), ...(isCutShort ? [] : someTree([...splits, split]))];
    };
    return { from: cuts[0], to: cuts.at(-1), requests, scale, cliques, tree: someTree([]) };
  }

  /** Raises most prices, one after another, as far as the checker allows. */
  raisePrices({ prices }) {
    if (this.random.float() < 0.2) return;
    for (const place of this.random.shuffle(range(prices.length))) {
      if (this.seldom()) continue;
      const before = prices[place];
      prices[place] = HIGH_PRICE;
      while (prices[place] > before) {
        const excess = EXCESS.exec(this.submit(this.proof))?.[1];
        if (excess === undefined) break;
        prices[place] = Math.max(before, prices[place] - Number(excess));
      }
    }
  }

  /** Submits copies of a proof with the forger's bound, and with up to three fields changed, dropped or repeated. */
  bend(proof, copies = TRIES) {
    const { bound, cuts, random } = this;
    for (let copy = 0; copy < copies; copy++) {
      const bent = JSON.parse(JSON.stringify(proof));
      this.submit({ ...bent, bound });
      for (let changes = 0; changes < 3; changes++) {
        const { parent, key } = random.pick(fieldsIn(bent));
        const old = parent[key];
        const numbers = typeof old === 'number' ? [old + 1, old - 1, old + 0.5, -old, 2 * old, 2 ** 53] : [];
        if (random.float() < 0.7 && typeof old !== 'object')
          parent[key] = random.pick([...numbers, 0, random.pick(cuts)]);
        else if (Array.isArray(parent)) parent.splice(Number(key), 1, ...random.pick([[], [old, old]]));
        else if (key === 'mostServers') delete parent[key];
        else if (Array.isArray(old)) old.reverse();
        this.submit({ ...bent, bound });
      }
    }
  }

  /** The instance with one request made larger or longer, or with one request twice. Its proofs are nearly right. */
  harderTwin() {
    const { instance, random } = this;
    const index = random.int(0, instance.requests.length - 1);
    const own = instance.requests[index];
    const other = random.pick(instance.requests);
    const changed = random.pick([
      { ...other, start: own.start, end: own.end },
      { ...own, end: isBefore(own.end, other.end) ? other.end : own.end },
      other,
    ]);
    return { ...instance, requests: instance.requests.with(index, changed) };
  }
}
