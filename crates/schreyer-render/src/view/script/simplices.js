// A cycle on the points: as rings, as a loop, or as a shaded surface.

/** @import { Term } from "./cycles.js" */
/** @import { Painter } from "./painter.js" */
/** @import { Palette } from "./palette.js" */

/** @typedef {{xs: Float64Array, ys: Float64Array, depths: Float64Array}} Projection */

/** A cycle with fewer pixels across than this gets a ring around it. */
const LEAST_VISIBLE = 14;
/** To the right, downwards and towards the reader. */
const LIGHT_DIRECTION = [-0.36, -0.48, 0.8];
/** The colours of a surface where it is turned from the light, and where it faces it. */
const SURFACE_SHADES = [
  [120, 42, 0],
  [255, 178, 110],
];

/**
 * @param {Painter} painter
 * @param {Projection} projection
 * @param {Term[]} cycle
 * @param {Palette} palette
 */
export function drawCycle(painter, projection, cycle, palette) {
  const { xs, ys } = projection;
  const simplices = cycle.map(({ vertices }) => vertices);
  const points = simplices.flat();
  /** @type {(x: number, y: number, radius: number) => void} */
  const ring = (x, y, radius) =>
    painter.shapes({ stroke: palette.cycle, width: 2.5 }, (pen) => pen.disc(x, y, radius));
  if (points.length === simplices.length) {
    points.forEach((point) => ring(xs[point], ys[point], 6));
    return;
  }
  if (simplices[0].length === 3) drawSurface(painter, projection, simplices);
  else drawEdges(painter, projection, simplices, palette);
  const [x, y] = [xs[points[0]], ys[points[0]]];
  if (points.every((point) => Math.hypot(xs[point] - x, ys[point] - y) < LEAST_VISIBLE)) {
    ring(x, y, LEAST_VISIBLE + 4);
  }
}

/**
 * In space, nearer edges are wider.
 * @param {Painter} painter
 * @param {Projection} projection
 * @param {number[][]} simplices
 * @param {Palette} palette
 */
function drawEdges(painter, { xs, ys, depths }, simplices, palette) {
  const edges = simplices.flatMap((all) =>
    all.flatMap((a, i) => all.slice(0, i).map((b) => [a, b])),
  );
  const depthOf = (/** @type {number[]} */ [a, b]) => depths[a] + depths[b];
  edges.sort((a, b) => depthOf(a) - depthOf(b));
  const [far, near] = [edges[0], edges[edges.length - 1]].map(depthOf);
  for (const { stroke, halo } of [
    { stroke: palette.paper, halo: 2.5 },
    { stroke: palette.cycle, halo: 0 },
  ]) {
    for (const [a, b] of edges) {
      const nearness = near - far > 1 ? (depthOf([a, b]) - far) / (near - far) : 0.3;
      const paint = { stroke, width: 2 + 2.5 * nearness + halo, isRound: true };
      painter.shapes(paint, (pen) => pen.segment(xs[a], ys[a], xs[b], ys[b]));
    }
  }
}

/**
 * Triangles are painted from the back, each as bright as it faces the light.
 * @param {Painter} painter
 * @param {Projection} projection
 * @param {number[][]} triangles
 */
function drawSurface(painter, { xs, ys, depths }, triangles) {
  const depthOf = (/** @type {number[]} */ [a, b, c]) => depths[a] + depths[b] + depths[c];
  for (const [a, b, c] of triangles.toSorted((one, other) => depthOf(one) - depthOf(other))) {
    const [u, v] = [b, c].map((end) => [xs, ys, depths].map((along) => along[end] - along[a]));
    const normal = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
    const lit = normal.reduce((sum, part, i) => sum + part * LIGHT_DIRECTION[i], 0);
    const light = Math.max((Math.sign(normal[2]) * lit) / Math.hypot(...normal) || 0, 0);
    const shade = (/** @type {number} */ share) => {
      const [dark, bright] = SURFACE_SHADES;
      return `rgb(${dark.map((part, i) => Math.round(part + share * (bright[i] - part)))})`;
    };
    const paint = { fill: shade(light), stroke: shade(0.75 * light), width: 0.6, isRound: true };
    painter.shapes(paint, (pen) => pen.polygon([a, b, c].map((point) => [xs[point], ys[point]])));
  }
}
