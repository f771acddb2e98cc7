// What the page was written with. `document.rs` writes it.

/**
 * @typedef {object} PageDocument
 * @property {string} title
 * @property {string} characteristic A string, because a prime may have 63 bits.
 * @property {string[]} labels One for each axis. A reversed axis has a "-" before its name.
 * @property {boolean[]} reversed Whether each axis is reversed.
 * @property {StoredModule[]} modules
 * @property {Cloud | null} cloud
 */

/**
 * A minimal presentation. Grades are given axis by axis, as positions in `axes`. If the module is
 * decomposed, the presentation is the sum of those of its summands, from the largest down.
 * @typedef {object} StoredModule
 * @property {string} name
 * @property {string | null} command What gives its bars, once a line is appended.
 * @property {string[]} notes
 * @property {number | null} bins Their number on each axis, if it was binned to fit the page.
 * @property {number[][]} axes
 * @property {number[][] | null} exactAxes If it was binned, the last exact value up to each of `axes`.
 * @property {number[][]} generators
 * @property {number[][]} relations
 * @property {number[]} lengths The number of entries of each relation.
 * @property {number[]} rows
 * @property {string[] | null} values Left out if all are 1.
 * @property {{grades: number[][], indices: number[], counts: number[]}} syzygies From index 2 on.
 * @property {StoredSummand[] | null} summands
 * @property {SignedBars | null} signed
 * @property {string | null} cycleCommand What gives the exact bars with cycles, given a line.
 * @property {number | null} cycleDegree `null` if no cycles were computed.
 * @property {[number, number[]][]} cycles A generator, and the two ends of each edge of its cycle.
 *   Only `--json` lists any.
 * @property {[number, number[]][]} cycleSimplices A generator, and the vertices of its simplices.
 * @property {string[][]} cycleValues The coefficients of each of those. Empty if all are 1.
 * @property {CycleDifference[]} cycleDifferences The cycles of more generators.
 */

/**
 * The cycle of a generator: the simplices that remain of the cycle of another, and then some more.
 * @typedef {object} CycleDifference
 * @property {number} generator
 * @property {number} base The other generator.
 * @property {boolean} negated Whether the coefficients of the base change their sign.
 * @property {number[]} removed For each simplex that is removed, the number kept since the last.
 * @property {number[]} added The vertices of each new simplex.
 * @property {string[]} values Their coefficients. Empty if all are 1.
 */

/**
 * Its numbers of generators, relations and entries of `syzygies`, and its kind.
 * @typedef {[number, number, number, 0 | 1 | 2]} StoredSummand
 */

/**
 * Rectangles, axis by axis. `null` is infinity.
 * @typedef {{from: number[][], to: (number | null)[][], counts: number[]}} SignedBars
 */

/**
 * Points, and the rule by which they enter.
 * @typedef {object} Cloud
 * @property {number[][]} coordinates Axis by axis.
 * @property {number} total The number of points before sampling.
 * @property {[number, number[]][]} functions An axis, and where each point enters on it.
 * @property {number} scaleAxis
 * @property {number} largestScale
 * @property {number} radius That of a ball, as a multiple of the scale.
 * @property {"euclidean" | "manhattan" | "chebyshev" | "cosine"} metric
 * @property {Density | null} density
 * @property {"rips" | "cech" | null} complex One on the entered points that has the same homology.
 */

/**
 * At −k on the first axis, a point needs k others within `reach` times the scale, less `itself`.
 * If `ks` is not empty, k takes only those values, which descend. No point enters above `greatest`.
 * @typedef {{ks: number[], greatest: number | null, reach: number, itself: number}} Density
 */

/** @returns {PageDocument} */
export function readDocument() {
  return JSON.parse(element("document", HTMLScriptElement).text);
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * A new element. Strings become text, and never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {(Node | string)[]} children
 */
export function create(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
