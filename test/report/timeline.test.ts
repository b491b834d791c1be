import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { peakLoads } from '../../src/report/figures/timeline/draw-loads.js';
import { bestPanel, timelineFigure } from '../../src/report/figures/timeline/index.js';
import { openingsOf } from '../../src/report/figures/timeline/openings.js';
import { reasonLines } from '../../src/report/figures/timeline/reasons.js';
import { sceneOf, serversOf } from '../../src/report/figures/timeline/scene.js';
import { stackBands } from '../../src/report/figures/timeline/stacks.js';
import { timeAxis } from '../../src/report/figures/timeline/time-axis.js';
import { fitTogether, isBefore, plainGreedy } from '../support/brute-force.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';

const firstColor = (instance) => plainGreedy(instance, ([first]) => first);
const draw = (instance, assignment = firstColor(instance)) =>
  timelineFigure('t', instance, [{ name: 'rule', assignment }]);
const wordsOf = ({ svg }) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)/g)]
    .map(([, text]) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)))
    .join(' ');
const float = (value) =>
  `${value}`
    .split('/')
    .map(Number)
    .reduce((top, bottom) => top / bottom);
const isActive = ({ start, end }, time) => !isBefore(time, start) && isBefore(time, end);

/** Valid colorings that follow no rule: each request goes to the first server that fits, from a random one on. */
const colored = (problem) =>
  fc
    .tuple(edgeInstances(problem), fc.array(fc.nat(3), { minLength: 8, maxLength: 8 }))
    .filter(([{ requests }]) => requests.length > 0)
    .map(([instance, wishes]) => {
      const servers = [];
      const colors = instance.requests.map((request, index) => {
        let color = wishes[index];
        while (!fitTogether(instance, [...(servers[color] ??= []), request])) color++;
        servers[color].push(request);
        return color;
      });
      const used = [...new Set(colors)].sort((a, b) => a - b);
      return { instance, assignment: colors.map((color) => used.indexOf(color) + 1) };
    });

/** The amounts that requests hold of a resource, by the name that a reason gives it, and its capacity. */
function resourceNamed({ problem, k = 1, h }, name, requests) {
  const [kind, which] = name.split(' ');
  if (kind === 'total') return { amounts: requests.map(({ weight = 1 }) => weight), capacity: k };
  if (kind === 'dimension')
    return { amounts: requests.map(({ weights }) => weights[which - 1]), capacity: 1 };
  const same = requests.filter(({ category }) => category === which);
  return {
    amounts: same.map(({ genderWeight, weight }) => genderWeight ?? weight ?? 1),
    capacity: problem === 'double-weighted' ? 1 : (h[which] ?? h),
  };
}

function sumFits(amounts, limit) {
  const instance = binPacking(limit, amounts);
  return fitTogether(instance, instance.requests);
}

const serversIn = (list) =>
  list.split(', ').flatMap((run) => {
    const [from, to = from] = run.split('–').map(Number);
    return Array.from({ length: to - from + 1 }, (_, step) => from + step);
  });

function checkClause(instance, assignment, index, clause) {
  const request = instance.requests[index];
  const [, list, claim] = /^on ([\d, –]+): (.*)$/.exec(clause);
  for (const color of serversIn(list)) {
    const all = instance.requests.filter((_, other) => assignment[other] === color);
    const earlier = instance.requests.filter(
      ({ start }, other) =>
        assignment[other] === color &&
        (isBefore(start, request.start) || (start === request.start && other < index)),
    );
    const [, load, amount, capacity, name, time] =
      /^(?:(\S+) \+ (\S+) > (\S+)|over capacity) \((.*?)(?:, later at time (.*))?\)$/.exec(claim) ?? [];
    expect(fitTogether(instance, [...all, request])).toBe(claim === 'there was room');
    expect(fitTogether(instance, [...earlier, request])).toBe(name === undefined || time !== undefined);
    if (load === undefined) continue;
    const present = (time ? all : earlier).filter((other) => isActive(other, time ?? request.start));
    const held = resourceNamed(instance, name, present);
    expect([amount, capacity]).toEqual([
      `${resourceNamed(instance, name, [request]).amounts}`,
      `${held.capacity}`,
    ]);
    expect(sumFits([...held.amounts, amount], capacity)).toBe(false);
    expect(sumFits([load, amount], capacity)).toBe(false);
    expect(float(load)).toBeCloseTo(
      held.amounts.map(float).reduce((a, b) => a + b, 0),
      12,
    );
  }
  return serversIn(list);
}

describe.each(PROBLEMS)('%s', (problem) => {
  test('every reason is true by brute force, and every lower server has one', () => {
    fc.assert(
      fc.property(colored(problem), ({ instance, assignment }) => {
        const scene = sceneOf(instance);
        for (const opening of openingsOf(scene, serversOf(scene, assignment))) {
          const clauses = reasonLines(scene, opening, Infinity)[0].slice(0, -1).split(' — ')[1].split('; ');
          const named = clauses.flatMap((clause) =>
            checkClause(instance, assignment, opening.request, clause),
          );
          expect(new Set(named).size).toBe(assignment[opening.request] - 1);
        }
      }),
    );
  });

  test('First-Color is refused by every lower server, and its figure has only finite numbers', () => {
    fc.assert(
      fc.property(edgeInstances(problem), (instance) => {
        expect(draw(instance).svg).not.toMatch(/was room|later|need not|NaN|Infinity|undefined/);
      }),
    );
  });

  test('requests are stacked without gaps or overlaps, as high as the load', () => {
    fc.assert(
      fc.property(colored(problem), ({ instance, assignment }) => {
        const scene = sceneOf(instance);
        const { shared, width } = scene.resources;
        const columns = [[{ slot: 0 }, [problem === 'multidimensional' ? 'dimension 1' : 'total']]];
        for (const names of width > shared ? [['a'], ['a', 'b', 'c']] : [])
          columns.push([
            { slot: shared, categories: new Set(names) },
            names.map((name) => `category ${name}`),
          ]);
        const axis = timeAxis(scene, 100, []);
        const errors = [];
        for (const server of serversOf(scene, assignment)) {
          for (const [column, names] of columns) {
            const bands = stackBands(scene, server, column);
            const loads = instance.requests.map(({ start }, index) => {
              const time = scene.start[index];
              const drawn = bands
                .filter(({ steps, end }) => steps[0].time <= time && time < end)
                .map(({ steps, height }) => [steps.findLast((step) => step.time <= time).level, height])
                .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
              let top = 0;
              for (const [level, height] of drawn) {
                errors.push(level - top);
                top += height;
              }
              const present = server
                .map((at) => instance.requests[at])
                .filter((other) => isActive(other, start));
              const shares = names.map((name) => {
                const { amounts, capacity } = resourceNamed(instance, name, present);
                return amounts.reduce((total, amount) => total + float(amount) / float(capacity), 0);
              });
              errors.push(top - Math.max(...shares));
              return top;
            });
            const peaks = peakLoads({ scene, axis }, column, server, 7);
            errors.push(Math.max(...peaks) - Math.max(...loads));
          }
        }
        expect(Math.max(...errors.map(Math.abs))).toBeCloseTo(0, 12);
      }),
    );
  });
});

test('a drawn height is the share of the lane', () => {
  const { svg } = draw(binPacking(10, [5, 2]));
  const lane = Number(/h\d+v-(\d+)H/.exec(svg)[1]);
  const boxes = [...svg.matchAll(/M[\d.]+,([\d.]+)H[\d.]+V([\d.]+)H[\d.]+Z/g)];
  expect(boxes.map(([, floor, roof]) => Math.round((100 * (floor - roof)) / lane))).toEqual([50, 20]);
  expect(boxes[1][1]).toBe(boxes[0][2]);
});

test('refusals are grouped, room is admitted, and the optimum has no reasons', () => {
  const instance = binPacking(10, [8, 8, 3, 1]);
  expect(wordsOf(draw(instance))).toContain('request 3 at time 0 — on 1, 2: 8 + 3 > 10 (total).');
  expect(wordsOf(draw(instance, [1, 2, 3, 4]))).toContain('on 1–3: there was room');
  expect(wordsOf(draw(instance, [1, 2, 3, 4]))).not.toContain('refuses');
  expect(wordsOf(timelineFigure('t', instance, [bestPanel([1, 2, 3, 3], true)]))).not.toContain('▲');
});

test('many different refusals are stated by the least load', () => {
  const weights = Array.from({ length: 40 }, (_, index) => 99 - index);
  expect(wordsOf(draw(binPacking(100, weights)))).toContain('on 1–39: at least 61 + 60 > 100 (total).');
});

test('only resources that matter get a column, and those left out are counted', () => {
  const withWeights = (weights) =>
    draw({ problem: 'multidimensional', requests: [{ start: 0, end: 1, weights }] });
  expect(wordsOf(withWeights([0.1, 0.9, 0.1])).match(/dimension \d/g)).toEqual(['dimension 2']);
  expect(withWeights(Array(6).fill(1)).caption).toContain('2 more resources');
});

test('the caption says what is not to scale, and only then', () => {
  const requests = [0, 1, 2, 1e5].map((start) => ({ start, end: start + 1 }));
  expect(draw({ problem: 'bounded', k: 1, requests }).caption).toContain('not to scale');
  expect(draw(binPacking(1, [0.0001])).caption).toContain('enlarged');
  expect(draw(binPacking(1, [0.5])).caption).not.toMatch(/enlarged|not to scale/);
});

test('a large instance is drawn as loads, in a small file', () => {
  const instance = generate('random', { n: 20_000 });
  const { svg, caption } = draw(
    instance,
    instance.requests.map((_, index) => 1 + (index % 500)),
  );
  expect(caption).toContain('highest load');
  expect(svg.length).toBeLessThan(200_000);
});
