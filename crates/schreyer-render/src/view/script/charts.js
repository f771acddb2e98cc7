// Bars on their own: the persistence diagram, and the barcode of a module with one parameter.

import { longestBars } from "./barcode.js";
import { Frame } from "./frame.js";
import { around } from "./module.js";
import { clamp } from "./numbers.js";
import { barColour, nearestBar } from "./slice.js";
import { drawStroke, legendOfMarks } from "./strokes.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Box, Painter } from "./painter.js" */
/** @import { LegendEntry, Scene } from "./scene.js" */

/**
 * What never dies lies on a dashed line at the top, and what was always there at the left edge.
 * @param {Box} panel
 * @param {Bar[]} bars
 */
function diagramLayout(panel, bars) {
  let least = Infinity;
  let most = -Infinity;
  for (const { birth, death } of bars) {
    for (const t of [birth, death]) {
      if (!Number.isFinite(t)) continue;
      least = Math.min(least, t);
      most = Math.max(most, t);
    }
  }
  const range = least <= most ? around(least, most) : around(0, 1);
  const frame = new Frame(panel, [range, range]);
  const never = frame.box.top + frame.box.height / 30;
  /** @type {(bar: Bar) => [number, number]} */
  const dotOf = ({ birth, death }) => [
    Math.max(frame.x(birth), frame.box.left),
    Math.max(frame.y(death), never),
  ];
  return { frame, never, dotOf };
}

/**
 * The bar whose dot is nearest to a pixel, if one is within reach.
 * @param {Box} panel
 * @param {Scene} scene
 * @param {number[]} pixel
 */
export function barInDiagram(panel, { bars }, pixel) {
  const { dotOf } = diagramLayout(panel, bars);
  const dots = bars.map((bar) => ({ bar, from: dotOf(bar), to: dotOf(bar) }));
  return nearestBar(dots, pixel, 12);
}

/**
 * @param {Painter} painter
 * @param {Box} panel
 * @param {Scene} scene
 */
export function drawDiagram(painter, panel, scene) {
  const { bars, palette, labels } = scene;
  const { frame, never, dotOf } = diagramLayout(panel, bars);
  const { left, top, width, height } = frame.box;
  painter.shapes({ stroke: palette.rule }, (pen) => {
    pen.segment(left, top + height, left + width, top);
  });
  painter.shapes({ stroke: palette.rule, dash: 4 }, (pen) => {
    pen.segment(left, never, left + width, never);
  });
  painter.text("∞", left + width + 3, never, { colour: palette.faint });

  /** @type {Map<string, Map<number, number[]>>} */
  const byColour = new Map([[palette.rule, new Map()]]);
  for (const bar of bars) {
    const [x, y] = dotOf(bar);
    const colour = barColour(scene, bar);
    const dots = byColour.get(colour) ?? new Map();
    byColour.set(colour, dots.set(Math.round(x) * 2 ** 16 + Math.round(y), [x, y]));
  }
  const radius = clamp(30 / Math.sqrt(bars.length), 2, 3.5);
  for (const [fill, dots] of byColour) {
    painter.shapes({ fill }, (pen) => dots.forEach(([x, y]) => pen.disc(x, y, radius)));
  }
  if (scene.bar) {
    const [x, y] = dotOf(scene.bar);
    painter.shapes({ stroke: palette.cycle, width: 2 }, (pen) => pen.disc(x, y, 7));
  }
  const { name, isReversed } = labels.length === 1 ? labels[0] : { name: "t", isReversed: false };
  const captions = ["birth", "death"].map((end) => ({ name: `${name} at ${end}`, isReversed }));
  frame.draw(painter, captions, palette);
}

/**
 * @param {Painter} painter
 * @param {Frame} frame
 * @param {Scene} scene
 * @returns {LegendEntry[]}
 */
export function drawBarcode(painter, frame, scene) {
  const { bars, palette, labels } = scene;
  const { left, top, width, height } = frame.box;
  const seen = longestBars(bars, Math.max(Math.floor(height / 3), 1), frame.across);
  seen.sort((a, b) => a.birth - b.birth || b.death - a.death);
  const pitch = Math.min(height / (seen.length + 1), 22);
  const x = (/** @type {number} */ t) => clamp(frame.x(t), left - 2, left + width + 2);
  const look = { colour: palette.bar, width: Math.min(pitch * 0.65, 8) };
  const marks = seen.flatMap(({ birth, death }, row) => {
    const y = top + pitch * (row + 1);
    const from = [x(birth), y];
    const to = [Math.max(x(death), x(birth) + 1), y];
    return drawStroke(painter, frame.box, { from, to, isInfinite: death === Infinity }, look);
  });
  frame.draw(painter, labels, palette);
  const text = seen.length < bars.length ? `the ${seen.length} longest bars in view` : "bars";
  return [{ shape: "dash", colour: palette.bar, text }, ...legendOfMarks(marks, palette.faint)];
}
