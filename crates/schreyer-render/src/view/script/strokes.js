// One bar in a frame. Its ends tell whether it dies in view, goes on out of view, or never dies.

/** @import { Box, Paint, Painter } from "./painter.js" */
/** @import { LegendEntry } from "./scene.js" */

/** The length of the dots at an end that the frame cuts off, in pixels. */
const DOTTED_LENGTH = 18;

/**
 * A bar in pixels. Either end may lie outside the frame.
 * @typedef {{from: number[], to: number[], isInfinite: boolean}} Stroke
 */

/** @typedef {"arrow" | "dotted"} Mark */

/**
 * The part of a segment that lies in a box, as shares of the way along it.
 * @param {Box} box
 * @param {Stroke} stroke
 * @returns {[number, number] | null}
 */
function partInBox({ left, top, width, height }, { from, to }) {
  const sides = [
    [left, left + width],
    [top, top + height],
  ];
  let [first, last] = [0, 1];
  for (const [i, [low, high]] of sides.entries()) {
    const step = to[i] - from[i];
    if (step === 0) {
      if (from[i] < low || from[i] > high) return null;
      continue;
    }
    const shares = [(low - from[i]) / step, (high - from[i]) / step];
    first = Math.max(first, Math.min(...shares));
    last = Math.min(last, Math.max(...shares));
  }
  return first < last ? [first, last] : null;
}

/**
 * Draws the part of a bar that is in a box. An infinite bar ends in an arrow, and any other end that
 * is cut off is dotted.
 * @param {Painter} painter
 * @param {Box} box
 * @param {Stroke} stroke
 * @param {{colour: string, width: number, opacity?: number, halo?: string}} look
 * @returns {Mark[]} Those that it has drawn.
 */
export function drawStroke(painter, box, stroke, { colour, width, opacity, halo }) {
  const { from, to, isInfinite } = stroke;
  const part = partInBox(box, stroke);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!part || !(length > 0 && length < Infinity)) return [];
  const along = [0, 1].map((i) => (to[i] - from[i]) / length);
  /** @type {(distance: number, aside?: number) => [number, number]} */
  const at = (distance, aside = 0) => [
    from[0] + distance * along[0] - aside * along[1],
    from[1] + distance * along[1] + aside * along[0],
  ];
  /** @type {(paint: Paint, start: number, end: number) => void} */
  const draw = (paint, start, end) =>
    painter.shapes(paint, (pen) => pen.segment(...at(start), ...at(end)));

  const [start, end] = part.map((share) => share * length);
  const dotted = Math.min(DOTTED_LENGTH, (end - start) / 2);
  const arrow = Math.min(6 + width, end - start);
  const isCut = [part[0] > 0, part[1] < 1 && !isInfinite];
  const solidStart = isCut[0] ? start + dotted : start;
  const solidEnd = isInfinite ? end - arrow : isCut[1] ? end - dotted : end;
  const solid = { stroke: colour, width, opacity };
  if (halo) draw({ stroke: halo, width: width + 2 }, start, end);
  if (solidStart < solidEnd) draw(solid, solidStart, solidEnd);
  if (isCut[0]) draw({ ...solid, dash: 2.5 }, solidStart, start);
  if (isCut[1]) draw({ ...solid, dash: 2.5 }, solidEnd, end);
  if (isInfinite) {
    const half = width / 2 + 2;
    painter.shapes({ fill: colour, opacity }, (pen) =>
      pen.polygon([at(end), at(solidEnd, half), at(solidEnd, -half)]),
    );
  }
  /** @type {Mark[]} */
  const marks = isCut.includes(true) ? ["dotted"] : [];
  return isInfinite ? [...marks, "arrow"] : marks;
}

/**
 * Explains the marks that a picture has.
 * @param {Mark[]} marks
 * @param {string} colour
 * @returns {LegendEntry[]}
 */
export function legendOfMarks(marks, colour) {
  /** @type {(LegendEntry & {shape: Mark})[]} */
  const entries = [
    { shape: "arrow", colour, text: "infinite" },
    { shape: "dotted", colour, text: "cut off by the view" },
  ];
  return entries.filter(({ shape }) => marks.includes(shape));
}
