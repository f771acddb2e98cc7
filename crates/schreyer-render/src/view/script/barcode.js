// The barcode along a line: one column reduction of the presentation.

import { timesOn } from "./line.js";

/** @import { Line } from "./line.js" */
/** @import { Module } from "./module.js" */

/** @typedef {{birth: number, death: number, generator: number, summand: number}} Bar */

/**
 * The bars, by birth.
 * @param {Module} module
 * @param {Line} line
 * @returns {Bar[]}
 */
export function barcodeOf(module, line) {
  const { births, deaths, generators, killers } = reduceOn(module, line);
  /** @type {Bar[]} */
  const bars = [];
  generators.forEach((generator, place) => {
    const birth = births[generator];
    const death = killers[place] < 0 ? Infinity : deaths[killers[place]];
    if (birth < death) bars.push({ birth, death, generator, summand: module.owners[generator] });
  });
  return bars;
}

/**
 * The class of a bar: its generator, plus the older ones with which it becomes zero at the bar's
 * death. Those are still alive then, so they start longer bars.
 * @param {Module} module
 * @param {Line} line
 * @param {Bar} bar
 * @returns {Map<number, unknown>} The coefficient of each generator.
 */
export function classOf(module, line, bar) {
  const { generators, tailOf } = reduceOn(module, line);
  const factors = new Map([[bar.generator, module.field.parse("1")]]);
  for (const { place, value } of tailOf(generators.indexOf(bar.generator))) {
    factors.set(generators[place], value);
  }
  return factors;
}

/**
 * @param {Module} module
 * @param {Line} line
 */
function reduceOn(module, line) {
  const births = timesOn(line, module.generators);
  const deaths = timesOn(line, module.relations);
  const generators = byTime(births);
  return { births, deaths, generators, ...pairRelations(module, generators, byTime(deaths)) };
}

/**
 * The indices of the times that are reached, in order. Sorting bare numbers and looking each up is
 * several times as fast as sorting with a comparison.
 * @param {Float64Array} times
 */
function byTime(times) {
  const sorted = times.slice().sort();
  const taken = new Int32Array(times.length);
  const order = new Int32Array(times.length);
  for (let i = 0; i < times.length; i++) {
    const first = countBelow(sorted, times[i]);
    order[first + taken[first]++] = i;
  }
  return order.subarray(0, countBelow(sorted, Infinity));
}

/**
 * @param {Float64Array} sorted
 * @param {number} value
 */
function countBelow(sorted, value) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The elder rule: a relation, reduced by earlier ones, kills the youngest generator left in it.
 * @param {Module} module
 * @param {Int32Array} generators In the order of their births.
 * @param {Int32Array} relations Likewise.
 * @returns For each of `generators`, the relation that kills it, or −1, and the other terms of that
 * relation once it is reduced.
 */
function pairRelations({ field, starts, rows, values, owners }, generators, relations) {
  const places = new Int32Array(owners.length);
  generators.forEach((generator, place) => (places[generator] = place));
  const killers = new Int32Array(generators.length).fill(-1);

  // The reduced relations lie end to end, each scaled to a leading 1 that is not stored.
  const tailStarts = new Int32Array(generators.length);
  const tailEnds = new Int32Array(generators.length);
  /** @type {number[]} */
  const tailPlaces = [];
  /** @type {unknown[]} */
  const tailValues = [];

  const column = new Array(generators.length).fill(field.zero);
  const support = new Heap();
  for (const relation of relations) {
    for (let entry = starts[relation]; entry < starts[relation + 1]; entry++) {
      column[places[rows[entry]]] = values[entry];
      support.push(places[rows[entry]]);
    }
    let pivot = -1;
    let leading = field.zero;
    while (support.items.length > 0) {
      const place = support.pop();
      const value = column[place];
      if (value === field.zero) continue;
      column[place] = field.zero;
      if (killers[place] >= 0) {
        for (let i = tailStarts[place]; i < tailEnds[place]; i++) {
          const older = tailPlaces[i];
          if (column[older] === field.zero) support.push(older);
          column[older] = field.subtractProduct(column[older], value, tailValues[i]);
        }
      } else if (pivot < 0) {
        pivot = place;
        leading = value;
        tailStarts[pivot] = tailPlaces.length;
      } else {
        tailPlaces.push(place);
        tailValues.push(field.divide(value, leading));
      }
    }
    if (pivot >= 0) {
      tailEnds[pivot] = tailPlaces.length;
      killers[pivot] = relation;
    }
  }
  const tailOf = (/** @type {number} */ pivot) =>
    tailPlaces
      .slice(tailStarts[pivot], tailEnds[pivot])
      .map((place, i) => ({ place, value: tailValues[tailStarts[pivot] + i] }));
  return { killers, tailOf };
}

/** Numbers, with the greatest on top. */
class Heap {
  /** @type {number[]} */
  items = [];

  /** @param {number} item */
  push(item) {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1] < item; at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  pop() {
    const { items } = this;
    const top = items[0];
    const last = /** @type {number} */ (items.pop());
    if (items.length === 0) return top;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1] > items[child]) child++;
      if (items[child] <= last) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return top;
  }
}

/**
 * The longest bars, from the longest down. Length is measured inside an interval of t.
 * @param {Bar[]} bars
 * @param {number} count
 * @param {[number, number]} within
 */
export function longestBars(bars, count, [low, high] = [-Infinity, Infinity]) {
  const length = (/** @type {Bar} */ bar) => Math.min(bar.death, high) - Math.max(bar.birth, low);
  const least = Float64Array.from(bars, length).sort().at(-count) ?? 0;
  const long = bars.filter((bar) => length(bar) > 0 && length(bar) >= least);
  return long.sort((a, b) => length(b) - length(a) || a.birth - b.birth).slice(0, count);
}

/**
 * The number of bars that come before one, from the longest down.
 * @param {Bar[]} bars
 * @param {Bar} bar
 */
export function rankOf(bars, bar) {
  return longestBars(bars, bars.length).indexOf(bar);
}
