// The line in the frame, with its handles and its bars.

import { longestBars } from "./barcode.js";
import { clamp } from "./numbers.js";
import { colourOf } from "./palette.js";
import { chosenGrade, shows } from "./scene.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Painter } from "./painter.js" */
/** @import { LegendEntry, Scene } from "./scene.js" */
/** @import { State } from "./state.js" */

const MOST_BARS = 150;
const MOST_LANES = 24;
const LANE_WIDTH = 5;

/**
 * The line in pixels.
 * @typedef {object} Course
 * @property {(t: number) => number[]} at
 * @property {number[]} along A unit vector.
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
    seen: [low, high],
    pivot,
    lever: pivot + arm < high ? pivot + arm : pivot - arm,
  };
}

/**
 * @param {Scene} scene
 * @param {Bar} bar
 */
export function barColour(scene, { summand }) {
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
  if (!course) return [];
  const { at, along, seen } = course;
  const span = (/** @type {number[]} */ ends, /** @type {number} */ offset) =>
    /** @type {[number, number, number, number]} */ (
      ends.flatMap((t) => {
        const [x, y] = at(clamp(t, ...seen));
        return [x + offset * along[1], y - offset * along[0]];
      })
    );

  // Bars are stacked towards the middle of the frame, where there is room.
  const { left, top, width, height } = frame.box;
  const [x, y] = at(course.pivot);
  const side = (left + width / 2 - x) * along[1] - (top + height / 2 - y) * along[0] < -20 ? -1 : 1;
  const gap = (seen[1] - seen[0]) / 200;
  const lanes = packLanes(longestBars(scene.bars, MOST_BARS, seen), gap);
  painter.clipped(frame.box, () => {
    lanes.forEach((lane, place) => {
      for (const bar of lane) {
        const ends = span([bar.birth, bar.death], side * (8 + place * LANE_WIDTH));
        painter.shapes({ stroke: palette.paper, width: 5 }, (pen) => pen.segment(...ends));
        painter.shapes({ stroke: barColour(scene, bar), width: 3 }, (pen) => pen.segment(...ends));
      }
    });
    painter.shapes({ stroke: palette.ink, width: 2 }, (pen) => pen.segment(...span(seen, 0)));
    if (scene.cloud && state.grade) {
      const [u, v] = state.axes.map((axis) => chosenGrade(scene)[axis]);
      painter.shapes({ stroke: palette.ink, width: 1.5 }, (pen) => {
        pen.segment(frame.x(u) - 7, frame.y(v), frame.x(u) + 7, frame.y(v));
        pen.segment(frame.x(u), frame.y(v) - 7, frame.x(u), frame.y(v) + 7);
      });
    }
  });
  const [leverX, leverY] = at(course.lever);
  painter.shapes({ fill: palette.ink, stroke: palette.paper }, (pen) => pen.disc(x, y, 7));
  painter.shapes({ fill: palette.paper, stroke: palette.ink, width: 2 }, (pen) =>
    pen.disc(leverX, leverY, 6),
  );
  const text = lanes.flat().length < scene.bars.length ? "the longest bars" : "bars";
  return [{ shape: "dash", colour: shows(scene, "summands") ? palette.faint : palette.bar, text }];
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
