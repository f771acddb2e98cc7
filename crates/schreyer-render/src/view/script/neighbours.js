// Which points are close to one another: counts of neighbours, and connected components.

/** @import { Cloud } from "./document.js" */

/** @type {Record<Cloud["metric"], (x: number, y: number, z: number) => number>} */
const NORMS = {
  euclidean: (x, y, z) => Math.sqrt(x * x + y * y + z * z),
  manhattan: (x, y, z) => Math.abs(x) + Math.abs(y) + Math.abs(z),
  chebyshev: (x, y, z) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)),
  cosine: (x, y, z) => Math.sqrt(x * x + y * y + z * z),
};

/**
 * Some points in the order of their first coordinates, so that neighbours are sought in a narrow strip.
 * For the cosine the points are scaled to length 1, where a cosine distance d is a length of √(2d).
 * @param {Cloud} cloud
 * @param {number[]} points
 * @param {number} distance That of two points that are just close.
 */
function sweep({ coordinates, metric }, points, distance) {
  const isCosine = metric === "cosine";
  const lengthOf = (/** @type {number} */ point) =>
    isCosine ? Math.hypot(...coordinates.map((values) => values[point])) : 1;
  const scaled = coordinates.map((values) => values.map((value, point) => value / lengthOf(point)));
  const order = points.toSorted((a, b) => scaled[0][a] - scaled[0][b]);
  const [xs, ys, zs] = [0, 1, 2].map((axis) =>
    Float64Array.from(order, (at) => scaled[axis]?.[at] ?? 0),
  );
  const radius = isCosine ? Math.sqrt(2 * distance) : distance;
  const norm = NORMS[metric];
  /** @type {(a: number, b: number) => boolean} */
  const inStrip = (a, b) => Math.abs(xs[a] - xs[b]) <= radius;
  /** @type {(a: number, b: number) => boolean} */
  const areClose = (a, b) => norm(xs[a] - xs[b], ys[a] - ys[b], zs[a] - zs[b]) <= radius;
  return { order, inStrip, areClose };
}

/**
 * For each point, whether it has `wanted` others within a distance.
 * @param {Cloud} cloud
 * @param {number} wanted
 * @param {number} distance
 */
export function haveNeighbours(cloud, wanted, distance) {
  const { order, inStrip, areClose } = sweep(cloud, [...cloud.coordinates[0].keys()], distance);
  const result = new Uint8Array(order.length);
  order.forEach((point, place) => {
    let found = 0;
    for (const step of [-1, 1]) {
      for (let at = place + step; found < wanted && inStrip(place, at); at += step) {
        if (areClose(place, at)) found++;
      }
    }
    result[point] = Number(found >= wanted);
  });
  return result;
}

/**
 * The components of some points, from the largest on, if points within a distance are joined.
 * @param {Cloud} cloud
 * @param {number[]} points
 * @param {number} distance
 */
export function componentsOf(cloud, points, distance) {
  const { order, inStrip, areClose } = sweep(cloud, points, distance);
  const stripStarts = new Int32Array(order.length);
  for (let place = 0, start = 0; place < order.length; place++) {
    while (!inStrip(place, start)) start++;
    stripStarts[place] = start;
  }
  // Each place points to a later one once it is in a component, so that a search skips it.
  const next = Int32Array.from({ length: order.length + 1 }, (_, place) => place);
  const firstFree = (/** @type {number} */ place) => {
    while (next[place] !== place) place = next[place] = next[next[place]];
    return place;
  };
  const components = [];
  for (let seed = 0; seed < order.length; seed = firstFree(seed)) {
    const members = [seed];
    next[seed]++;
    for (const member of members) {
      for (let at = firstFree(stripStarts[member]); inStrip(member, at); at = firstFree(at + 1)) {
        if (!areClose(member, at)) continue;
        members.push(at);
        next[at]++;
      }
    }
    components.push(members.map((place) => order[place]));
  }
  return components.sort((a, b) => b.length - a.length);
}
