// The traffic of the paper's motivation: users pass an infostation at random times, and each asks for one service.
import { z } from 'zod';
import { range } from '../model/arrays.js';
import { fraction } from '../model/exact-number.js';
import { PROBLEMS, type Request } from '../model/instance.js';
import { defineGenerator, requestCount, whole } from './generator.js';

/** Table 1's times follow from these rates, in kbit/s. */
const LOW_RATE = 100;
const HIGH_RATE = 1000;

/** Table 1. Sizes are in kilobits. */
const SERVICES = [
  { category: 'ftp', label: 'FTP download', size: 10_000 },
  { category: 'video', label: 'Video streams', size: 5000 },
  { category: 'audio', label: 'Audio streams, e-mail attachments', size: 512 },
  { category: 'web', label: 'E-mails, web browsing', size: 64 },
];

/** The paper says only that rates vary much, little or not at all. These figures are our own. */
const USERS = {
  drive: { slowest: LOW_RATE, fastest: HIGH_RATE, secondsInRange: 10 },
  walk: { slowest: 400, fastest: 700, secondsInRange: 100 },
  sit: { slowest: HIGH_RATE, fastest: HIGH_RATE, secondsInRange: Infinity },
};

export const infostationFamily = defineGenerator({
  name: 'infostation',
  description: "Traffic of Table 1's services from drive-, walk- and sit-through users",
  example: '--n 300 --users walk',
  legend: {
    title: 'The services of Table 1',
    header: ['Category', 'Size (kbit)', `Seconds at ${LOW_RATE} kbit/s`, `Seconds at ${HIGH_RATE} kbit/s`],
    rows: SERVICES.map(({ label, size }) => [label, `${size}`, `${size / LOW_RATE}`, `${size / HIGH_RATE}`]),
  },
  options: z.strictObject({
    problem: z.enum(PROBLEMS).default('bounded').describe('The problem'),
    n: requestCount.default(100).describe('Requests'),
    users: z
      .enum(['mixed', 'drive', 'walk', 'sit'])
      .default('mixed')
      .describe('How users pass the infostation'),
    arrivals: z.number().min(0.001).default(3).describe('Requests a second, on average'),
    k: whole(1, 1e9).default(4).describe('Channels of a server, each of 1,000 kbit/s'),
    h: whole(1, 1e9).default(2).describe('Channels that one service may use'),
    deadlines: z
      .boolean()
      .optional()
      .describe('Give each request the moment when its user leaves as a deadline'),
  }),
  build({ problem, n, users, arrivals, k, h, deadlines }, random) {
    // Times are drawn in whole milliseconds, and written in seconds.
    let now = 0;
    const requests = range(n).map((): Request => {
      now += Math.round((-1000 * Math.log(1 - random.float())) / arrivals);
      const { category, size } = random.pick(SERVICES);
      const user = users === 'mixed' ? random.pick(Object.values(USERS)) : USERS[users];
      const rate = random.int(user.slowest, user.fastest);
      const length = Math.ceil(1000 * Math.min(size / rate, user.secondsInRange));
      const start = now / 1000;
      const end = (now + length) / 1000;
      const leaves = now + 1000 * user.secondsInRange;
      const times = deadlines && leaves < Infinity ? { start, end, deadline: leaves / 1000 } : { start, end };
      if (problem === 'bounded') return { ...times, category };
      if (problem === 'weighted') return { ...times, category, weight: rate };
      const shareOfService = fraction(rate, h * HIGH_RATE);
      if (problem === 'double-weighted')
        return { ...times, category, weight: fraction(rate, k * HIGH_RATE), genderWeight: shareOfService };
      return {
        ...times,
        weights: SERVICES.map((service) => (service.category === category ? shareOfService : 0)),
      };
    });
    if (problem === 'weighted') return { problem, k: k * HIGH_RATE, h: h * HIGH_RATE, requests };
    return problem === 'bounded' ? { problem, k, h, requests } : { problem, requests };
  },
});
