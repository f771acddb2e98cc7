// A rectangle of grades, laid over some pixels, with its axes.

import { shown, ticksOf } from "./numbers.js";

/** @import { Box, Painter } from "./painter.js" */
/** @import { Palette } from "./palette.js" */

/**
 * The grades of a reversed axis are the negatives of the data's own values.
 * @typedef {{name: string, isReversed: boolean}} Label
 */

/**
 * @param {string} text Its first character is a minus sign if the axis is reversed.
 * @param {boolean} isReversed
 * @returns {Label}
 */
export function labelOf(text, isReversed) {
  return { name: isReversed ? text.slice(1) : text, isReversed };
}

/**
 * A coordinate in the data's own units.
 * @param {Label} label
 * @param {number} value
 */
export function ownValue({ isReversed }, value) {
  return shown(isReversed ? -value : value);
}

export class Frame {
  /**
   * @param {Box} panel
   * @param {[number, number][]} view With one interval, nothing runs up.
   */
  constructor(panel, view) {
    const margin = view.length > 1 ? 72 : 16;
    /** @type {Box} */
    this.box = {
      left: panel.left + margin,
      top: panel.top + 12,
      width: Math.max(Math.floor(panel.width) - margin - 16, 1),
      height: Math.max(Math.floor(panel.height) - 12 - 48, 1),
    };
    this.across = view[0];
    /** @type {[number, number]} */
    this.up = view[1] ?? [0, 1];
    /** What one pixel is worth on each axis. */
    this.units = [
      (this.across[1] - this.across[0]) / this.box.width,
      (this.up[1] - this.up[0]) / this.box.height,
    ];
  }

  /** @param {number} value */
  x(value) {
    return this.box.left + (value - this.across[0]) / this.units[0];
  }

  /** @param {number} value */
  y(value) {
    return this.box.top + (this.up[1] - value) / this.units[1];
  }

  /** @param {number[]} pixel */
  valuesAt([x, y]) {
    return [
      this.across[0] + (x - this.box.left) * this.units[0],
      this.up[1] - (y - this.box.top) * this.units[1],
    ];
  }

  /** The pixel in the middle. */
  middle() {
    const { left, top, width, height } = this.box;
    return [left + width / 2, top + height / 2];
  }

  /** @param {number[]} pixel */
  contains([x, y]) {
    const { left, top, width, height } = this.box;
    return left <= x && x <= left + width && top <= y && y <= top + height;
  }

  /**
   * @param {Painter} painter
   * @param {Label[]} labels
   * @param {Palette} palette
   */
  draw(painter, [across, up], palette) {
    const { left, top, width, height } = this.box;
    const bottom = top + height;
    const xTicks = ticksOf(this.across, width / 75);
    const yTicks = up ? ticksOf(this.up, height / 55) : [];
    painter.shapes({ stroke: palette.faint }, (pen) => {
      pen.rectangle(left - 0.5, top - 0.5, width + 1, height + 1);
      for (const tick of xTicks) pen.segment(this.x(tick), bottom, this.x(tick), bottom + 5);
      for (const tick of yTicks) pen.segment(left - 5, this.y(tick), left, this.y(tick));
    });
    const colour = palette.faint;
    for (const tick of xTicks) {
      painter.text(ownValue(across, tick), this.x(tick), bottom + 16, { colour, anchor: "middle" });
    }
    for (const tick of yTicks) {
      painter.text(ownValue(up, tick), left - 8, this.y(tick), { colour, anchor: "end" });
    }
    const caption = (/** @type {Label} */ { name, isReversed }) =>
      isReversed ? `${name} (reversed)` : name;
    const centred = /** @type {const} */ ({ colour: palette.ink, anchor: "middle" });
    painter.text(caption(across), left + width / 2, bottom + 37, centred);
    if (up) painter.text(caption(up), left - 63, top + height / 2, { ...centred, isUpward: true });
  }
}
