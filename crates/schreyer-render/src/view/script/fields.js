// Exact arithmetic in a prime field or the rationals.

/**
 * @template T
 * @typedef {object} Field
 * @property {(text: string) => T} parse
 * @property {(a: T) => string} print
 * @property {(a: T, b: T, c: T) => T} subtractProduct a − bc.
 * @property {(a: T, b: T) => T} divide
 * @property {T} zero The only value that stands for zero, so that `===` tests for it.
 */

/**
 * @param {string} characteristic
 * @returns {Field<any>}
 */
export function fieldOf(characteristic) {
  const p = BigInt(characteristic);
  if (p === 0n) return RATIONALS;
  return p < 2n ** 26n ? smallPrimeField(Number(p)) : primeField(p);
}

/**
 * @template T
 * @param {Field<T>} field
 * @param {T} value
 */
export function negativeOf(field, value) {
  return field.subtractProduct(field.zero, field.parse("1"), value);
}

/**
 * @param {bigint} p
 * @returns {Field<bigint>}
 */
function primeField(p) {
  const reduced = (/** @type {bigint} */ a) => ((a % p) + p) % p;
  return {
    parse: (text) => reduced(BigInt(text)),
    print: String,
    subtractProduct: (a, b, c) => reduced(a - b * c),
    divide: (a, b) => reduced(a * inverseModulo(b, p)),
    zero: 0n,
  };
}

/**
 * Products stay below 2⁵³, where numbers are exact.
 * @param {number} p
 * @returns {Field<number>}
 */
function smallPrimeField(p) {
  const inverse = (/** @type {number} */ b) =>
    b === 1 || b === p - 1 ? b : Number(inverseModulo(BigInt(b), BigInt(p))) + p;
  return {
    parse: (text) => ((Number(text) % p) + p) % p,
    print: String,
    subtractProduct: (a, b, c) => (a + (p - b) * c) % p,
    divide: (a, b) => (a * inverse(b)) % p,
    zero: 0,
  };
}

/**
 * By Euclid's algorithm. The result lies between −p and p.
 * @param {bigint} a
 * @param {bigint} p
 */
function inverseModulo(a, p) {
  let [remainder, next] = [p, a];
  let [factor, nextFactor] = [0n, 1n];
  while (next !== 0n) {
    const quotient = remainder / next;
    [remainder, next] = [next, remainder - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return factor;
}

/**
 * A small integer, as nearly all are, or else a numerator and a denominator in lowest terms.
 * @typedef {number | [bigint, bigint]} Rational
 */

const SMALL_INTEGER = 2 ** 26;

/** @type {Field<Rational>} */
const RATIONALS = {
  parse(text) {
    const [numerator, denominator = "1"] = text.split("/");
    return fraction(BigInt(numerator), BigInt(denominator));
  },
  print: (a) => (typeof a === "number" || a[1] === 1n ? `${partsOf(a)[0]}` : a.join("/")),
  subtractProduct(a, b, c) {
    if (typeof a === "number" && typeof b === "number" && typeof c === "number") {
      const exact = a - b * c;
      if (Math.abs(exact) < SMALL_INTEGER) return exact;
    }
    const [[p, q], [r, s], [t, u]] = [a, b, c].map(partsOf);
    return fraction(p * s * u - r * t * q, q * s * u);
  },
  divide(a, b) {
    if (typeof a === "number" && typeof b === "number" && a % b === 0) return a / b;
    const [[p, q], [r, s]] = [a, b].map(partsOf);
    return fraction(p * s, q * r);
  },
  zero: 0,
};

/**
 * @param {Rational} a
 * @returns {[bigint, bigint]}
 */
function partsOf(a) {
  return typeof a === "number" ? [BigInt(a), 1n] : a;
}

/**
 * @param {bigint} numerator
 * @param {bigint} denominator
 * @returns {Rational}
 */
function fraction(numerator, denominator) {
  let [divisor, rest] = [denominator, numerator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (divisor < 0n !== denominator < 0n) divisor = -divisor;
  const top = numerator / divisor;
  const bottom = denominator / divisor;
  return bottom === 1n && -SMALL_INTEGER < top && top < SMALL_INTEGER ? Number(top) : [top, bottom];
}
