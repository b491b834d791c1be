import type { Instance } from '../../model/instance.js';

/** The text of an instance file in JSON, with one request on each line. `parseInstance` reads it back. */
export function formatInstance(instance: Instance): string {
  const { name, problem, k, h, requests, knownAssignment } = instance;
  const head = JSON.stringify({ version: 1, name, problem, k, h }).slice(0, -1);
  const known = knownAssignment ? `,\n"knownAssignment":${JSON.stringify(knownAssignment)}` : '';
  const lines = requests.map((request) => JSON.stringify(request));
  return `${head},"requests":[\n${lines.join(',\n')}\n]${known}}\n`;
}
