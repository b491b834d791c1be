// Adds up what the windows of one case prove, and what the needs show outside them: as busy time, or as fire-ups.
import type { ServerCase, WindowProof } from '../../cost-evidence.js';
import type { Instance } from '../../instance.js';
import {
  add,
  ceil,
  divide,
  gcd,
  greater,
  integer,
  lcm,
  multiply,
  ZERO,
  type Rational,
} from '../../rational.js';
import { ensure } from '../certificates/verifying.js';
import type { Slice, SlicedTime } from './slices.js';
import { treeBound, type Tariff } from './tree.js';
import { windowOf, type Window } from './window.js';
import { within } from './within.js';

/** How one of the two costs follows from periods. */
interface Rules {
  /** Throws a Flaw unless the cost is that inside the window plus that outside. */
  verifyEnds(time: SlicedTime, window: Window): void;
  tariff(slices: readonly Slice[]): Tariff;
  /** The cost in these slices is a whole multiple of this. */
  step(slices: readonly Slice[]): Rational;
  /** What the needs alone show of consecutive slices. */
  byNeeds(slices: readonly Slice[]): Rational;
}

function commonDivisor(a: Rational, b: Rational): Rational {
  const den = lcm(a.den, b.den);
  return { num: gcd(a.num * (den / a.den), b.num * (den / b.den)), den };
}

export const BUSY_TIME: Rules = {
  verifyEnds: () => undefined,
  tariff: (slices) => ({ opening: ZERO, lengths: slices.map(({ length }) => length) }),
  step: (slices) => slices.map(({ length }) => length).reduce(commonDivisor),
  byNeeds: (slices) => slices.map(({ length, need }) => multiply(length, integer(need))).reduce(add, ZERO),
};

export const FIRE_UPS: Rules = {
  verifyEnds({ slices: all }, { from, to, slices }) {
    const isIdle = (slice?: Slice): boolean => slice === undefined || slice.size === 0;
    const isStretch = isIdle(all[from - 1]) && isIdle(all[to]) && !slices.some(isIdle);
    ensure(isStretch, 'it is not one whole stretch, from a gap to the next');
  },
  tariff: (slices) => ({ opening: integer(1), lengths: slices.map(() => ZERO) }),
  step: () => integer(1),
  byNeeds(slices) {
    // Each stretch adds its highest need, rise by rise.
    let total = 0;
    let highest = 0;
    for (const { size, need } of slices) {
      total += Math.max(0, need - highest);
      highest = size === 0 ? 0 : Math.max(highest, need);
    }
    return integer(total);
  },
};

function windowBound(rules: Rules, window: Window, proof: WindowProof, mostServers: number): Rational {
  const byTree = treeBound(window, proof, rules.tariff(window.slices), mostServers);
  const step = rules.step(window.slices);
  const roundedUp = multiply(step, integer(ceil(divide(byTree, step))));
  return greater(roundedUp, rules.byNeeds(window.slices));
}

/** The least busy time, or the fewest fire-ups, of the colorings that have no more servers than the case allows. */
export function totalOf(rules: Rules, instance: Instance, time: SlicedTime, own: ServerCase): Rational {
  const parts: Rational[] = [];
  let reached = 0;
  for (const [at, proof] of own.windows.entries())
    within(`in window ${at + 1}`, () => {
      const window = windowOf(instance, time, proof);
      ensure(window.from >= reached, 'it starts before the end of the window before');
      rules.verifyEnds(time, window);
      parts.push(rules.byNeeds(time.slices.slice(reached, window.from)));
      parts.push(windowBound(rules, window, proof, own.mostServers ?? Infinity));
      reached = window.to;
    });
  parts.push(rules.byNeeds(time.slices.slice(reached)));
  return parts.reduce(add);
}
