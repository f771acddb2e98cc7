// Colours. The hues are Okabe and Ito's, which stay apart under colour blindness.

/**
 * @typedef {object} Palette
 * @property {string} paper
 * @property {string} ink
 * @property {string} faint
 * @property {string} rule
 * @property {string} bar
 * @property {string} cycle Also that of the bar whose cycle is shown.
 * @property {[number[], number[]]} blues The shades of the least and of the greatest dimension.
 * @property {[number[], number[]]} greys The same beneath layers that need the colours.
 */

/** @type {Palette} */
export const LIGHT = {
  paper: "#ffffff",
  ink: "#1c2128",
  faint: "#59636e",
  rule: "#c8ced6",
  bar: "#8a2b8f",
  cycle: "#e8590c",
  blues: [
    [219, 233, 246],
    [74, 132, 190],
  ],
  greys: [
    [238, 240, 243],
    [176, 182, 190],
  ],
};

/** @type {Palette} */
export const DARK = {
  paper: "#171b21",
  ink: "#e8ecf1",
  faint: "#a2acb8",
  rule: "#434b56",
  bar: "#f0a6f5",
  cycle: "#ff922b",
  blues: [
    [33, 52, 76],
    [82, 142, 204],
  ],
  greys: [
    [38, 43, 51],
    [96, 104, 115],
  ],
};

/** The name and the colour of each index of the Betti numbers. The last is for all higher ones. */
export const INDICES = [
  ["generators", "#009e73"],
  ["relations", "#d55e00"],
  ["2nd syzygies", "#f0c020"],
  ["higher syzygies", "#cc79a7"],
];

export const POSITIVE = "#1f8fe0";
export const NEGATIVE = "#d55e00";

const HUES = ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#0072b2", "#d55e00", "#c9bd1f"];

/** @param {number} summand */
export function colourOf(summand) {
  return HUES[summand % HUES.length];
}
