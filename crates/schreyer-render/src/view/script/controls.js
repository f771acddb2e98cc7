// The buttons, fields and sliders.

import { longestBars, rankOf } from "./barcode.js";
import { barText, countedIn } from "./captions.js";
import { create, element } from "./document.js";
import { ownValue } from "./frame.js";
import { lineText, parseLine } from "./line.js";
import { changedAxes, changedModule, selectedRank, selectedSummand } from "./moves.js";
import { counted, rounded } from "./numbers.js";
import { colourOf } from "./palette.js";
import { saveCsv, saveCycle, savePng, saveSvg } from "./save.js";
import { hasLayer } from "./scene.js";
import { LAYERS } from "./state.js";

/** @import { Module } from "./module.js" */
/** @import { Scene, Update } from "./scene.js" */
/** @import { State } from "./state.js" */

const MOST_LISTED = 200;
const MOST_LISTED_BARS = 20;
const SLIDER_STEPS = 1000;

const layerBox = (/** @type {string} */ layer) => element(`layer-${layer}`, HTMLInputElement);
const axisMenus = () => ["across", "up"].map((id) => element(id, HTMLSelectElement));

/**
 * @param {Module[]} modules
 * @param {() => Scene} scene
 * @param {Update} update
 */
export function connectControls(modules, scene, update) {
  const moduleMenu = element("module", HTMLSelectElement);
  moduleMenu.append(...modules.map(({ name }) => new Option(name)));
  element("module-choice", HTMLElement).hidden = modules.length === 1;
  moduleMenu.addEventListener("change", () => {
    update(changedModule(scene(), modules, moduleMenu.selectedIndex));
  });

  for (const layer of LAYERS) {
    layerBox(layer).addEventListener("change", () => {
      update({ layers: LAYERS.filter((one) => layerBox(one).checked) });
    });
  }
  const theme = element("theme", HTMLSelectElement);
  theme.addEventListener("change", () => update({ theme: theme.value }));

  const barMenu = element("bar", HTMLSelectElement);
  barMenu.addEventListener("change", () => {
    update(selectedRank(barMenu.value === "" ? null : Number(barMenu.value)));
  });

  const typed = element("line", HTMLInputElement);
  onChangeAfterClick(typed, () => {
    const line = parseLine(typed.value, scene().labels.length);
    if (typeof line === "string") return showFault(line);
    showLine(line);
    update({ line });
  });

  const savers = { svg: saveSvg, png: savePng, csv: saveCsv, cycle: saveCycle };
  for (const [id, save] of Object.entries(savers)) {
    element(`save-${id}`, HTMLButtonElement).addEventListener("click", () => save(scene()));
  }
  if (scene().labels.length > 2) connectAxes(scene, update);
}

/**
 * A field changes when it loses the focus, which is as the mouse goes down on something else. If the
 * page then grew or shrank, a button would move from under the mouse, and miss its click. So the
 * change waits until the mouse comes up, which is still before the click takes effect.
 * @param {HTMLInputElement} field
 * @param {() => void} apply
 */
function onChangeAfterClick(field, apply) {
  let isClicking = false;
  addEventListener("mousedown", ({ target, button }) => {
    const clickable = "button, summary, code, label:has([type=checkbox])";
    isClicking = button === 0 && target instanceof Element && target.closest(clickable) !== null;
  });
  addEventListener("mouseup", () => (isClicking = false));
  field.addEventListener("change", () => {
    if (isClicking) addEventListener("mouseup", apply, { once: true });
    else apply();
  });
}

/**
 * Replaces whatever is being typed, so it is for a line that has changed.
 * @param {State["line"]} line
 */
export function showLine(line) {
  element("line", HTMLInputElement).value = lineText(line);
  showFault("");
}

/** @param {string} cause */
function showFault(cause) {
  element("line-fault", HTMLElement).textContent = cause;
  element("line", HTMLInputElement).ariaInvalid = String(cause !== "");
}

/**
 * @param {() => Scene} scene
 * @param {Update} update
 */
function connectAxes(scene, update) {
  element("axes", HTMLElement).hidden = false;
  axisMenus().forEach((menu, place) => {
    menu.append(...scene().labels.map(({ name }) => new Option(name)));
    menu.addEventListener("change", () => {
      const chosen = [...scene().state.axes];
      if (chosen[1 - place] === menu.selectedIndex) chosen.reverse();
      chosen[place] = menu.selectedIndex;
      update(changedAxes(scene(), chosen));
    });
  });
  scene().labels.forEach(({ name }, axis) => {
    const slider = create("input");
    Object.assign(slider, { type: "range", id: `slider-${axis}`, max: SLIDER_STEPS });
    const value = create("output");
    value.id = `level-${axis}`;
    element("axes", HTMLElement).append(create("label", name, slider, value));
    slider.addEventListener("input", () => {
      const { module, state } = scene();
      const [low, high] = module.extent[axis];
      const step = (high - low) / SLIDER_STEPS;
      const level = rounded(low + slider.valueAsNumber * step, step);
      const moved = (/** @type {number[]} */ grade) => grade.with(axis, level);
      const line = { ...state.line, point: moved(state.line.point) };
      update({ line, grade: state.grade && moved(state.grade) });
    });
  });
}

/**
 * Makes the controls agree with the state.
 * @param {Scene} scene
 */
export function showControls({ module, state, labels, cloud }) {
  element("module", HTMLSelectElement).selectedIndex = state.module;
  element("theme", HTMLSelectElement).value = state.theme;
  element("panels", HTMLElement).classList.toggle("large-data", state.large && cloud !== null);
  element("cloud-large", HTMLElement).ariaPressed = String(state.large);
  for (const layer of LAYERS) {
    layerBox(layer).checked = state.layers.includes(layer);
    /** @type {HTMLElement} */ (layerBox(layer).parentElement).hidden = !hasLayer(module, layer);
  }
  if (labels.length <= 2) return;
  axisMenus().forEach((menu, place) => (menu.selectedIndex = state.axes[place]));
  labels.forEach((label, axis) => {
    const slider = element(`slider-${axis}`, HTMLInputElement);
    const [low, high] = module.extent[axis];
    const level = state.line.point[axis];
    const short = rounded(level, (high - low) / SLIDER_STEPS);
    /** @type {HTMLElement} */ (slider.parentElement).hidden = state.axes.includes(axis);
    slider.valueAsNumber = ((level - low) / (high - low)) * SLIDER_STEPS;
    element(`level-${axis}`, HTMLOutputElement).value = ownValue(label, short);
  });
}

/**
 * Lists the longest bars, and the chosen one.
 * @param {Scene} scene
 */
export function listBars({ bars, bar }) {
  const listed = new Map(longestBars(bars, MOST_LISTED_BARS).map((one, rank) => [one, rank]));
  if (bar && !listed.has(bar)) listed.set(bar, rankOf(bars, bar));
  const options = [...listed].map(
    ([one, rank]) => new Option(`${rank + 1}: ${barText(one)}`, `${rank}`, false, one === bar),
  );
  const none = new Option("none: click a bar, or choose one", "");
  element("bar", HTMLSelectElement).replaceChildren(none, ...options);
}

/**
 * Lists the largest summands, and the selected one.
 * @param {() => Scene} scene
 * @param {Update} update
 */
export function listSummands(scene, update) {
  const { module, state } = scene();
  const summands = module.summands ?? [];
  const places = [...summands.keys()].filter((i) => i < MOST_LISTED || i === state.summand);
  const list = element("summands", HTMLElement);
  const hadFocus = document.activeElement?.parentElement === list && document.activeElement.id;
  const buttons = places.map((place) => {
    const { totals, kind } = summands[place];
    const swatch = create("i");
    swatch.className = "square";
    swatch.style.background = colourOf(place);
    const sizes = `${counted(totals[0], "generator")}, ${counted(totals[1] ?? 0, "relation")}`;
    const button = create("button", swatch, create("b", `${place}`), `${sizes}; ${kind}`);
    button.id = `summand-${place}`;
    button.ariaPressed = String(place === state.summand);
    button.addEventListener("click", () => {
      update(place === state.summand ? { summand: null } : selectedSummand(scene(), place));
    });
    return button;
  });
  list.replaceChildren(...buttons);
  if (hadFocus) document.getElementById(hadFocus)?.focus();
  const selected = buttons[places.indexOf(state.summand ?? -1)];
  if (selected && !hadFocus) list.scrollTop = selected.offsetTop - list.clientHeight / 2;
  const listed = summands.length > MOST_LISTED ? `; the ${MOST_LISTED} largest` : ", by size";
  const count = countedIn(module, summands.length, "summand");
  element("summand-count", HTMLElement).textContent = count + listed;
}
