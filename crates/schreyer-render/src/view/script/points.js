// Which points of the data have entered at a grade, and their components.

import { componentsOf, haveNeighbours } from "./neighbours.js";

/** @import { Cloud } from "./document.js" */

/** Lengths that differ by less than this share are equal, but for rounding. */
export const ROUNDING = 1e-9;

/**
 * @param {Cloud} cloud
 * @param {number[]} grade
 */
export function scaleAt({ scaleAxis, largestScale }, grade) {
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
  const { ks, greatest, reach, itself } = density;
  const least = Math.ceil(-grade[0]);
  const k = ks.length === 0 ? least : ks.findLast((one) => one >= least);
  if (k === undefined || k > (greatest ?? Infinity)) return [];
  const isDense = haveNeighbours(cloud, k - itself, reach * scale * (1 + ROUNDING));
  return entered.filter((point) => isDense[point]);
}

/**
 * The components of the points that have entered at a grade, from the largest on. It is null if the
 * page lacks some of the points, or the rule by which they are joined.
 * @param {Cloud} cloud
 * @param {number[]} grade
 * @param {number[]} entered
 */
export function componentsAt(cloud, grade, entered) {
  if (!cloud.complex || cloud.coordinates[0].length < cloud.total) return null;
  return componentsOf(cloud, entered, 2 * cloud.radius * scaleAt(cloud, grade) * (1 + ROUNDING));
}
