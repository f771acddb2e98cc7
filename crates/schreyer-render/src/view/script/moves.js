// What a gesture, a key or a choice from a menu does to the state. Places and steps are in pixels.

import { rankOf } from "./barcode.js";
import { lineText } from "./line.js";
import { dimensionAt } from "./module.js";
import { clamp, rounded } from "./numbers.js";
import { gradeInPlane, longestBarOf, shows } from "./scene.js";
import { fittedView, isViewable, startingLine } from "./state.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Module } from "./module.js" */
/** @import { Scene } from "./scene.js" */
/** @import { State } from "./state.js" */

/**
 * The grade at a pixel, in short decimals, so that the command for a line is short and exact.
 * @param {Frame} frame
 * @param {State} state
 * @param {number[]} pixel
 */
export function gradeAt(frame, state, pixel) {
  const values = frame.valuesAt(pixel).map((value, i) => rounded(value, frame.units[i]));
  return gradeInPlane(state, values);
}

/**
 * @param {Frame} frame
 * @param {State} state
 * @param {number[]} pixel
 * @returns {Partial<State>}
 */
export function movedLine(frame, state, [x, y]) {
  const { left, top, width, height } = frame.box;
  const inside = [clamp(x, left + 2, left + width - 2), clamp(y, top + 2, top + height - 2)];
  return { line: { ...state.line, point: gradeAt(frame, state, inside) } };
}

/**
 * One coordinate of the direction is 1, so that t is in the units of that axis.
 * @param {Frame} frame
 * @param {State} state
 * @param {number} angle From the horizontal, as seen.
 * @returns {Partial<State>}
 */
export function turnedLine(frame, state, angle) {
  const snap = 0.01;
  const slope = Number((frame.units[0] / frame.units[1] / Math.tan(angle)).toPrecision(4));
  const steps = angle < snap ? [1, 0] : angle > Math.PI / 2 - snap ? [0, 1] : [slope, 1];
  const direction = state.line.point.map((_, axis) => steps[state.axes.indexOf(axis)] ?? 0);
  return { line: { ...state.line, direction } };
}

/**
 * Brings what is at one pixel to another, and magnifies around it.
 * @param {Frame} frame
 * @param {State} state
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} factor
 * @returns {Partial<State>}
 */
export function movedView(frame, state, from, to, factor) {
  const held = frame.valuesAt(from);
  const goal = frame.valuesAt(to);
  const view = state.view.map((ends, i) => {
    const precision = frame.units[i] / factor / 100;
    const moved = ends.map((end) => rounded(held[i] + (end - goal[i]) / factor, precision));
    return /** @type {[number, number]} */ (moved);
  });
  return view.every(isViewable) ? { view } : {};
}

/**
 * Chooses a grade. If the summands are shown, it also selects the next that is not zero there.
 * @param {Scene} scene
 * @param {number[]} grade
 * @returns {Partial<State>}
 */
export function picked(scene, grade) {
  const { module, state } = scene;
  if (!module.summands || !shows(scene, "summands")) return { grade };
  const there = module.summands.flatMap(({ betti }, place) =>
    dimensionAt(betti, grade) > 0 ? [place] : [],
  );
  const next = there[(there.indexOf(state.summand ?? -1) + 1) % there.length];
  return { grade, summand: next ?? null, bar: null };
}

/**
 * Selects a bar by its rank, and shows the data at its birth.
 * @param {number | null} rank
 * @returns {Partial<State>}
 */
export function selectedRank(rank) {
  return { bar: rank, grade: null, summand: null };
}

/**
 * Selects a bar, or clears the selection if it is that bar.
 * @param {Scene} scene
 * @param {Bar} bar
 */
export function toggledBar(scene, bar) {
  return selectedRank(bar === scene.bar ? null : rankOf(scene.bars, bar));
}

/**
 * Selects the next shorter bar, or with a step of −1 the next longer one.
 * @param {Scene} scene
 * @param {number} step
 */
export function steppedBar({ bars, bar }, step) {
  const rank = Math.min((bar ? rankOf(bars, bar) : -1) + step, bars.length - 1);
  return selectedRank(rank < 0 ? null : rank);
}

/**
 * Whether the reader has left the line and the plane as they started. The axes may be swapped.
 * @param {Scene} scene
 */
function hasStartingLine({ module, state: { axes, line } }) {
  const orders = axes.length > 1 ? [axes, axes.toReversed()] : [];
  return orders.some((order) => lineText(startingLine(module, order)) === lineText(line));
}

/**
 * A line that the reader has chosen stays, so that modules can be compared on it.
 * @param {Scene} scene
 * @param {Module[]} modules
 * @param {number} index
 * @returns {Partial<State>}
 */
export function changedModule(scene, modules, index) {
  const { axes, line: old } = scene.state;
  const line = hasStartingLine(scene) ? startingLine(modules[index], axes) : old;
  return { module: index, line, view: fittedView(modules[index], axes, line), summand: null };
}

/**
 * Swapping the axes only mirrors the picture. Another plane passes through the chosen grade, or else
 * through the line's point, so that each slider keeps its value.
 * @param {Scene} scene
 * @param {number[]} axes
 * @returns {Partial<State>}
 */
export function changedAxes(scene, axes) {
  const { module, state } = scene;
  if (axes.every((axis) => state.axes.includes(axis))) {
    return { axes, view: axes.map((axis) => state.view[state.axes.indexOf(axis)]) };
  }
  const start = startingLine(module, axes);
  const point = state.grade ?? (hasStartingLine(scene) ? start : state.line).point;
  const line = { point, direction: start.direction };
  return { axes, line, view: fittedView(module, axes, line) };
}

/**
 * Selects a summand, and brings the plane and the view to one of its generators. The data are shown
 * there, unless the summand has a bar on the line.
 * @param {Scene} scene
 * @param {number} summand
 * @returns {Partial<State>}
 */
export function selectedSummand(scene, summand) {
  const { module, state } = scene;
  const { axes } = state;
  const bar = longestBarOf(scene.bars, summand);
  const generator = bar?.generator ?? module.owners.indexOf(summand);
  const grade = module.generators.map((values) => values[generator]);
  const point = state.line.point.map((own, axis) => (axes.includes(axis) ? own : grade[axis]));
  const line = { ...state.line, point };
  const isSeen = state.view.every(
    ([low, high], i) => low < grade[axes[i]] && grade[axes[i]] < high,
  );
  const view = isSeen ? state.view : fittedView(module, axes, line);
  return { summand, bar: null, grade: bar ? null : grade, line, view };
}
