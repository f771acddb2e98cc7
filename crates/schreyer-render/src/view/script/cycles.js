// The cycle of a bar, as a sum of the cycles that the page holds for generators.

import { classOf } from "./barcode.js";
import { negativeOf } from "./fields.js";
import { tightenedLoops } from "./loops.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Cloud, CycleDifference, StoredModule } from "./document.js" */
/** @import { Field } from "./fields.js" */
/** @import { Line } from "./line.js" */
/** @import { Module } from "./module.js" */

/** @typedef {{vertices: number[], value: unknown}} Term A simplex and its coefficient. */

/** @typedef {{added: number[], values: string[]}} WholeCycle */

/** The cycles of some generators. Each is unpacked when it is needed. */
export class GeneratorCycles {
  /**
   * @param {StoredModule} stored
   * @param {Field<any>} field
   */
  constructor({ cycleDegree, cycleSimplices, cycleValues, cycleDifferences }, field) {
    this.field = field;
    this.degree = cycleDegree;
    /** @type {Map<number, CycleDifference | WholeCycle>} */
    this.stored = new Map(cycleDifferences.map((one) => [one.generator, one]));
    cycleSimplices.forEach(([generator, added], i) => {
      this.stored.set(generator, { added, values: cycleValues[i] });
    });
  }

  /** @param {number} generator */
  has(generator) {
    return this.stored.has(generator);
  }

  /**
   * @param {number} generator
   * @returns {Term[]}
   */
  of(generator) {
    const { field } = this;
    const one = field.parse("1");
    const size = (this.degree ?? 0) + 1;
    /** @type {(CycleDifference | WholeCycle)[]} */
    const steps = [];
    for (let step = this.stored.get(generator); step;) {
      steps.push(step);
      step = "base" in step ? this.stored.get(step.base) : undefined;
    }
    /** @type {Term[]} */
    let terms = [];
    for (const step of steps.reverse()) {
      if ("base" in step) terms = remainingTerms(terms, step, field);
      for (let i = 0; i * size < step.added.length; i++) {
        const value = i in step.values ? field.parse(step.values[i]) : one;
        terms.push({ vertices: step.added.slice(i * size, (i + 1) * size), value });
      }
    }
    return terms;
  }
}

/**
 * @param {Term[]} terms Those of the base.
 * @param {CycleDifference} difference
 * @param {Field<any>} field
 */
function remainingTerms(terms, { removed, negated }, field) {
  const isRemoved = new Uint8Array(terms.length);
  let at = -1;
  for (const gap of removed) isRemoved[(at += gap + 1)] = 1;
  const kept = terms.filter((_, i) => !isRemoved[i]);
  if (!negated) return kept;
  return kept.map(({ vertices, value }) => ({ vertices, value: negativeOf(field, value) }));
}

/** @type {WeakMap<Bar, Term[] | null>} */
const knownCycles = new WeakMap();

/**
 * A cycle that exists from the birth of a bar, and becomes a boundary at its death.
 * @param {Cloud} cloud
 * @param {Module} module
 * @param {Line} line
 * @param {Bar} bar One of the bars on that line.
 * @returns {Term[] | null} `null` if the page lacks a cycle that the sum needs.
 */
export function cycleOf(cloud, module, line, bar) {
  const known = knownCycles.get(bar);
  if (known !== undefined) return known;
  const { cycles, field } = module;
  const factors = [...classOf(module, line, bar)];
  let cycle = null;
  if (factors.every(([generator]) => cycles.has(generator))) {
    const multiples = factors.map(([generator, factor]) => ({
      terms: cycles.of(generator),
      factor,
    }));
    cycle = sumOf(multiples, field);
  }
  if (cycle && cycles.degree === 1 && cloud.complex && cloud.metric === "euclidean") {
    const edges = tightenedLoops(cloud, module, line, bar, cycle);
    const terms = edges.map(({ vertices: [a, b], value }) =>
      a < b ? { vertices: [a, b], value } : { vertices: [b, a], value: negativeOf(field, value) },
    );
    // Two corners may have met.
    const proper = terms.filter(({ vertices: [a, b] }) => a !== b);
    cycle = sumOf([{ terms: proper, factor: field.parse("1") }], field);
  }
  knownCycles.set(bar, cycle);
  return cycle;
}

/**
 * @param {{terms: Term[], factor: unknown}[]} multiples
 * @param {Field<any>} field
 */
function sumOf(multiples, field) {
  /** @type {Map<string, Term>} */
  const sum = new Map();
  for (const { terms, factor } of multiples) {
    const negative = negativeOf(field, factor);
    for (const { vertices, value } of terms) {
      const key = vertices.join();
      const total = field.subtractProduct(sum.get(key)?.value ?? field.zero, negative, value);
      if (total === field.zero) sum.delete(key);
      else sum.set(key, { vertices, value: total });
    }
  }
  return [...sum.values()];
}
