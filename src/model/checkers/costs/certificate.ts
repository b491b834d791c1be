// Verifies a busy-periods certificate, by the rules of docs/proofs/costs.md. Like the other checkers, this folder works
// on the instance as it was read, and uses none of the engine's code.
import { largest } from '../../arrays.js';
import type { CostCertificate, ServerCase } from '../../cost-evidence.js';
import type { Costing } from '../../costs.js';
import type { Certificate } from '../../evidence.js';
import { fromRational, toRational } from '../../exact-number.js';
import type { Instance } from '../../instance.js';
import { add, compareRationals, greater, integer, lesser, multiply, type Rational } from '../../rational.js';
import { certificateFault } from '../certificates/certificate.js';
import { checkTime, ensure, Flaw, startClock } from '../certificates/verifying.js';
import { verifyForm } from './form.js';
import { sliceTime } from './slices.js';
import { BUSY_TIME, FIRE_UPS, totalOf } from './totals.js';
import { within } from './within.js';

function verifyServers(instance: Instance, servers: readonly Certificate[], deadline: number): void {
  for (const [at, certificate] of servers.entries()) {
    checkTime();
    // It sets the clock anew, so it gets the time that is left.
    const fault = certificateFault(instance, certificate, (deadline - performance.now()) / 1000);
    ensure(fault === undefined, `in entry ${at + 1} of servers, ${fault}`);
  }
}

/** Every number of servers must fall in a case. */
function verifyRanges(cases: readonly ServerCase[]): void {
  const isOpen = cases.length > 0 && cases[cases.length - 1].mostServers === undefined;
  ensure(isOpen, 'it needs a last case with no mostServers');
  let previous = -1;
  for (const [at, { mostServers }] of cases.slice(0, -1).entries()) {
    const ascends = mostServers !== undefined && mostServers > previous;
    ensure(ascends, `in case ${at + 1}, mostServers must be at least ${previous + 1}`);
    previous = mostServers;
  }
}

function leastBusyTime(instance: Instance, { servers, cases }: CostCertificate): Rational {
  ensure(cases.length === 1, `busy time has one case, not ${cases.length}`);
  return totalOf(BUSY_TIME, instance, sliceTime(instance, servers), cases[0]);
}

function leastWithFireUps(
  instance: Instance,
  { servers, cases }: CostCertificate,
  gamma: Rational,
): Rational {
  ensure(gamma.num >= 0n, 'gamma must not be negative');
  const time = sliceTime(instance, servers);
  const shown = largest([0, ...time.slices.map(({ need }) => need), ...servers.map(({ bound }) => bound)]);
  const bounds = cases.flatMap((own, at) => {
    const fewest = at === 0 ? shown : Math.max(shown, cases[at - 1].mostServers! + 1);
    // Such a case has no coloring. The last is never one.
    if (fewest > (own.mostServers ?? Infinity)) return [];
    const total = within(`in case ${at + 1}`, () => totalOf(FIRE_UPS, instance, time, own));
    // Every server that is used fires up.
    const fireUps = greater(total, integer(fewest));
    return [add(integer(fewest), multiply(gamma, fireUps))];
  });
  return bounds.reduce(lesser);
}

function verify(instance: Instance, costing: Costing, certificate: CostCertificate, deadline: number): void {
  verifyForm(certificate);
  verifyRanges(certificate.cases);
  verifyServers(instance, certificate.servers, deadline);
  const proven =
    costing.objective === 'busy-time'
      ? leastBusyTime(instance, certificate)
      : leastWithFireUps(instance, certificate, toRational(costing.gamma));
  const isEnough = compareRationals(proven, toRational(certificate.bound)) >= 0;
  ensure(isEnough, `it proves ${fromRational(proven)}, not ${certificate.bound}`);
}

/** Returns where the certificate fails, or undefined if it proves its bound. Throws OutOfTime after `seconds`. */
export function costCertificateFault(
  instance: Instance,
  costing: Costing,
  certificate: CostCertificate,
  seconds = Infinity,
): string | undefined {
  try {
    startClock(seconds);
    verify(instance, costing, certificate, performance.now() + 1000 * seconds);
    return undefined;
  } catch (error) {
    if (error instanceof Flaw) return error.message;
    throw error;
  }
}
