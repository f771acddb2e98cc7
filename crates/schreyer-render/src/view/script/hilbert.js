// The Hilbert function on the pixels of a frame: as shading, and as the support of a summand.

import { weightOf } from "./module.js";
import { clamp } from "./numbers.js";

/** @import { Frame } from "./frame.js" */
/** @import { BettiNumber } from "./module.js" */
/** @import { Painter, Pen } from "./painter.js" */
/** @import { LegendEntry } from "./scene.js" */

const MOST_SHADES = 6;

/**
 * For each Betti number that bears on the frame, the first column and row of pixels whose centres
 * are above it, counted from the lower left, and its weight.
 * @param {BettiNumber[]} betti
 * @param {number[]} axes
 * @param {Frame} frame
 */
function cornersOf(betti, axes, { across, up, units, box }) {
  const corners = betti.map((number) => ({
    column: Math.max(Math.ceil((number.grade[axes[0]] - across[0]) / units[0] - 0.5), 0),
    row: Math.max(Math.ceil((number.grade[axes[1]] - up[0]) / units[1] - 0.5), 0),
    weight: weightOf(number),
  }));
  return corners.filter(({ column, row }) => column < box.width && row < box.height);
}

/**
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {BettiNumber[]} betti
 * @param {number[]} axes
 * @param {[number[], number[]]} ramp
 * @returns {LegendEntry[]}
 */
export function drawShading(painter, frame, betti, axes, [pale, deep]) {
  const { width, height } = frame.box;
  const dimensions = new Int32Array(width * height);
  for (const { column, row, weight } of cornersOf(betti, axes, frame)) {
    dimensions[(height - 1 - row) * width + column] += weight;
  }
  let highest = 0;
  for (let y = height - 1; y >= 0; y--) {
    let sum = 0;
    for (let at = y * width; at < (y + 1) * width; at++) {
      sum += dimensions[at];
      dimensions[at] = sum + (y === height - 1 ? 0 : dimensions[at + width]);
      highest = Math.max(highest, dimensions[at]);
    }
  }

  const steps = shadeSteps(highest);
  const shades = steps.map((_, step) => {
    const share = steps.length > 1 ? step / Math.max(steps.length - 1, 2) : 0.3;
    return pale.map((channel, i) => Math.round(channel + share * (deep[i] - channel)));
  });
  const words = new Uint32Array(new Uint8Array(shades.flatMap((rgb) => [...rgb, 255])).buffer);
  const ofDimension = new Uint32Array(highest + 1);
  steps.forEach((least, step) => ofDimension.fill(words[step], least));
  const pixels = new ImageData(width, height);
  const canvas = new Uint32Array(pixels.data.buffer);
  for (let at = 0; at < canvas.length; at++) canvas[at] = ofDimension[dimensions[at]];
  painter.image(pixels, frame.box);

  return steps.map((least, step) => {
    const most = (steps[step + 1] ?? highest + 1) - 1;
    const range = most > least ? `${least}–${most}` : `${least}`;
    const text = step === 0 ? `dimension ${range}` : range;
    return { shape: "square", colour: `rgb(${shades[step]})`, text };
  });
}

/**
 * The least dimension of each shade. They grow geometrically, so that 1 and 2 always differ.
 * @param {number} highest
 */
function shadeSteps(highest) {
  const geometric = (/** @type {number} */ step) =>
    step < 2 ? 0 : Math.round(2 * (highest / 2) ** ((step - 1) / (MOST_SHADES - 1)));
  /** @type {number[]} */
  const steps = [];
  for (let step = 0; step < clamp(highest, 0, MOST_SHADES); step++) {
    steps.push(Math.max((steps.at(-1) ?? 0) + 1, geometric(step)));
  }
  return steps.filter((least) => least <= highest);
}

/**
 * Covers the pixels at which the dimension is not zero with rectangles that do not overlap.
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {BettiNumber[]} betti
 * @param {number[]} axes
 */
export function traceSupport(pen, frame, betti, axes) {
  const { left, top, width, height } = frame.box;
  const corners = cornersOf(betti, axes, frame).sort((a, b) => a.column - b.column);
  const rows = [...new Set(corners.map(({ row }) => row)), height].sort((a, b) => a - b);
  const changes = new Int32Array(height + 1);
  corners.forEach(({ column, row, weight }, i) => {
    changes[row] += weight;
    const end = corners[i + 1]?.column ?? width;
    if (end === column) return;
    let dimension = 0;
    let start = 0;
    for (const level of rows) {
      const next = level === height ? 0 : dimension + changes[level];
      if (dimension === 0) start = level;
      else if (next === 0) {
        pen.rectangle(left + column, top + height - level, end - column, level - start);
      }
      dimension = next;
    }
  });
}
