// Which points of the data have entered at a grade.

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
