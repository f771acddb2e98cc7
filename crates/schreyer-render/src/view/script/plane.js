// The layers of the plane of grades. They stay as they are while the line moves.

import { drawShading, traceSupport } from "./hilbert.js";
import { belowPlane } from "./module.js";
import { clamp } from "./numbers.js";
import { INDICES, NEGATIVE, POSITIVE, colourOf } from "./palette.js";
import { shows } from "./scene.js";
import { drawStroke, legendOfMarks } from "./strokes.js";

/** @import { SignedBars } from "./document.js" */
/** @import { Frame } from "./frame.js" */
/** @import { BettiNumber, Summand } from "./module.js" */
/** @import { Painter } from "./painter.js" */
/** @import { LegendEntry, Scene } from "./scene.js" */
/** @import { Mark } from "./strokes.js" */

const MOST_SUMMANDS = 1000;

/**
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @returns {LegendEntry[]}
 */
export function drawPlane(painter, frame, scene) {
  const { module, state, palette, labels } = scene;
  const betti = belowPlane(module.betti, state.line.point, state.axes);
  /** @type {LegendEntry[]} */
  const legend = [];
  painter.clipped(frame.box, () => {
    if (shows(scene, "hilbert")) {
      const isBeneath = shows(scene, "summands") || shows(scene, "signed");
      const ramp = isBeneath ? palette.greys : palette.blues;
      legend.push(...drawShading(painter, frame, betti, state.axes, ramp));
    }
    if (module.summands && shows(scene, "summands")) {
      legend.push(...drawSummands(painter, frame, scene, module.summands));
    }
    if (module.signed && shows(scene, "signed")) {
      legend.push(...drawSignedBars(painter, frame, scene, module.signed));
    }
    if (shows(scene, "betti")) legend.push(...drawDots(painter, frame, scene, betti));
  });
  const shownLabels = state.axes.map((axis) => labels[axis]);
  frame.draw(painter, shownLabels, palette);
  return legend;
}

/**
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {Summand[]} summands
 * @returns {LegendEntry[]}
 */
function drawSummands(painter, frame, { state }, summands) {
  const draw = (/** @type {number} */ place, /** @type {number} */ opacity) => {
    const betti = belowPlane(summands[place].betti, state.line.point, state.axes);
    const paint = { fill: colourOf(place), opacity };
    painter.shapes(paint, (pen) => traceSupport(pen, frame, betti, state.axes));
  };
  const count = Math.min(summands.length, MOST_SUMMANDS);
  for (let place = 0; place < count; place++) {
    if (place !== state.summand) draw(place, state.summand === null ? 0.45 : 0.17);
  }
  if (state.summand !== null) draw(state.summand, 0.55);
  const all =
    count < summands.length ? `the ${count} largest summands` : "summands, each in a colour";
  const text = state.summand === null ? all : `summand ${state.summand}`;
  return [{ shape: "square", colour: colourOf(state.summand ?? 0), text }];
}

/**
 * Each rectangle that meets the plane is drawn as its diagonal. One that is infinite on an axis
 * is drawn as far as the module extends.
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {SignedBars} bars
 * @returns {LegendEntry[]}
 */
function drawSignedBars(painter, frame, { module, state, palette }, { from, to, counts }) {
  const [across, up] = state.axes;
  const meetsPlane = (/** @type {number} */ bar) =>
    state.line.point.every(
      (value, axis) =>
        state.axes.includes(axis) ||
        (from[axis][bar] <= value && value < (to[axis][bar] ?? Infinity)),
    );
  const end = (/** @type {number} */ axis, /** @type {number} */ bar) =>
    to[axis][bar] ?? module.extent[axis][1];
  const isCrowded = counts.length > 500;
  /** @type {Mark[]} */
  const marks = [];
  /** @type {LegendEntry[]} */
  const legend = [1, -1].map((sign) => {
    const colour = sign > 0 ? POSITIVE : NEGATIVE;
    const look = { colour, width: isCrowded ? 1 : 1.75, opacity: isCrowded ? 0.3 : 0.85 };
    counts.forEach((count, bar) => {
      if (Math.sign(count) !== sign || !meetsPlane(bar)) return;
      const stroke = {
        from: [frame.x(from[across][bar]), frame.y(from[up][bar])],
        to: [frame.x(end(across, bar)), frame.y(end(up, bar))],
        isInfinite: state.axes.some((axis) => to[axis][bar] === null),
      };
      marks.push(...drawStroke(painter, frame.box, stroke, look));
    });
    return { shape: "dash", colour, text: `${sign > 0 ? "positive" : "negative"} rectangles` };
  });
  return [...legend, ...legendOfMarks(marks, palette.faint)];
}

/**
 * Higher indices are larger and lie beneath, so that two at one grade both show.
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {BettiNumber[]} betti
 * @returns {LegendEntry[]}
 */
function drawDots(painter, frame, { state }, betti) {
  const byIndex = INDICES.map(() => /** @type {Map<number, number[]>} */ (new Map()));
  for (const { index, grade } of betti) {
    const pixel = [frame.x(grade[state.axes[0]]), frame.y(grade[state.axes[1]])];
    const key = Math.round(pixel[0]) * 2 ** 16 + Math.round(pixel[1]);
    if (frame.contains(pixel)) byIndex[Math.min(index, INDICES.length - 1)].set(key, pixel);
  }
  const count = byIndex.reduce((sum, dots) => sum + dots.size, 1);
  const radius = clamp(50 / Math.sqrt(count), 0.9, 3.5);
  /** @type {LegendEntry[]} */
  const legend = [];
  for (let index = INDICES.length - 1; index >= 0; index--) {
    const [text, colour] = INDICES[index];
    painter.shapes({ fill: colour }, (pen) => {
      for (const [x, y] of byIndex[index].values()) pen.disc(x, y, radius * (1 + index / 4));
    });
    if (byIndex[index].size > 0) legend.unshift({ shape: "dot", colour, text });
  }
  return legend;
}
