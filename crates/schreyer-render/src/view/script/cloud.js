// The data at the chosen grade, and the cycle of a generator.

import { longestBars } from "./barcode.js";
import { clamp } from "./numbers.js";
import { colourOf } from "./palette.js";
import { chosenGrade, shownSummand } from "./scene.js";

/** @import { Cloud } from "./document.js" */
/** @import { Box, Painter } from "./painter.js" */
/** @import { Scene } from "./scene.js" */

/** Lengths that differ by less than this share are equal, but for rounding. */
const ROUNDING = 1e-9;

/**
 * @param {Cloud} cloud
 * @param {number[]} grade
 */
function scaleAt({ scaleAxis, largestScale }, grade) {
  return Math.min(grade[scaleAxis], largestScale);
}

/**
 * The points that have entered at a grade.
 * @param {Cloud} cloud
 * @param {number[]} grade
 */
export function enteredPoints(cloud, grade) {
  const { coordinates, functions, density } = cloud;
  const scale = scaleAt(cloud, grade);
  if (scale < 0) return [];
  const entered = [...coordinates[0].keys()].filter((point) =>
    functions.every(([axis, values]) => values[point] <= grade[axis]),
  );
  if (!density) return entered;
  const { ks, reach, itself } = density;
  const least = Math.ceil(-grade[0]);
  const k = ks.length === 0 ? least : ks.findLast((one) => one >= least);
  if (k === undefined) return [];
  return entered.filter(neighbourTest(coordinates, k - itself, reach * scale * (1 + ROUNDING)));
}

/**
 * Neighbours are sought outwards along the first coordinate, until there are enough.
 * @param {number[][]} coordinates
 * @param {number} wanted
 * @param {number} radius
 * @returns {(point: number) => boolean}
 */
function neighbourTest([xs, ys, zs = xs.map(() => 0)], wanted, radius) {
  const order = [...xs.keys()].sort((a, b) => xs[a] - xs[b]);
  const places = new Int32Array(order.length);
  order.forEach((point, place) => (places[point] = place));
  return (point) => {
    let found = 0;
    for (const step of [-1, 1]) {
      for (let at = places[point] + step; found < wanted && at in order; at += step) {
        const other = order[at];
        const dx = xs[other] - xs[point];
        if (Math.abs(dx) > radius) break;
        const square = dx ** 2 + (ys[other] - ys[point]) ** 2 + (zs[other] - zs[point]) ** 2;
        if (square <= radius ** 2) found++;
      }
    }
    return found >= wanted;
  };
}

/**
 * The generators of a summand whose cycles the page holds. Those that start the longest bars on the
 * line come first.
 * @param {Scene} scene
 * @param {number | null} summand
 */
export function generatorsWithCycles({ module, bars }, summand) {
  const own = bars.filter((bar) => bar.summand === summand);
  const ranked = longestBars(own, own.length).map((bar) => bar.generator);
  return [...ranked, ...module.cycles.keys()].filter(
    (generator) => module.owners[generator] === summand && module.cycles.has(generator),
  );
}

/**
 * The one whose cycle is drawn: if possible, one that has entered at the chosen grade.
 * @param {Scene} scene
 */
export function shownGenerator(scene) {
  const grade = chosenGrade(scene);
  const generators = generatorsWithCycles(scene, shownSummand(scene));
  const hasEntered = (/** @type {number} */ generator) =>
    scene.module.generators.every((values, axis) => values[generator] <= grade[axis]);
  return generators.find(hasEntered) ?? generators.at(0);
}

/**
 * @param {Painter} painter
 * @param {Box} panel
 * @param {Scene} scene
 * @param {Cloud} cloud
 * @returns {number} How many points have entered.
 */
export function drawCloud(painter, panel, scene, cloud) {
  const { module, state, palette } = scene;
  const { xs, ys, scale } = project(cloud.coordinates, state.turn, panel);
  const grade = chosenGrade(scene);
  const entered = enteredPoints(cloud, grade);
  const dot = clamp(40 / Math.sqrt(xs.length), 0.8, 2.5);
  const ball = Math.min(cloud.radius * scaleAt(cloud, grade) * scale, panel.width + panel.height);
  painter.clipped(panel, () => {
    // Balls that are almost the same are drawn once, and each alone: one long path is far slower.
    const cell = Math.max(ball / 6, 1);
    const cellOf = (/** @type {number} */ point) =>
      Math.round(xs[point] / cell) * 2 ** 16 + Math.round(ys[point] / cell);
    const fill = `rgb(${palette.blues[0]})`;
    for (const point of new Map(entered.map((point) => [cellOf(point), point])).values()) {
      painter.shapes({ fill }, (pen) => pen.disc(xs[point], ys[point], ball));
    }
    const dots = (/** @type {Iterable<number>} */ points, /** @type {string} */ colour) =>
      painter.shapes({ fill: colour }, (pen) => {
        for (const point of points) {
          if (dot > 1) pen.disc(xs[point], ys[point], dot);
          else pen.rectangle(xs[point] - dot, ys[point] - dot, 2 * dot, 2 * dot);
        }
      });
    dots(xs.keys(), palette.rule);
    dots(entered, palette.ink);

    const ends = module.cycles.get(shownGenerator(scene) ?? -1) ?? [];
    const colour = colourOf(state.summand ?? 0);
    painter.shapes({ stroke: colour, width: 3 }, (pen) => {
      for (let i = 0; i < ends.length; i += 2) {
        const [from, to] = [ends[i], ends[i + 1]];
        if (from === to) pen.disc(xs[from], ys[from], 6);
        else pen.segment(xs[from], ys[from], xs[to], ys[to]);
      }
    });
  });
  return entered.length;
}

/**
 * Pixels for the points, with one scale on all axes. Space is seen from two angles.
 * @param {number[][]} coordinates
 * @param {number[]} turn
 * @param {Box} panel
 */
function project(coordinates, [around, above], { left, top, width, height }) {
  const ranges = coordinates.map((values) => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ]);
  const spans = ranges.map(([low, high]) => high - low);
  const [x, y, z] = coordinates.map((values, axis) =>
    values.map((value) => value - ranges[axis][0] - spans[axis] / 2),
  );
  const across = z ? x.map((_, i) => x[i] * Math.cos(around) - y[i] * Math.sin(around)) : x;
  const depth = (/** @type {number} */ i) => x[i] * Math.sin(around) + y[i] * Math.cos(around);
  const up = z ? z.map((_, i) => z[i] * Math.cos(above) + depth(i) * Math.sin(above)) : y;
  const diameter = z ? 2 * x.reduce((r, _, i) => Math.max(r, Math.hypot(x[i], y[i], z[i])), 0) : 0;
  const fit = Math.min(width / (diameter || spans[0]), height / (diameter || spans[1]));
  const scale = Number.isFinite(fit) ? 0.88 * fit : 1;
  return {
    xs: across.map((value) => left + width / 2 + scale * value),
    ys: up.map((value) => top + height / 2 - scale * value),
    scale,
  };
}
