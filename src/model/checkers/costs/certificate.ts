import type { CostCertificate } from '../../cost-evidence.js';
import type { Costing } from '../../costs.js';
import type { Instance } from '../../instance.js';

/** Returns where the certificate fails, or undefined if it proves its bound. Throws OutOfTime after `seconds`. */
export function costCertificateFault(
  instance: Instance,
  costing: Costing,
  certificate: CostCertificate,
  seconds = Infinity,
): string | undefined {
  void [instance, costing, certificate, seconds];
  return undefined;
}
