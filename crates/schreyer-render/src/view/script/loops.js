// Pulls the loops of a bar tight, in the Rips or Čech complex of the points.
//
// A corner is cut off or moved if the new edges exist at the bar's birth, and the triangles that it
// sweeps exist just before the bar's death. The loop then keeps its class at that grade. So it is
// still no boundary there, is one at the death, and exists from the birth and no earlier.

import { negativeOf } from "./fields.js";
import { timesOn } from "./line.js";
import { enteredPoints, ROUNDING, scaleAt } from "./points.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Term } from "./cycles.js" */
/** @import { Cloud } from "./document.js" */
/** @import { Field } from "./fields.js" */
/** @import { Line } from "./line.js" */
/** @import { Module } from "./module.js" */

/** The limit on the number of points that are tried as corners, which bounds the time. */
const MOST_TRIALS = 10_000_000;

/**
 * @param {Cloud} cloud
 * @param {Module} module
 * @param {Line} line
 * @param {Bar} bar
 * @param {Term[]} cycle One of degree 1 that represents the bar.
 * @returns {Term[]} Edges, each from its tail to its head, which may repeat.
 */
export function tightenedLoops(cloud, module, line, bar, cycle) {
  const birth = lastGrade(module, line, (time) => time <= bar.birth);
  const beforeDeath = lastGrade(module, line, (time) => time < bar.death);
  const tightener = new Tightener(cloud, birth, beforeDeath);
  return loopsOf(cycle, module.field).flatMap(({ corners, value }) =>
    tightener.tighten(corners).map((corner, i, all) => {
      return { vertices: [corner, all[(i + 1) % all.length]], value };
    }),
  );
}

/**
 * The greatest grade of the module's grid that a line passes in time. There, a binned module agrees
 * with the complex of the points.
 * @param {Module} module
 * @param {Line} line
 * @param {(time: number) => boolean} isInTime
 */
function lastGrade({ grid, exactGrid }, { point, direction }, isInTime) {
  return grid.map((values, axis) => {
    const shadow = { point: [point[axis]], direction: [direction[axis]] };
    return exactGrid[axis][timesOn(shadow, [Float64Array.from(values)]).findLastIndex(isInTime)];
  });
}

/**
 * Writes a cycle as a sum of simple loops, each with a coefficient.
 * @param {Term[]} cycle
 * @param {Field<any>} field
 */
function loopsOf(cycle, field) {
  /** @type {Map<number, Map<number, unknown>>} The coefficient of each edge, from both its ends. */
  const flows = new Map();
  /** @type {(from: number, to: number, value: unknown) => void} */
  const subtract = (from, to, value) => {
    const out = flows.get(from) ?? new Map();
    const rest = field.subtractProduct(out.get(to) ?? field.zero, field.parse("1"), value);
    flows.set(from, out.set(to, rest));
    if (rest === field.zero) out.delete(to);
  };
  for (const { vertices, value } of cycle) {
    subtract(vertices[0], vertices[1], negativeOf(field, value));
    subtract(vertices[1], vertices[0], value);
  }

  const loops = [];
  for (const [start, out] of flows) {
    while (out.size > 0) {
      // No vertex of a cycle has just one edge, so a walk goes on until it meets itself.
      const walk = new Set();
      let [previous, at] = [-1, start];
      while (!walk.has(at)) {
        walk.add(at);
        const next = [...(flows.get(at)?.keys() ?? [])].find((end) => end !== previous);
        [previous, at] = [at, /** @type {number} */ (next)];
      }
      const corners = [...walk].slice([...walk].indexOf(at));
      const value = flows.get(corners[0])?.get(corners[1]);
      corners.forEach((from, i) => {
        const to = corners[(i + 1) % corners.length];
        subtract(from, to, value);
        subtract(to, from, negativeOf(field, value));
      });
      loops.push({ corners, value });
    }
  }
  return loops;
}

class Tightener {
  trials = 0;

  /**
   * @param {Cloud} cloud
   * @param {number[]} birth The grade of the edges that a loop may use.
   * @param {number[]} beforeDeath The grade of the triangles that it may cross.
   */
  constructor(cloud, birth, beforeDeath) {
    const diameter = (/** @type {number[]} */ grade) =>
      2 * cloud.radius * scaleAt(cloud, grade) * (1 - ROUNDING);
    this.cloud = cloud;
    this.points = enteredPoints(cloud, birth);
    this.longestEdge = diameter(birth);
    this.widestTriangle = diameter(beforeDeath);
  }

  /** @type {(a: number, b: number) => number} */
  distance(a, b) {
    let square = 0;
    for (const values of this.cloud.coordinates) square += (values[a] - values[b]) ** 2;
    return Math.sqrt(square);
  }

  /** @type {(a: number, b: number, c: number) => boolean} */
  hasTriangle(a, b, c) {
    const sides = [this.distance(a, b), this.distance(b, c), this.distance(c, a)];
    const [p, q, longest] = sides.sort((one, other) => one - other);
    // The smallest ball around an acute triangle is the one through its corners.
    const cosine = (p ** 2 + q ** 2 - longest ** 2) / (2 * p * q);
    const isAcute = this.cloud.complex === "cech" && cosine > 0;
    return (isAcute ? longest / Math.sqrt(1 - cosine ** 2) : longest) <= this.widestTriangle;
  }

  /**
   * The corners of a shorter loop, or none if it shrinks to a point.
   * @param {number[]} loop
   */
  tighten(loop) {
    const corners = [...loop];
    for (let hasChanged = true; hasChanged;) {
      hasChanged = this.cutCorners(corners) || this.moveCorners(corners);
      if (corners.length < 3) return [];
    }
    return corners;
  }

  /**
   * Removes at most every second corner, so that the edges grow evenly.
   * @param {number[]} corners
   */
  cutCorners(corners) {
    const count = corners.length;
    for (let i = 0; i < corners.length && corners.length > 2; i++) {
      const [a, corner, b] = withNeighbours(corners, i);
      const canCut = this.distance(a, b) <= this.longestEdge && this.hasTriangle(a, corner, b);
      if (canCut) corners.splice(i, 1);
    }
    return corners.length < count;
  }

  /**
   * Moves each corner to the point that makes its two edges shortest.
   * @param {number[]} corners
   */
  moveCorners(corners) {
    let hasMoved = false;
    for (let i = 0; i < corners.length && this.trials < MOST_TRIALS; i++) {
      const [a, corner, b] = withNeighbours(corners, i);
      let least = (this.distance(a, corner) + this.distance(corner, b)) * (1 - ROUNDING);
      this.trials += this.points.length;
      for (const point of this.points) {
        const first = this.distance(a, point);
        if (first > this.longestEdge) continue;
        const second = this.distance(point, b);
        if (second > this.longestEdge || first + second >= least) continue;
        if (!this.hasTriangle(a, corner, point) || !this.hasTriangle(corner, point, b)) continue;
        [corners[i], least, hasMoved] = [point, first + second, true];
      }
    }
    return hasMoved;
  }
}

/**
 * @param {number[]} corners
 * @param {number} index
 */
function withNeighbours(corners, index) {
  return [corners.length - 1, 0, 1].map((step) => corners[(index + step) % corners.length]);
}
