// All that the panels draw from.

import { longestBars } from "./barcode.js";
import { cycleOf } from "./cycles.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Cloud } from "./document.js" */
/** @import { Label } from "./frame.js" */
/** @import { Module } from "./module.js" */
/** @import { Palette } from "./palette.js" */
/** @import { State } from "./state.js" */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} characteristic
 * @property {Label[]} labels
 * @property {Cloud | null} cloud
 * @property {Module} module
 * @property {State} state
 * @property {Bar[]} bars
 * @property {Bar | null} bar The one whose cycle is asked for.
 * @property {Palette} palette
 */

/** @typedef {(change: Partial<State>) => void} Update */

/**
 * @typedef {object} LegendEntry
 * @property {"square" | "dot" | "dash" | "dotted" | "arrow"} shape
 * @property {string} colour
 * @property {string} text
 */

/**
 * One legend for the plane and the line. An entry that both have keeps its last place.
 * @param {LegendEntry[]} entries
 */
export function withoutRepeats(entries) {
  return entries.filter(({ text }, i) => entries.findLastIndex((one) => one.text === text) === i);
}

/**
 * Whether a layer is switched on, and the module has it.
 * @param {Scene} scene
 * @param {string} layer
 */
export function shows({ module, state }, layer) {
  return state.layers.includes(layer) && hasLayer(module, layer);
}

/**
 * @param {Module} module
 * @param {string} layer
 */
export function hasLayer(module, layer) {
  if (module.extent.length === 1) return false;
  return layer === "summands" || layer === "signed" ? module[layer] !== null : true;
}

/**
 * The selected summand, while the summands are shown.
 * @param {Scene} scene
 */
export function shownSummand(scene) {
  return shows(scene, "summands") ? scene.state.summand : null;
}

/**
 * The grade with some values on the axes that are shown, and the plane's on the others.
 * @param {State} state
 * @param {number[]} values
 */
export function gradeInPlane({ line, axes }, values) {
  return line.point.map((own, axis) => values[axes.indexOf(axis)] ?? own);
}

/**
 * The selected bar, or else the longest bar of the selected summand.
 * @param {Scene} scene
 */
export function chosenBar(scene) {
  const { cloud, bars, state } = scene;
  if (!cloud) return null;
  if (state.bar !== null) return longestBars(bars, state.bar + 1).at(state.bar) ?? null;
  return longestBarOf(bars, shownSummand(scene));
}

/**
 * @param {Bar[]} bars
 * @param {number | null} summand
 */
export function longestBarOf(bars, summand) {
  const own = bars.filter((bar) => bar.summand === summand);
  return longestBars(own, 1).at(0) ?? null;
}

/**
 * The cycle of the chosen bar, if there is one and the page holds it.
 * @param {Scene} scene
 */
export function shownCycle({ cloud, module, state, bar }) {
  return cloud && bar && cycleOf(cloud, module, state.line, bar);
}

/**
 * The grade at which the data are shown: one that was clicked, the birth of the chosen bar, or the
 * line's point.
 * @param {Scene} scene
 */
export function chosenGrade({ module, state: { grade, line }, bar }) {
  if (grade || !bar) return grade ?? line.point;
  // Rounding must not leave the grade just short of the generator.
  return line.point.map((start, axis) =>
    Math.max(start + bar.birth * line.direction[axis], module.generators[axis][bar.generator]),
  );
}
