// A module with real grades, and its Hilbert function.

import { GeneratorCycles } from "./cycles.js";
import { clamp } from "./numbers.js";

/** @import { SignedBars, StoredModule } from "./document.js" */
/** @import { Field } from "./fields.js" */

/** @typedef {{index: number, count: number, grade: number[]}} BettiNumber */

/**
 * @typedef {object} Summand
 * @property {number[]} totals The sum of its Betti numbers at each index.
 * @property {BettiNumber[]} betti
 * @property {string} kind
 */

/**
 * @typedef {object} Module
 * @property {string} name
 * @property {string | null} command
 * @property {string[]} notes
 * @property {number | null} bins
 * @property {Field<any>} field
 * @property {number[][]} grid The values that grades have on each axis.
 * @property {number[][]} exactGrid The same, with the edge of a bin moved down to an exact value.
 * @property {Float64Array[]} generators Their grades, axis by axis.
 * @property {Float64Array[]} relations Likewise.
 * @property {number[]} starts Where the entries of each relation start, and the last ends.
 * @property {number[]} rows
 * @property {unknown[]} values
 * @property {BettiNumber[]} betti
 * @property {Summand[] | null} summands
 * @property {Int32Array} owners The summand of each generator.
 * @property {SignedBars | null} signed
 * @property {GeneratorCycles} cycles
 * @property {string | null} cycleCommand
 * @property {[number, number][]} extent For each axis, an interval around the Betti numbers.
 */

const KINDS = ["interval", "not an interval", "not proved indecomposable"];

/**
 * @param {StoredModule} stored
 * @param {Field<any>} field
 * @returns {Module}
 */
export function unpackModule(stored, field) {
  const real = (/** @type {number[][]} */ grades) =>
    grades.map((positions, axis) => Float64Array.from(positions, (at) => stored.axes[axis][at]));
  const generators = real(stored.generators);
  const relations = real(stored.relations);
  const { grades, indices, counts } = stored.syzygies;
  const lists = [
    gradesOf(generators).map((grade) => ({ index: 0, count: 1, grade })),
    gradesOf(relations).map((grade) => ({ index: 1, count: 1, grade })),
    gradesOf(real(grades)).map((grade, i) => ({ index: indices[i], count: counts[i], grade })),
  ];

  const owners = new Int32Array(lists[0].length);
  const taken = [0, 0, 0];
  const summands = stored.summands?.map((sizes, place) => {
    const firstGenerator = taken[0];
    const betti = lists.flatMap((list, i) => list.slice(taken[i], (taken[i] += sizes[i])));
    owners.fill(place, firstGenerator, taken[0]);
    return { totals: totalsOf(betti), betti, kind: KINDS[sizes[3]] };
  });

  const starts = [0];
  stored.lengths.forEach((length, i) => starts.push(starts[i] + length));
  const one = field.parse("1");
  return {
    name: stored.name,
    command: stored.command,
    notes: stored.notes,
    bins: stored.bins,
    field,
    grid: stored.axes,
    exactGrid: stored.exactAxes ?? stored.axes,
    generators,
    relations,
    starts,
    rows: stored.rows,
    values: stored.values?.map(field.parse) ?? stored.rows.map(() => one),
    betti: lists.flat(),
    summands: summands ?? null,
    owners,
    signed: stored.signed,
    cycles: new GeneratorCycles(stored, field),
    cycleCommand: stored.cycleCommand,
    extent: stored.axes.map((values) => around(values[0] ?? 0, values.at(-1) ?? 0)),
  };
}

/** @param {Float64Array[]} axes */
function gradesOf(axes) {
  return Array.from(axes[0], (_, i) => axes.map((values) => values[i]));
}

/** @param {BettiNumber[]} betti */
export function totalsOf(betti) {
  /** @type {number[]} */
  const totals = [];
  for (const { index, count } of betti) totals[index] = (totals[index] ?? 0) + count;
  return totals;
}

/**
 * The margin is wider at the top, where what never dies goes on. What is so far out that lengths
 * and slopes would overflow is left out.
 * @param {number} least
 * @param {number} most
 * @returns {[number, number]}
 */
export function around(least, most) {
  const [low, high] = [least, most].map((end) => clamp(end, -1e200, 1e200));
  const span = high > low ? high - low : Math.max(Math.abs(low), 1);
  return [low - span / 25, high + span / 10];
}

/**
 * The sign with which a Betti number counts towards the dimension, times the number.
 * @param {BettiNumber} number
 */
export function weightOf({ index, count }) {
  return index % 2 === 0 ? count : -count;
}

/**
 * @param {BettiNumber[]} betti
 * @param {number[]} grade
 */
export function dimensionAt(betti, grade) {
  let dimension = 0;
  for (const number of betti) {
    if (number.grade.every((value, axis) => value <= grade[axis])) dimension += weightOf(number);
  }
  return dimension;
}

/**
 * The Betti numbers that bear on the plane through a grade along two axes.
 * @param {BettiNumber[]} betti
 * @param {number[]} grade
 * @param {number[]} axes
 */
export function belowPlane(betti, grade, axes) {
  if (grade.length === 2) return betti;
  return betti.filter((number) =>
    number.grade.every((value, axis) => axes.includes(axis) || value <= grade[axis]),
  );
}
