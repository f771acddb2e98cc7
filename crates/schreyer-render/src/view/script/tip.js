// The text beside the pointer.

import { element } from "./document.js";
import { ownValue } from "./frame.js";
import { dimensionAt } from "./module.js";
import { gradeAt } from "./moves.js";

/** @import { Frame } from "./frame.js" */
/** @import { Scene } from "./scene.js" */

/**
 * Gives the dimension at a pixel, and the grade there: in the data's units, and as commands take it.
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {number[] | null} pixel `null` hides the tip.
 */
export function showTip({ module, state, labels }, frame, pixel) {
  const tip = element("tip", HTMLElement);
  tip.hidden = !pixel || !frame.contains(pixel);
  if (!pixel || tip.hidden) return;
  const grade = gradeAt(frame, state, pixel);
  tip.textContent = [
    `dimension ${dimensionAt(module.betti, grade)}${module.bins ? " (binned)" : ""}`,
    ...labels.map((label, axis) => `${label.name} ${ownValue(label, grade[axis])}`),
    `grade in commands: ${grade.join(",")}`,
  ].join("\n");
  const isLeft = pixel[0] < frame.box.left + frame.box.width / 2;
  tip.style.left = `${isLeft ? pixel[0] + 14 : Math.max(pixel[0] - 14 - tip.offsetWidth, 0)}px`;
  tip.style.top = `${Math.max(pixel[1] - 10 - tip.offsetHeight, 0)}px`;
}
