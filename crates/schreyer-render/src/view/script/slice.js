// The line in the frame, with its handles and its bars.

import { longestBars } from "./barcode.js";
import { clamp } from "./numbers.js";
import { colourOf } from "./palette.js";
import { chosenGrade, shows } from "./scene.js";
import { drawStroke, legendOfMarks } from "./strokes.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Painter } from "./painter.js" */
/** @import { LegendEntry, Scene } from "./scene.js" */
/** @import { State } from "./state.js" */

const MOST_BARS = 150;
const MOST_LANES = 24;
const LANE_WIDTH = 6;

/**
 * The line in pixels.
 * @typedef {object} Course
 * @property {(t: number) => number[]} at
 * @property {number[]} along A unit vector.
 * @property {number} speed In pixels for each unit of t.
 * @property {[number, number]} seen The values of t inside the frame.
 * @property {number} pivot The value of t at the handle that moves it.
 * @property {number} lever The same for the handle that turns it.
 */

/**
 * @param {Frame} frame
 * @param {State} state
 * @returns {Course | null} `null` if the line misses the frame or is at a right angle to the plane.
 */
export function courseOf(frame, { line, axes, view }) {
  const [x, y] = axes.map((axis) => line.point[axis]);
  const [dx, dy] = axes.map((axis) => line.direction[axis]);
  const ranges = axes.map((axis, i) =>
    view[i].map((end) => (end - line.point[axis]) / line.direction[axis]),
  );
  const low = Math.max(ranges[0][0], ranges[1][0]);
  const high = Math.min(ranges[0][1], ranges[1][1]);
  if (!(low < high && Number.isFinite(high - low))) return null;
  const step = [dx / frame.units[0], -dy / frame.units[1]];
  const speed = Math.hypot(...step);
  const pivot = low <= 0 && 0 <= high ? 0 : (low + high) / 2;
  const arm = Math.min(110 / speed, 0.9 * Math.max(high - pivot, pivot - low));
  return {
    at: (t) => [frame.x(x + t * dx), frame.y(y + t * dy)],
    along: step.map((part) => part / speed),
    speed,
    seen: [low, high],
    pivot,
    lever: pivot + arm < high ? pivot + arm : pivot - arm,
  };
}

/**
 * Whether the line is at a right angle to the plane that is shown.
 * @param {State} state
 */
export function isPerpendicular({ line, axes }) {
  return axes.every((axis) => line.direction[axis] === 0);
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 */
export function barColour(scene, bar) {
  const { summand } = bar;
  if (bar === scene.bar && scene.state.bar !== null) return scene.palette.cycle;
  if (!shows(scene, "summands")) return scene.palette.bar;
  return (scene.state.summand ?? summand) === summand ? colourOf(summand) : scene.palette.rule;
}

/**
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @returns {LegendEntry[]}
 */
export function drawSlice(painter, frame, scene) {
  const { state, palette } = scene;
  const course = courseOf(frame, state);
  /** @type {LegendEntry[]} */
  let legend = [];
  painter.clipped(frame.box, () => {
    if (course) legend = drawBarsAlong(painter, frame, scene, course);
    if (scene.cloud && (state.grade || scene.bar)) {
      const [u, v] = state.axes.map((axis) => chosenGrade(scene)[axis]);
      painter.shapes({ stroke: palette.ink, width: 1.5 }, (pen) => {
        pen.segment(frame.x(u) - 7, frame.y(v), frame.x(u) + 7, frame.y(v));
        pen.segment(frame.x(u), frame.y(v) - 7, frame.x(u), frame.y(v) + 7);
      });
    }
  });
  if (!course) return legend;
  const [x, y] = course.at(course.pivot);
  const [leverX, leverY] = course.at(course.lever);
  painter.shapes({ fill: palette.ink, stroke: palette.paper }, (pen) => pen.disc(x, y, 7));
  painter.shapes({ fill: palette.paper, stroke: palette.ink, width: 2 }, (pen) =>
    pen.disc(leverX, leverY, 6),
  );
  return legend;
}

/**
 * The longest bars in view, in pixels. They lie in lanes beside the line.
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {Course} course
 */
function barsBeside(frame, scene, { at, along, speed, seen, pivot }) {
  const { left, top, width, height } = frame.box;
  // A lane may stay in the frame for longer than the line does, but not by more than this.
  const beyond = (width + height) / speed;
  const beside = (/** @type {number} */ t, /** @type {number} */ offset) => {
    const [x, y] = at(clamp(t, seen[0] - beyond, seen[1] + beyond));
    return /** @type {[number, number]} */ ([x + offset * along[1], y - offset * along[0]]);
  };

  // Bars are stacked towards the middle of the frame, where there is room.
  const [x, y] = at(pivot);
  const side = (left + width / 2 - x) * along[1] - (top + height / 2 - y) * along[0] < -20 ? -1 : 1;
  const gap = (seen[1] - seen[0]) / 200;
  const lanes = packLanes(longestBars(scene.bars, MOST_BARS, seen), gap);
  return lanes.flatMap((lane, place) =>
    lane.map((bar) => {
      const [from, to] = [bar.birth, bar.death].map((t) =>
        beside(t, side * (8 + place * LANE_WIDTH)),
      );
      return { bar, from, to, isInfinite: bar.death === Infinity };
    }),
  );
}

/**
 * The bar beside the line that is nearest to a pixel, if one is within reach.
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {number[]} pixel
 * @param {number} reach
 */
export function barBesideLine(frame, scene, pixel, reach) {
  const course = scene.cloud && frame.contains(pixel) && courseOf(frame, scene.state);
  return course ? nearestBar(barsBeside(frame, scene, course), pixel, reach) : null;
}

/**
 * @param {{bar: Bar, from: number[], to: number[]}[]} segments
 * @param {number[]} pixel
 * @param {number} reach
 */
export function nearestBar(segments, [x, y], reach) {
  let nearest = null;
  for (const { bar, from, to } of segments) {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const share = clamp(((x - from[0]) * dx + (y - from[1]) * dy) / (dx ** 2 + dy ** 2) || 0, 0, 1);
    const distance = Math.hypot(from[0] + share * dx - x, from[1] + share * dy - y);
    if (distance < reach) [nearest, reach] = [bar, distance];
  }
  return nearest;
}

/**
 * The line and its bars.
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {Course} course
 * @returns {LegendEntry[]}
 */
function drawBarsAlong(painter, frame, scene, course) {
  const { palette } = scene;
  const strokes = barsBeside(frame, scene, course);
  const marks = strokes.flatMap((stroke) => {
    const width = stroke.bar === scene.bar ? 5 : 3;
    const look = { colour: barColour(scene, stroke.bar), width, halo: palette.paper };
    return drawStroke(painter, frame.box, stroke, look);
  });
  const [[x, y], [toX, toY]] = course.seen.map(course.at);
  painter.shapes({ stroke: palette.ink, width: 2 }, (pen) => pen.segment(x, y, toX, toY));
  const text = strokes.length < scene.bars.length ? "the longest bars in view" : "bars";
  const colour = shows(scene, "summands") ? palette.faint : palette.bar;
  return [{ shape: "dash", colour, text }, ...legendOfMarks(marks, palette.faint)];
}

/**
 * Puts each bar into the first lane in which it meets no other.
 * @param {Bar[]} bars
 * @param {number} gap
 */
function packLanes(bars, gap) {
  /** @type {Bar[][]} */
  const lanes = [];
  for (const bar of bars) {
    const isApart = (/** @type {Bar} */ other) =>
      other.death + gap < bar.birth || bar.death + gap < other.birth;
    const free = lanes.find((lane) => lane.every(isApart));
    if (free) free.push(bar);
    else if (lanes.length < MOST_LANES) lanes.push([bar]);
  }
  return lanes;
}
