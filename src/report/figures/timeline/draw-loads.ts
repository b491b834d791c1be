// The timeline of a large instance shows only each server's load, and no single request.
import { largest, sum } from '../../../model/arrays.js';
import { round } from '../svg.js';
import { usersOf, type Category, type Column } from './columns.js';
import { leftOf, type Panel, type View } from './layout.js';
import { forEachEvent, type Server } from './scene.js';

const SLICE_WIDTH = 2;
const FILL = '#3d8fc4';
/** In pixels, so that a server in use never looks empty. */
const LEAST_HEIGHT = 0.6;

/** A server's highest share of the capacity in each of `slices` equal parts of the axis. */
export function peakLoads(view: View, column: Column, server: Server, slices: number): Float64Array {
  const { scene, axis } = view;
  const shares = scene.shares[column.slot];
  const peaks = new Float64Array(slices);
  // Counting the requests tells an empty server from what rounding leaves behind.
  const held = new Map<Category, { load: number; requests: number }>();
  let slicesBegun = 0;
  forEachEvent(scene, usersOf(scene, column, server), (request, sign, time) => {
    const place = (slices * axis.x(time)) / axis.width;
    // The slices that began since the last event start with the load that it left.
    const begunByNow = Math.min(slices, Math.ceil(place));
    if (begunByNow > slicesBegun) {
      peaks.fill(largest([...held.values()].map(({ load }) => load)), slicesBegun, begunByNow);
      slicesBegun = begunByNow;
    }
    const category = column.categories && scene.instance.requests[request].category;
    const before = held.get(category) ?? { load: 0, requests: 0 };
    const after = { load: before.load + sign * shares[request], requests: before.requests + sign };
    if (after.requests > 0) held.set(category, after);
    else held.delete(category);
    const slice = Math.min(slices - 1, Math.floor(place));
    if (sign > 0) peaks[slice] = Math.max(peaks[slice], after.load);
  });
  return peaks;
}

/** In each lane of a column, the outline of the load, averaged over the lane's servers. */
export function drawLoads(panel: Panel, column: Column): string {
  const { lanes, laneHeight, axis } = panel;
  const left = leftOf(panel, column);
  const slices = Math.floor(axis.width / SLICE_WIDTH);
  let body = '';
  for (const { floor, servers } of lanes) {
    const peaks = servers.map((server) => peakLoads(panel, column, server, slices));
    const means = peaks[0].map((_, slice) => sum(peaks.map((own) => own[slice] / servers.length)));
    const ys = means.map((mean) => round(floor - (mean > 0 ? Math.max(LEAST_HEIGHT, mean * laneHeight) : 0)));
    let outline = '';
    for (const [slice, y] of ys.entries())
      if (y !== ys[slice + 1]) outline += `V${y}H${round(left + ((slice + 1) * axis.width) / slices)}`;
    body += `<path fill="${FILL}" d="M${left},${floor}${outline}V${floor}Z"/>`;
  }
  return body;
}
