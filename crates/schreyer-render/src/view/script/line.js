// The grades point + t·direction.

import { parseNumbers } from "./numbers.js";

/** @typedef {{point: number[], direction: number[]}} Line */

/**
 * As the option `--line` takes it.
 * @param {Line} line
 */
export function lineText({ point, direction }) {
  return `${point.join(",")}:${direction.join(",")}`;
}

/**
 * @param {string} text
 * @param {number} parameters
 * @returns {Line | string} The line, or what is wrong with it.
 */
export function parseLine(text, parameters) {
  const parts = text.split(":").map((part) => parseNumbers(part, parameters));
  const [point, direction] = parts;
  if (parts.length !== 2 || !point || !direction) {
    return `Expected POINT:DIRECTION, each with ${parameters} numbers between commas.`;
  }
  if (direction.some((step) => step < 0) || direction.every((step) => step === 0)) {
    return "The direction must have no negative coordinate, and must not be zero.";
  }
  return { point, direction };
}

/**
 * For each of some grades, the least t at which the line is above it. The arithmetic is that of
 * the command, so the two agree to the bit.
 * @param {Line} line
 * @param {Float64Array[]} axes
 */
export function timesOn({ point, direction }, axes) {
  const times = new Float64Array(axes[0].length).fill(-Infinity);
  axes.forEach((values, axis) => {
    const step = direction[axis];
    for (let i = 0; i < times.length; i++) {
      const gap = values[i] - point[axis];
      const time = step > 0 ? gap / step + 0 : gap > 0 ? Infinity : -Infinity;
      if (time > times[i]) times[i] = time;
    }
  });
  return times;
}
