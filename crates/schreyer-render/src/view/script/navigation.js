// The mouse, fingers, keys and buttons on the data panel.

import { Camera } from "./camera.js";
import { element } from "./document.js";
import { ARROWS, isShortcut, spreadOf, wheelFactor } from "./gestures.js";
import { shownCycle } from "./scene.js";

/** @import { Cloud } from "./document.js" */
/** @import { Scene, Update } from "./scene.js" */
/** @import { State } from "./state.js" */

/**
 * @param {Scene} scene
 * @param {Camera} camera
 * @param {string} key
 * @param {boolean} isShifted
 * @returns {Partial<State> | null}
 */
function afterCloudKey(scene, camera, key, isShifted) {
  const middle = camera.middle();
  if (key === "+" || key === "=") return camera.moved(middle, middle, 1.5);
  if (key === "-") return camera.moved(middle, middle, 1 / 1.5);
  if (key === "0") return { zoom: 1, centre: null };
  if (key === "c") {
    const cycle = shownCycle(scene);
    return cycle && camera.closeUp(cycle.flatMap(({ vertices }) => vertices));
  }
  const arrow = ARROWS[key];
  if (!arrow) return null;
  if (camera.isSpatial && !isShifted) return camera.turned(arrow.map((part) => 10 * part));
  const beside = middle.map((part, i) => part + 40 * arrow[i]);
  return camera.moved(beside, middle, 1);
}

/**
 * @param {Cloud} cloud
 * @param {() => Scene} scene
 * @param {Update} update
 */
export function watchCloud(cloud, scene, update) {
  const canvas = element("cloud", HTMLCanvasElement);
  const camera = () => {
    const panel = { left: 0, top: 0, width: canvas.clientWidth, height: canvas.clientHeight };
    return new Camera(cloud, scene().state, panel);
  };

  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  canvas.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = [event.offsetX, event.offsetY];
    const fingers = [...pointers.values()];
    pointers.set(event.pointerId, to);
    if (pointers.size === 2) {
      const [before, after] = [fingers, [...pointers.values()]].map(spreadOf);
      update(camera().moved(before.middle, after.middle, after.width / before.width));
    } else if (cloud.coordinates.length === 3 && !event.shiftKey) {
      update(camera().turned([to[0] - from[0], to[1] - from[1]]));
    } else {
      update(camera().moved(from, to, 1));
    }
  });
  canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const at = [event.offsetX, event.offsetY];
    update(camera().moved(at, at, wheelFactor(event)));
  });

  const press = (/** @type {string} */ key, isShifted = false) => {
    const change = afterCloudKey(scene(), camera(), key, isShifted);
    if (change) update(change);
    return change !== null;
  };
  canvas.addEventListener("keydown", (event) => {
    if (!isShortcut(event) && press(event.key, event.shiftKey)) event.preventDefault();
  });
  const buttons = { "cloud-in": "+", "cloud-out": "-", "cloud-all": "0", "cloud-cycle": "c" };
  for (const [id, key] of Object.entries(buttons)) {
    element(id, HTMLButtonElement).addEventListener("click", () => press(key));
  }
  element("cloud-large", HTMLButtonElement).addEventListener("click", () => {
    update({ large: !scene().state.large });
  });
}
