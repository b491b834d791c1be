// Costs worked out slot by slot, for instances with small whole times. It shares no code with the product.
import { colorings } from './brute-force.js';

export function plainCost({ requests }, assignment, { objective, gamma = 1 }) {
  const servers = new Set(assignment);
  const horizon = Math.max(0, ...requests.map(({ end }) => end));
  let busyTime = 0;
  let fireUps = 0;
  for (const server of servers) {
    const own = requests.filter((_, index) => assignment[index] === server);
    const isBusy = (time) => own.some(({ start, end }) => start <= time && time < end);
    for (let time = 0; time < horizon; time++) {
      if (isBusy(time)) busyTime++;
      if (isBusy(time) && !isBusy(time - 1)) fireUps++;
    }
  }
  return objective === 'busy-time' ? busyTime : servers.size + gamma * fireUps;
}

export function plainLeastCost(instance, costing) {
  const all = [...colorings(instance, instance.requests.length)];
  return Math.min(...all.map((assignment) => plainCost(instance, assignment, costing)));
}

/**
 * First-Color pairs each long request with a short one: busy time 20 on 2 servers. The long ones can share a server,
 * which gives 10 + 1 + 1 = 12 on 3.
 */
export const STRAGGLERS = {
  problem: 'weighted',
  k: 10,
  requests: [
    { start: 0, end: 1, weight: 9 },
    { start: 0, end: 10, weight: 1 },
    { start: 0, end: 1, weight: 9 },
    { start: 0, end: 10, weight: 1 },
  ],
};

/** First-Color fires server 1 up three times. The long request's server could take the last two. */
export const FLICKERS = {
  problem: 'weighted',
  k: 10,
  requests: [
    { start: 0, end: 1, weight: 10 },
    { start: 0, end: 6, weight: 1 },
    { start: 2, end: 3, weight: 1 },
    { start: 4, end: 5, weight: 1 },
  ],
};
