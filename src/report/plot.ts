import { builtInNamed } from '../algorithms/built-in.js';
import { solve, type Result } from '../algorithms/solve.js';
import { checkColoring } from '../model/checkers/coloring.js';
import { InputError, requireKnownKeys, unknownName } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { measureSchedule } from '../model/checkers/schedule.js';
import type { Schedule } from '../model/schedule.js';
import type { Figure } from './figures/figure.js';
import { validateInstance } from '../model/validate.js';

export const PLOT_SECONDS = 5;
const FORMATS = ['svg', 'pdf'] as const;

export interface PlotOptions {
  /** The default is `svg`. */
  readonly format?: (typeof FORMATS)[number];
  /** Seconds for the optimum that a heuristic is drawn beside. The default is 5. */
  readonly timeLimit?: number;
  readonly seed?: number;
  /** Told if a PDF has characters that no font has. */
  readonly onWarning?: (message: string) => void;
}

/** What `solve` or `schedule` gave. */
export type Drawn = Pick<Result, 'algorithm' | 'assignment' | 'optimal'> & Partial<Schedule>;

async function drawColoring(
  instance: Instance,
  result: Drawn,
  timeLimit: number,
  seed?: number,
): Promise<Figure> {
  const verdict = checkColoring(instance, result?.assignment);
  if (!verdict.valid) throw new InputError(`the result does not color this instance: ${verdict.reason}`);

  // The drawing libraries are slow to load, and most programs draw nothing.
  const { bestName, timelineFigure } = await import('./figures/timeline/index.js');
  const { algorithm = 'coloring', assignment, optimal } = result;
  const isExact = builtInNamed(algorithm)?.kind === 'exact';
  const panels = [{ name: isExact ? bestName(optimal) : algorithm, assignment }];
  if (!isExact) {
    const knownAssignment = instance.knownAssignment ?? assignment;
    const best = await solve({ ...instance, knownAssignment }, { timeLimit, seed });
    panels.push({ name: bestName(best.optimal), assignment: best.assignment });
  }
  return timelineFigure(instance.name ?? 'Timeline', instance, panels);
}

async function drawSchedule(instance: Instance, result: Drawn): Promise<Figure> {
  const { algorithm = 'schedule', starts = [], assignment = [], optimal } = result;
  const figures = measureSchedule(instance, Infinity, { starts, assignment });
  if (typeof figures === 'string')
    throw new InputError(`the result does not schedule this instance: ${figures}`);
  const { scheduleFigure } = await import('./figures/timeline/index.js');
  return scheduleFigure(
    instance.name ?? 'Schedule',
    instance,
    optimal ? `${algorithm}, optimal` : algorithm,
    { starts, assignment },
  );
}

/** A result's timeline, as SVG text or PDF bytes. A heuristic's coloring is set beside the best that `exact` finds. */
export function plot(
  instance: Instance,
  result: Drawn,
  options?: PlotOptions & { format?: 'svg' },
): Promise<string>;
export function plot(
  instance: Instance,
  result: Drawn,
  options: PlotOptions & { format: 'pdf' },
): Promise<Uint8Array>;
export function plot(instance: Instance, result: Drawn, options?: PlotOptions): Promise<string | Uint8Array>;
export async function plot(
  instance: Instance,
  result: Drawn,
  options: PlotOptions = {},
): Promise<string | Uint8Array> {
  requireKnownKeys('option', options, ['format', 'timeLimit', 'seed', 'onWarning']);
  const { format = 'svg', timeLimit = PLOT_SECONDS, seed, onWarning } = options;
  if (!FORMATS.includes(format)) throw new InputError(unknownName('format', String(format), FORMATS));
  validateInstance(instance);
  const figure = await (result?.starts
    ? drawSchedule(instance, result)
    : drawColoring(instance, result, timeLimit, seed));
  return format === 'pdf' ? (await import('./figures/pdf.js')).toPdf(figure, onWarning) : figure.svg;
}
