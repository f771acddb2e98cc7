// What the reader has chosen, and its form in the fragment of the address.

import { barcodeOf } from "./barcode.js";
import { LEAST_ZOOM, MOST_ZOOM } from "./camera.js";
import { lineText, parseLine } from "./line.js";
import { clamp, parseNumbers, rounded } from "./numbers.js";

/** @import { Line } from "./line.js" */
/** @import { Module } from "./module.js" */

/**
 * @typedef {object} State
 * @property {number} module
 * @property {number[]} axes The one that runs across, and the one that runs up, if there is one.
 * @property {Line} line Its point also fixes the plane, on the axes that are not shown.
 * @property {[number, number][]} view What is seen of each of `axes`.
 * @property {string[]} layers
 * @property {number | null} summand
 * @property {number | null} bar The rank of the selected bar by length, which it keeps on any line.
 * @property {number[] | null} grade The one at which the data are shown, if one was clicked.
 * @property {number[]} turn The angles from which points in space are seen.
 * @property {number} zoom The magnification of the data.
 * @property {number[] | null} centre The point in the middle of the data panel, if it was moved.
 * @property {boolean} large Whether the data panel has the wide column.
 * @property {string} theme
 */

export const LAYERS = ["hilbert", "betti", "summands", "signed"];
export const THEMES = ["auto", "light", "dark"];

/**
 * @param {Module[]} modules
 * @param {number} index
 * @param {number[]} [axes] By default the first and the last, which is the scale of a point cloud.
 * @returns {State}
 */
export function startingState(modules, index, axes) {
  const module = modules[index];
  const { extent } = module;
  axes ??= extent.length === 1 ? [0] : [0, extent.length - 1];
  return {
    module: index,
    axes,
    line: extent.length === 1 ? { point: [0], direction: [1] } : startingLine(module, axes),
    view: axes.map((axis) => extent[axis]),
    layers: ["hilbert", "betti"],
    summand: null,
    bar: null,
    grade: null,
    turn: [0.5, 0.7],
    zoom: 1,
    centre: null,
    large: false,
    theme: "auto",
  };
}

/**
 * The diagonal, or if that has no bars, a parallel through a generator, which always starts one.
 * @param {Module} module
 * @param {number[]} axes
 * @returns {Line}
 */
export function startingLine(module, axes) {
  const line = diagonalOf(module.extent, axes);
  if (module.betti.length === 0 || barcodeOf(module, line).length > 0) return line;
  return { ...line, point: module.generators.map((values) => values[0]) };
}

/**
 * The view of the whole module, widened if need be to hold the nearest part of a line.
 * @param {Module} module
 * @param {number[]} axes
 * @param {Line} line
 * @returns {[number, number][]}
 */
export function fittedView({ extent }, axes, { point, direction }) {
  const whole = axes.map((axis) => extent[axis]);
  if (axes.length === 1) return whole;
  // Distances are measured as they are seen, with both sides of the view scaled to 1.
  const spans = whole.map(([low, high]) => high - low);
  const gaps = axes.map((axis, i) => (whole[i][0] - point[axis]) / spans[i] + 0.5);
  const steps = axes.map((axis, i) => direction[axis] / spans[i]);
  const speed = Math.hypot(...steps);
  const along = steps.map((step) => step / speed || 0);
  const distance = gaps[0] * along[0] + gaps[1] * along[1];
  const view = whole.map(([low, high], i) => {
    const nearest = point[axes[i]] + distance * along[i] * spans[i];
    if (low < nearest && nearest < high) return whole[i];
    const margin = (Math.max(high, nearest) - Math.min(low, nearest)) / 10;
    const ends = [Math.min(low, nearest - margin), Math.max(high, nearest + margin)];
    return /** @type {[number, number]} */ (ends);
  });
  return view.every(isViewable) ? view : whole;
}

/**
 * It lies in the plane at the top of the other axes, where everything has entered.
 * @param {[number, number][]} extent
 * @param {number[]} axes
 * @returns {Line}
 */
function diagonalOf(extent, axes) {
  const spans = extent.map(([low, high]) => high - low);
  const point = extent.map(([low, high], axis) =>
    rounded(axes.includes(axis) ? low / 2 + high / 2 : high, spans[axis] / 100),
  );
  const slope = Number((spans[axes[0]] / spans[axes[1]]).toPrecision(3));
  return { point, direction: spans.map((_, axis) => [slope, 1][axes.indexOf(axis)] ?? 0) };
}

/** @param {State} state */
export function fragmentOf(state) {
  const entries = Object.entries({ ...state, line: lineText(state.line) });
  const given = entries.filter(([, value]) => value !== null);
  return "#" + given.map(([key, value]) => `${key}=${value}`.replaceAll("+", "")).join("&");
}

/**
 * What is missing or makes no sense keeps its default.
 * @param {string} fragment
 * @param {Module[]} modules
 * @returns {State}
 */
export function parseFragment(fragment, modules) {
  const given = new URLSearchParams(fragment.slice(1));
  const numbers = (/** @type {string} */ key, /** @type {number} */ length) =>
    parseNumbers(given.get(key), length);

  const index = numbers("module", 1)?.find((i) => i in modules) ?? 0;
  const { extent, summands } = modules[index];
  const axes = numbers("axes", 2);
  const areAxes = axes && axes[0] !== axes[1] && axes.every((axis) => axis in extent);
  const state = startingState(modules, index, areAxes ? axes : undefined);

  const line = parseLine(given.get("line") ?? "", extent.length);
  if (typeof line !== "string" && extent.length > 1) state.line = line;
  const ends = numbers("view", 2 * state.axes.length) ?? [];
  /** @type {[number, number][]} */
  const view = state.axes.map((_, i) => [ends[2 * i], ends[2 * i + 1]]);
  state.view = view.every(isViewable) ? view : fittedView(modules[index], state.axes, state.line);
  const layers = given.get("layers")?.split(",");
  if (layers) state.layers = LAYERS.filter((layer) => layers.includes(layer));
  const summand = numbers("summand", 1)?.[0] ?? -1;
  if (summands && summand in summands) state.summand = summand;
  state.grade = numbers("grade", extent.length);
  state.turn = numbers("turn", 2) ?? state.turn;
  state.bar = numbers("bar", 1)?.find((rank) => Number.isInteger(rank) && rank >= 0) ?? null;
  state.zoom = clamp(numbers("zoom", 1)?.[0] ?? 1, LEAST_ZOOM, MOST_ZOOM);
  state.centre = numbers("centre", 2) ?? numbers("centre", 3);
  state.large = given.get("large") === "true";
  state.theme = THEMES.find((theme) => theme === given.get("theme")) ?? state.theme;
  return state;
}

/**
 * Whether an interval is finite, and wide enough for its pixels to have different values.
 * @param {[number, number]} interval
 */
export function isViewable([low, high]) {
  return Number.isFinite(high - low) && high - low > Math.max(1e-12 * Math.abs(low), 1e-300);
}
