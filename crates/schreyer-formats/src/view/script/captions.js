// The words around the pictures.

import { longestBars } from "./barcode.js";
import { shownGenerator } from "./cloud.js";
import { create, element } from "./document.js";
import { ownValue } from "./frame.js";
import { lineText } from "./line.js";
import { totalsOf } from "./module.js";
import { counted, shown } from "./numbers.js";
import { chosenGrade } from "./scene.js";

/** @import { Cloud } from "./document.js" */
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
 * @param {Scene} scene
 * @param {string} characteristic
 */
export function describeModule({ module, title, labels }, characteristic) {
  document.title = title;
  say("title", title);
  const [generators = 0, relations = 0] = totalsOf(module.betti);
  const field = characteristic === "0" ? "Q" : `F${characteristic}`;
  const sizes = `${counted(generators, "generator")} and ${counted(relations, "relation")}`;
  say("subtitle", `${module.name} over ${field}, with ${sizes}`);
  element("notes", HTMLElement).replaceChildren(...module.notes.map((note) => create("li", note)));
  element("zero", HTMLElement).hidden = generators > 0;
  element("panels", HTMLElement).hidden = generators === 0;
  element("reversal", HTMLElement).hidden = !labels.some(({ isReversed }) => isReversed);
}

/** @param {Scene} scene */
export function describeBars({ module, state, bars }) {
  const ends = longestBars(bars, 3).map(({ birth, death }) =>
    [birth, death].map((t) => shown(short(t))).join(",\u00a0"),
  );
  const longest = bars.length > 3 ? "; the longest" : "";
  const listed = bars.length > 0 ? `${longest}: [${ends.join("), [")})` : "";
  say("bars", counted(bars.length, "bar") + listed);
  const { point, direction } = state.line;
  const inPython = `module.barcode([${point.join(", ")}], [${direction.join(", ")}])`;
  const command = module.command ? `${module.command} --line ${lineText(state.line)}` : inPython;
  // A word in a box of its own is not broken after its hyphens.
  const words = command.split(" ").flatMap((word) => [" ", create("span", word)]);
  element("command", HTMLElement).replaceChildren(...words.slice(1));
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
 * @param {number} entered
 */
export function describeCloud(scene, cloud, entered) {
  const { module, state, labels } = scene;
  const inWords = (/** @type {number[]} */ grade) =>
    labels.map((label, axis) => `${label.name} ${ownValue(label, short(grade[axis]))}`).join(", ");
  const points = counted(cloud.coordinates[0].length, "point");
  let text = `${entered.toLocaleString("en")} of ${points} at ${inWords(chosenGrade(scene))}.`;
  const generator = shownGenerator(scene);
  if (generator !== undefined) {
    const birth = inWords(module.generators.map((values) => values[generator]));
    text += ` The cycle of summand ${module.owners[generator]} is born at ${birth}.`;
  } else if (state.summand !== null) {
    text += ` The page holds no cycle of summand ${state.summand}.`;
  }
  say("cloud-caption", text);
}
