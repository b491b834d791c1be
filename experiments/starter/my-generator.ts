import type { InstanceGenerator } from 'infostation';

// A generator: requests that arrive in bursts. `random` is seeded.
export default {
  defaults: { bursts: 4, size: 10 },
  generate({ bursts, size }, random) {
    const requests = Array.from({ length: bursts * size }, (_, index) => {
      const start = 50 * Math.floor(index / size) + random.int(0, 5);
      return { start, end: start + random.int(10, 90), weight: random.int(10, 60) };
    });
    return { problem: 'weighted', k: 100, requests };
  },
} satisfies InstanceGenerator<{ bursts: number; size: number }>;
