// From the points of the data to the pixels of their panel, and the moves of that view.

import { clamp, rounded } from "./numbers.js";

/** @import { Cloud } from "./document.js" */
/** @import { Box } from "./painter.js" */
/** @import { State } from "./state.js" */

export const LEAST_ZOOM = 0.25;
export const MOST_ZOOM = 10_000;

/** One scale serves all axes. Space is seen from two angles, without perspective. */
export class Camera {
  /**
   * @param {Cloud} cloud
   * @param {State} state
   * @param {Box} panel
   */
  constructor({ coordinates }, { turn, zoom, centre }, panel) {
    this.coordinates = coordinates;
    this.panel = panel;
    this.turn = turn;
    this.zoom = zoom;
    this.isSpatial = coordinates.length === 3;
    const whole = this.bounds([...coordinates[0].keys()]);
    this.centre = coordinates.map((_, axis) => (centre ?? whole.middle)[axis] ?? 0);
    /** The pixels for one unit of length, before the zoom. */
    this.fit = Number.isFinite(whole.fit) ? 0.94 * whole.fit : 1;
    this.scale = this.fit * zoom;
    const [around, above] = this.isSpatial ? turn : [0, Math.PI / 2];
    const [sin, cos] = [Math.sin(around), Math.cos(around)];
    /** The directions to the right, upwards and towards the reader. */
    this.basis = [
      [cos, -sin, 0],
      [sin * Math.sin(above), cos * Math.sin(above), Math.cos(above)],
      [-sin * Math.cos(above), -cos * Math.cos(above), Math.sin(above)],
    ];
  }

  /**
   * The middle of some points, and the scale at which they fill the panel however they are turned.
   * @param {number[]} points
   */
  bounds(points) {
    const { coordinates, panel } = this;
    const ranges = coordinates.map((values) => [
      points.reduce((least, point) => Math.min(least, values[point]), Infinity),
      points.reduce((most, point) => Math.max(most, values[point]), -Infinity),
    ]);
    const middle = ranges.map(([low, high]) => low / 2 + high / 2);
    let spans = ranges.map(([low, high]) => high - low);
    if (this.isSpatial) {
      const [xs, ys, zs] = coordinates;
      const distance = (/** @type {number} */ i) =>
        Math.hypot(xs[i] - middle[0], ys[i] - middle[1], zs[i] - middle[2]);
      const radius = points.reduce((most, point) => Math.max(most, distance(point)), 0);
      spans = [2 * radius, 2 * radius];
    }
    return { middle, fit: Math.min(panel.width / spans[0], panel.height / spans[1]) };
  }

  /** The pixel of each point, and how many pixels it lies in front of the centre. */
  project() {
    const { coordinates, centre, scale, basis } = this;
    const [x, y] = this.middle();
    const along = (/** @type {number[]} */ direction, /** @type {number} */ start, sign = 1) => {
      const result = new Float64Array(coordinates[0].length).fill(start);
      coordinates.forEach((values, axis) => {
        const step = sign * scale * direction[axis];
        values.forEach((value, i) => (result[i] += step * (value - centre[axis])));
      });
      return result;
    };
    return { xs: along(basis[0], x), ys: along(basis[1], y, -1), depths: along(basis[2], 0) };
  }

  middle() {
    const { left, top, width, height } = this.panel;
    return [left + width / 2, top + height / 2];
  }

  /**
   * Brings what is at one pixel to another, and magnifies around it.
   * @param {number[]} from
   * @param {number[]} to
   * @param {number} factor
   * @returns {Partial<State>}
   */
  moved(from, to, factor) {
    const zoom = Number(clamp(this.zoom * factor, LEAST_ZOOM, MOST_ZOOM).toPrecision(4));
    const scale = this.fit * zoom;
    const [right, down] = this.middle().map(
      (middle, i) => (from[i] - middle) / this.scale - (to[i] - middle) / scale,
    );
    const centre = this.centre.map((value, axis) =>
      rounded(value + right * this.basis[0][axis] - down * this.basis[1][axis], 0.01 / scale),
    );
    return { zoom, centre };
  }

  /**
   * @param {number[]} step In pixels.
   * @returns {Partial<State>}
   */
  turned([right, down]) {
    const turn = [this.turn[0] + right / 100, clamp(this.turn[1] + down / 100, -1.6, 1.6)];
    return { turn: turn.map((angle) => rounded(angle, 0.01)) };
  }

  /**
   * Shows some points with their surroundings.
   * @param {number[]} points
   * @returns {Partial<State>}
   */
  closeUp(points) {
    const { middle, fit } = this.bounds(points);
    const wanted = Number.isFinite(fit) ? (0.7 * fit) / this.fit : 8;
    const zoom = Number(clamp(wanted, 1, MOST_ZOOM).toPrecision(4));
    return { zoom, centre: middle.map((value) => rounded(value, 0.01 / (this.fit * zoom))) };
  }
}
