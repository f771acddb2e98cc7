// The data at the chosen grade, and the cycle of the chosen bar.

import { Camera } from "./camera.js";
import { clamp } from "./numbers.js";
import { colourOf } from "./palette.js";
import { componentsAt, enteredPoints, scaleAt } from "./points.js";
import { chosenGrade, shownCycle } from "./scene.js";
import { drawCycle } from "./simplices.js";

/** @import { Cloud } from "./document.js" */
/** @import { Box, Painter } from "./painter.js" */
/** @import { Scene } from "./scene.js" */

/**
 * The points that have entered, and on a page of H0 their components.
 * @typedef {{points: number[], components: number[][] | null}} Entered
 */

/**
 * @param {Scene} scene
 * @param {Cloud} cloud
 * @returns {Entered}
 */
export function enteredAtGrade(scene, cloud) {
  const grade = chosenGrade(scene);
  const points = enteredPoints(cloud, grade);
  return {
    points,
    components: scene.module.name === "H0" ? componentsAt(cloud, grade, points) : null,
  };
}

/**
 * @param {Painter} painter
 * @param {Box} panel
 * @param {Scene} scene
 * @param {Cloud} cloud
 * @returns {Entered}
 */
export function drawCloud(painter, panel, scene, cloud) {
  const { state, palette } = scene;
  const camera = new Camera(cloud, state, panel);
  const projection = camera.project();
  const { xs, ys } = projection;
  const cycle = shownCycle(scene);
  const grade = chosenGrade(scene);
  const { points: entered, components } = enteredAtGrade(scene, cloud);
  const magnification = (state.zoom * Math.min(panel.width, panel.height)) / 300;
  const dot = clamp(40 * Math.sqrt(magnification / xs.length), 0.6, 2.5);
  const radius = cloud.radius * scaleAt(cloud, grade) * camera.scale;
  const ball = Math.min(radius, 100 * (panel.width + panel.height));
  const [x, y] = camera.middle();
  const within = (/** @type {number} */ margin) => (/** @type {number} */ point) =>
    Math.abs(xs[point] - x) < panel.width / 2 + margin &&
    Math.abs(ys[point] - y) < panel.height / 2 + margin;
  painter.clipped(panel, () => {
    // Balls that are almost the same are drawn once, and each alone: one long path is far slower.
    const cell = Math.max(ball / 6, 1);
    const cellOf = (/** @type {number} */ point) =>
      Math.round(xs[point] / cell) * 2 ** 16 + Math.round(ys[point] / cell);
    const fill = `rgb(${palette.blues[0]})`;
    const balls = cloud.metric === "euclidean" ? entered.filter(within(ball)) : [];
    for (const point of new Map(balls.map((point) => [cellOf(point), point])).values()) {
      painter.shapes({ fill }, (pen) => pen.disc(xs[point], ys[point], ball));
    }
    const dots = (/** @type {number[]} */ points, /** @type {string} */ colour) =>
      painter.shapes({ fill: colour }, (pen) => {
        for (const point of points.filter(within(dot))) {
          if (dot > 1) pen.disc(xs[point], ys[point], dot);
          else pen.rectangle(xs[point] - dot, ys[point] - dot, 2 * dot, 2 * dot);
        }
      });
    dots([...xs.keys()], palette.rule);
    if (components) {
      for (const colour of new Set(components.map((_, rank) => colourOf(rank)))) {
        dots(components.filter((_, rank) => colourOf(rank) === colour).flat(), colour);
      }
    } else {
      dots(entered, cycle ? palette.faint : palette.ink);
    }
    if (cycle) drawCycle(painter, projection, cycle, palette);
  });
  return { points: entered, components };
}
