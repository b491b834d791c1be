// An oracle that shares no code with the product: its own fractions, and the constraints tested at every start.

function parse(value) {
  const [top, bottom = '1'] = String(value).split('/');
  const [digits, exponent = '0'] = top.split('e');
  const [whole, decimals = ''] = digits.split('.');
  const power = BigInt(Number(exponent) - decimals.length);
  const num = BigInt(whole + decimals);
  return power >= 0n ? [num * 10n ** power, BigInt(bottom)] : [num, BigInt(bottom) * 10n ** -power];
}

const parsed = new Map();
export const exact = (value) => parsed.get(value) ?? parsed.set(value, parse(value)).get(value);
const atMost = ([a, b], [c, d]) => a * d <= c * b;
const total = (values) => values.map(exact).reduce(([a, b], [c, d]) => [a * d + c * b, b * d], [0n, 1n]);

export const isBefore = (a, b) => !atMost(exact(b), exact(a));

/** Whether requests can share one server. */
export function fitTogether({ problem, k, h }, requests) {
  return requests.every(({ start, category, weights }) => {
    const active = requests.filter((other) => !isBefore(start, other.start) && isBefore(start, other.end));
    const same = active.filter((other) => other.category === category);
    const within = (list, amountOf, limit) =>
      limit === undefined || atMost(total(list.map(amountOf)), exact(limit));
    if (problem === 'multidimensional')
      return (
        weights.every((_, d) => within(active, (other) => other.weights[d], 1)) &&
        within(same, () => 1, typeof h === 'object' ? h[category] : h)
      );
    const weight = (other) => other.weight ?? 1;
    if (problem === 'double-weighted')
      return within(active, weight, 1) && within(same, (other) => other.genderWeight, 1);
    return within(active, weight, k) && within(same, weight, typeof h === 'object' ? h[category] : h);
  });
}

export function isValid(instance, assignment) {
  return [...new Set(assignment)].every((color) =>
    fitTogether(
      instance,
      instance.requests.filter((_, index) => assignment[index] === color),
    ),
  );
}

/** `fitTogether` for a list of indices. A search asks about the same few sets again and again. */
function rememberedFit(instance) {
  const known = new Map();
  return (indices) => {
    const key = indices.join();
    if (!known.has(key)) {
      const requests = indices.map((index) => instance.requests[index]);
      known.set(key, fitTogether(instance, requests));
    }
    return known.get(key);
  };
}

/** Every valid coloring with at most `most` colors, up to renaming. */
export function* colorings(instance, most, fit = rememberedFit(instance), assignment = []) {
  if (assignment.length === instance.requests.length) return yield assignment;
  for (let color = 1; color <= Math.min(most, Math.max(0, ...assignment) + 1); color++) {
    const next = [...assignment, color];
    const server = [...next.keys()].filter((index) => next[index] === color);
    if (fit(server)) yield* colorings(instance, most, fit, next);
  }
}

export function bruteForceOptimum(instance) {
  const fit = rememberedFit(instance);
  let colors = 0;
  while (colorings(instance, colors, fit).next().done) colors++;
  return colors;
}

/** Greedy by a plain scan. `choose` picks among the servers that fit, given with their active requests. */
export function plainGreedy(instance, choose) {
  const { requests } = instance;
  const order = [...requests.keys()].sort(
    (a, b) =>
      Number(isBefore(requests[b].start, requests[a].start)) -
      Number(isBefore(requests[a].start, requests[b].start)),
  );
  const servers = [];
  const assignment = [];
  for (const index of order) {
    const request = requests[index];
    for (const server of servers)
      server.active = server.active.filter(({ end }) => isBefore(request.start, end));
    const fitting = servers.filter(({ active }) => fitTogether(instance, [...active, request]));
    const server =
      fitting.length > 0
        ? choose(fitting, index)
        : (servers[servers.length] = { color: servers.length + 1, active: [] });
    server.active.push(request);
    assignment[index] = server.color;
  }
  return assignment;
}
