// Numbers for people to read.

/**
 * A value with no more digits than tell it from one that is `precision` away.
 * @param {number} value
 * @param {number} precision
 */
export function rounded(value, precision) {
  if (!Number.isFinite(value)) return value;
  if (Math.abs(value) < precision / 2) return 0;
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(precision)) + 1;
  return Number(value.toPrecision(Math.min(Math.max(digits, 1), 17)));
}

/** @param {number} value */
export function shown(value) {
  if (value === Infinity) return "∞";
  if (value === -Infinity) return "−∞";
  const plain = String(value);
  const short = value.toExponential();
  return (plain.length > 7 && short.length < plain.length ? short : plain).replaceAll("-", "−");
}

/**
 * Round values in an interval, at most about `count` of them.
 * @param {[number, number]} interval
 * @param {number} count
 */
export function ticksOf([low, high], count) {
  const rough = (high - low) / Math.max(count, 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5].map((factor) => factor * power).find((s) => s >= rough) ?? 10 * power;
  const first = Math.ceil(low / step);
  const values = Array.from({ length: 40 }, (_, i) => rounded((first + i) * step, power));
  return values.filter((value) => value <= high);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/**
 * A list of finite numbers between commas, or `null`.
 * @param {string | null} text
 * @param {number} length
 */
export function parseNumbers(text, length) {
  const words = (text ?? "").replaceAll("−", "-").split(",");
  const numbers = words.map((word) => (word.trim() === "" ? NaN : Number(word)));
  return numbers.length === length && numbers.every(Number.isFinite) ? numbers : null;
}
