// The mouse, fingers and keys on the main picture and on the diagram.

import { barInDiagram } from "./charts.js";
import { element } from "./document.js";
import {
  gradeAt,
  movedLine,
  movedView,
  picked,
  steppedBar,
  toggledBar,
  turnedLine,
} from "./moves.js";
import { clamp } from "./numbers.js";
import { barBesideLine, courseOf } from "./slice.js";
import { fittedView } from "./state.js";
import { showTip } from "./tip.js";

/** @import { Frame } from "./frame.js" */
/** @import { Scene, Update } from "./scene.js" */
/** @import { State } from "./state.js" */

/** @typedef {() => {scene: Scene, frame: Frame}} Current */
/** @typedef {{cursor: string, drag: (to: number[]) => Partial<State>}} Grip */

/**
 * What a drag that starts at a pixel would do.
 * @param {Frame} frame
 * @param {State} state
 * @param {number[]} from
 * @param {number} reach How far from a handle it may start.
 * @returns {Grip}
 */
function gripAt(frame, state, from, reach) {
  const course = state.axes.length > 1 ? courseOf(frame, state) : null;
  if (course) {
    const [x, y] = course.at(course.pivot);
    const lever = course.at(course.lever);
    if (Math.hypot(from[0] - lever[0], from[1] - lever[1]) < reach) {
      const sense = Math.sign(course.lever - course.pivot);
      const anchored = { ...state, ...movedLine(frame, state, [x, y]) };
      const about = course.pivot === 0 ? state : anchored;
      const angle = (/** @type {number[]} */ to) =>
        Math.atan2(sense * (y - to[1]), sense * (to[0] - x));
      return { cursor: "grab", drag: (to) => turnedLine(frame, about, angle(to)) };
    }
    const distance = (from[0] - x) * course.along[1] - (from[1] - y) * course.along[0];
    if (Math.abs(distance) < reach) {
      const pivot = (/** @type {number[]} */ to) => [x + to[0] - from[0], y + to[1] - from[1]];
      return { cursor: "move", drag: (to) => movedLine(frame, state, pivot(to)) };
    }
  }
  return { cursor: "crosshair", drag: (to) => movedView(frame, state, from, to, 1) };
}

/**
 * @param {Current} current
 * @param {Update} update
 * @returns {() => void} Brings the tip and the cursor up to date, after the picture has changed.
 */
export function watchPointers(current, update) {
  const canvas = element("slice", HTMLCanvasElement);
  const placeOf = (/** @type {MouseEvent} */ event) => [event.offsetX, event.offsetY];
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  /** @type {{grip: Grip, from: number[], hasMoved: boolean} | null} */
  let press = null;
  /** @type {number[] | null} */
  let hovered = null;
  const hover = (/** @type {number[] | null} */ pixel) => {
    const { scene, frame } = current();
    hovered = pixel;
    if (pixel) {
      const isOnBar = barBesideLine(frame, scene, pixel, 4) !== null;
      canvas.style.cursor = isOnBar ? "pointer" : gripAt(frame, scene.state, pixel, 11).cursor;
    }
    showTip(scene, frame, pixel);
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const { scene, frame } = current();
    const from = placeOf(event);
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, from);
    const grip = gripAt(frame, scene.state, from, event.pointerType === "touch" ? 22 : 11);
    press = pointers.size === 1 ? { grip, from, hasMoved: false } : null;
  });
  canvas.addEventListener("pointermove", (event) => {
    const { scene, frame } = current();
    const to = placeOf(event);
    hover(pointers.size === 0 ? to : null);
    if (pointers.size === 2 && pointers.has(event.pointerId)) {
      const before = spreadOf([...pointers.values()]);
      const after = spreadOf([...pointers.set(event.pointerId, to).values()]);
      const factor = after.width / before.width;
      update(movedView(frame, scene.state, before.middle, after.middle, factor));
    } else if (press) {
      pointers.set(event.pointerId, to);
      press.hasMoved ||= Math.hypot(to[0] - press.from[0], to[1] - press.from[1]) > 3;
      if (press.hasMoved) update(press.grip.drag(to));
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    const { scene, frame } = current();
    if (press && !press.hasMoved && frame.contains(press.from)) {
      const bar = barBesideLine(frame, scene, press.from, event.pointerType === "touch" ? 10 : 4);
      update(bar ? toggledBar(scene, bar) : picked(scene, gradeAt(frame, scene.state, press.from)));
      hover(press.from);
    }
    pointers.delete(event.pointerId);
    press = null;
  });
  canvas.addEventListener("pointercancel", (event) => {
    pointers.delete(event.pointerId);
    press = null;
  });
  canvas.addEventListener("mouseleave", () => hover(null));
  canvas.addEventListener("wheel", (event) => {
    const { scene, frame } = current();
    const at = placeOf(event);
    if (!frame.contains(at)) return;
    event.preventDefault();
    update(movedView(frame, scene.state, at, at, wheelFactor(event)));
  });
  return () => {
    if (hovered) hover(hovered);
  };
}

/**
 * The magnification that a turn of the wheel asks for.
 * @param {WheelEvent} event
 */
export function wheelFactor({ deltaY, deltaMode }) {
  const pixels = deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  return Math.exp(-clamp(pixels, -200, 200) / 400);
}

/**
 * Some keyboards need AltGr for a bracket, which arrives as Control and Alt.
 * @param {KeyboardEvent} event
 */
export function isShortcut({ metaKey, ctrlKey, altKey }) {
  return metaKey || (ctrlKey && !altKey);
}

/** @param {number[][]} fingers */
export function spreadOf([a, b]) {
  const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  return { middle, width: Math.max(Math.hypot(a[0] - b[0], a[1] - b[1]), 1) };
}

/** @type {Record<string, number[] | undefined>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {string} key
 * @param {boolean} isShifted
 * @returns {Partial<State> | null}
 */
export function afterKey(scene, frame, key, isShifted) {
  const { module, state } = scene;
  const middle = frame.middle();
  if (key === "+" || key === "=") return movedView(frame, state, middle, middle, 1.5);
  if (key === "-") return movedView(frame, state, middle, middle, 1 / 1.5);
  if (key === "0") return { view: fittedView(module, state.axes, state.line) };
  if (scene.cloud && (key === "n" || key === "p")) return steppedBar(scene, key === "n" ? 1 : -1);
  const arrow = ARROWS[key];
  const beside = (/** @type {number[]} */ pixel, /** @type {number} */ step) =>
    pixel.map((part, i) => part + step * (arrow?.[i] ?? 0));
  if (arrow && (isShifted || state.axes.length === 1)) {
    return movedView(frame, state, beside(middle, 40), middle, 1);
  }
  if (state.axes.length === 1) return null;
  const course = courseOf(frame, state);
  const pivot = course ? course.at(course.pivot) : middle;
  if (arrow) return movedLine(frame, state, beside(pivot, 5));
  if (key === "Enter") return picked(scene, gradeAt(frame, state, pivot));
  if (key !== "[" && key !== "]") return null;
  const angle = course ? Math.atan2(-course.along[1], course.along[0]) : Math.PI / 4;
  return turnedLine(frame, state, angle + ((key === "[" ? 1 : -1) * Math.PI) / 90);
}

/**
 * @param {Current} current
 * @param {Update} update
 */
export function watchKeys(current, update) {
  const press = (/** @type {string} */ key, isShifted = false) => {
    const { scene, frame } = current();
    const change = afterKey(scene, frame, key, isShifted);
    if (change) update(change);
    return change !== null;
  };
  element("slice", HTMLCanvasElement).addEventListener("keydown", (event) => {
    if (!isShortcut(event) && press(event.key, event.shiftKey)) event.preventDefault();
  });
  const buttons = { "zoom-in": "+", "zoom-out": "-", "zoom-all": "0", "show-line": "0" };
  for (const [id, key] of Object.entries(buttons)) {
    element(id, HTMLButtonElement).addEventListener("click", () => press(key));
  }
  element("fetch-line", HTMLButtonElement).addEventListener("click", () => {
    const { scene, frame } = current();
    update(movedLine(frame, scene.state, frame.middle()));
  });
}

/**
 * A click on a dot selects its bar.
 * @param {() => Scene} scene
 * @param {Update} update
 */
export function watchDiagram(scene, update) {
  const canvas = element("diagram", HTMLCanvasElement);
  const barAt = (/** @type {MouseEvent} */ event) => {
    const panel = { left: 0, top: 0, width: canvas.clientWidth, height: canvas.clientHeight };
    return barInDiagram(panel, scene(), [event.offsetX, event.offsetY]);
  };
  canvas.addEventListener("mousemove", (event) => {
    canvas.style.cursor = barAt(event) ? "pointer" : "";
  });
  canvas.addEventListener("click", (event) => {
    const bar = barAt(event);
    if (bar) update(toggledBar(scene(), bar));
  });
}
