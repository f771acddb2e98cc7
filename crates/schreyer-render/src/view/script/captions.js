// The words around the pictures.

import { longestBars, rankOf } from "./barcode.js";
import { create, element } from "./document.js";
import { ownValue } from "./frame.js";
import { lineText } from "./line.js";
import { totalsOf } from "./module.js";
import { counted, shown } from "./numbers.js";
import { chosenGrade, shownCycle, shownSummand } from "./scene.js";
import { courseOf, isPerpendicular } from "./slice.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Entered } from "./cloud.js" */
/** @import { Cloud } from "./document.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Module } from "./module.js" */
/** @import { LegendEntry, Scene } from "./scene.js" */

const short = (/** @type {number} */ value) => Number(value.toPrecision(4));

/**
 * @param {string} id
 * @param {string} text
 */
function say(id, text) {
  element(id, HTMLElement).textContent = text;
}

/**
 * A count of something in a module, which says so if that is not the module that was asked for.
 * @param {Module} module
 * @param {number} count
 * @param {string} noun
 */
export function countedIn({ bins }, count, noun) {
  return counted(count, noun) + (bins ? " of the binned module" : "");
}

/**
 * The name, the field and the size of the module.
 * @param {Scene} scene
 */
export function moduleCaption({ module, labels, characteristic }) {
  const [generators = 0, relations = 0] = totalsOf(module.betti);
  const field = characteristic === "0" ? "Q" : `F${characteristic}`;
  const binned = module.bins ? `, binned to ${labels.map(() => module.bins).join(" × ")}` : "";
  const sizes = `${counted(generators, "generator")} and ${counted(relations, "relation")}`;
  return `${module.name} over ${field}${binned}, with ${sizes}`;
}

/** @param {Scene} scene */
export function describeModule(scene) {
  const { module, title, labels } = scene;
  const isZero = module.betti.length === 0;
  document.title = title;
  say("title", title);
  say("subtitle", moduleCaption(scene));
  element("notes", HTMLElement).replaceChildren(...module.notes.map((note) => create("li", note)));
  element("zero", HTMLElement).hidden = !isZero;
  element("panels", HTMLElement).hidden = isZero;
  element("reversal", HTMLElement).hidden = !labels.some(({ isReversed }) => isReversed);
}

/** @param {Bar} bar */
export function barText({ birth, death }) {
  return `[${[birth, death].map((t) => shown(short(t))).join(",\u00a0")})`;
}

/** @param {Scene} scene */
export function describeBars({ module, state, bars }) {
  const ends = longestBars(bars, 3).map(barText);
  const longest = bars.length > 3 ? "; the longest" : "";
  const listed = bars.length > 0 ? `${longest}: ${ends.join(", ")}` : "";
  say("bars", countedIn(module, bars.length, "bar") + listed);
  const { point, direction } = state.line;
  const inPython = `module.barcode([${point.join(", ")}], [${direction.join(", ")}])`;
  const command = module.command ? `${module.command} --line ${lineText(state.line)}` : inPython;
  showCommand("command", command);
}

/**
 * @param {string} id
 * @param {string} command
 */
function showCommand(id, command) {
  // A word in a box of its own is not broken after its hyphens.
  const words = command.split(" ").flatMap((word) => [" ", create("span", word)]);
  element(id, HTMLElement).replaceChildren(...words.slice(1));
}

/**
 * Why the line is not drawn, or "" if it is.
 * @param {Scene} scene
 * @param {Frame} frame
 */
export function lineAbsence({ state }, frame) {
  if (state.axes.length === 1 || courseOf(frame, state)) return "";
  return isPerpendicular(state)
    ? "The line is at a right angle to this plane. Choose other axes to see it."
    : "The line is outside the view.";
}

/**
 * @param {Scene} scene
 * @param {Frame} frame
 */
export function describeLine(scene, frame) {
  const absence = lineAbsence(scene, frame);
  element("line-notice", HTMLElement).hidden = absence === "";
  for (const id of ["show-line", "fetch-line"]) {
    element(id, HTMLElement).hidden = isPerpendicular(scene.state);
  }
  say("line-absence", absence);
}

/** @param {LegendEntry[]} entries */
export function showLegend(entries) {
  const items = entries.map(({ shape, colour, text }) => {
    const swatch = create("i");
    swatch.className = shape;
    swatch.style.background = colour;
    return create("li", swatch, text);
  });
  element("legend", HTMLElement).replaceChildren(...items);
}

/**
 * @param {Scene} scene
 * @param {Cloud} cloud
 * @param {Entered} entered
 */
export function cloudCaption(scene, cloud, entered) {
  const { labels } = scene;
  const inWords = (/** @type {number[]} */ grade) =>
    labels.map((label, axis) => `${label.name} ${ownValue(label, short(grade[axis]))}`).join(", ");
  const count = cloud.coordinates[0].length;
  const sampled = count < cloud.total ? ` (sampled from ${cloud.total.toLocaleString("en")})` : "";
  const points = counted(count, "point") + sampled;
  const data = `${entered.points.length.toLocaleString("en")} of ${points} at ${inWords(chosenGrade(scene))}.`;
  const components = entered.components?.length;
  const colours = components ? `The colours show ${counted(components, "component")}.` : "";
  return [data, colours, cycleCaption(scene)].filter(Boolean).join(" ");
}

/**
 * Which cycle is drawn, or why none is.
 * @param {Scene} scene
 */
function cycleCaption(scene) {
  const { module, state, bars, bar } = scene;
  const summand = shownSummand(scene);
  if (!bar) {
    if (state.bar !== null) return `This line has no bar ${state.bar + 1}.`;
    return summand === null ? "" : `Summand ${summand} has no bar on this line.`;
  }
  const owner = state.bar === null ? `, the longest of summand ${summand} on this line,` : "";
  const binned = module.bins ? " of the binned module" : "";
  const name = `bar ${rankOf(bars, bar) + 1}${binned}${owner}`;
  const cycle = shownCycle(scene);
  if (!cycle) {
    const cause = module.cycles.degree === null ? "has no cycles" : "had no room for it";
    return `The cycle of ${name} is not shown, as the page ${cause}.`;
  }
  const size = cycle[0].vertices.length;
  const cells = counted(cycle.length, ["point", "edge", "triangle"][size - 1] ?? "cell");
  return `The cycle of ${name} has ${cells}${size > 3 ? ", whose edges are drawn" : ""}.`;
}

/**
 * @param {Scene} scene
 * @param {Cloud} cloud
 * @param {Entered} entered
 */
export function describeCloud(scene, cloud, entered) {
  const { module, state, bars, bar } = scene;
  say("cloud-caption", cloudCaption(scene, cloud, entered));
  const cycle = shownCycle(scene);
  element("cloud-cycle", HTMLButtonElement).disabled = !cycle;
  element("save-cycle", HTMLElement).hidden = !cycle;
  element("cycle-absence", HTMLElement).hidden = !bar || cycle !== null;
  if (!bar || cycle) return;
  const computed = module.bins ? "the exact bars with their cycles" : "the missing cycle";
  say("cycle-remedy", `This command computes ${computed}:`);
  // Bars of equal length may come in any order, and the exact bars in another than the binned ones.
  const length = bar.death - bar.birth;
  const count = bars.filter(({ birth, death }) => death - birth >= length).length;
  const top = module.bins ? "" : ` --top ${count}`;
  const command = module.cycleCommand ?? "schreyer barcode INPUT --cycles";
  showCommand("cycle-command", `${command}${top} --line ${lineText(state.line)}`);
}
