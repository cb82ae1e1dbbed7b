/** The range of a parameter's slider. */

import { roundStep, tidy } from "../numbers.js";

/** @typedef {{min: number, max: number, step: number}} Range */

const MOST_STEPS = 250;
const END_ZONE = 0.04; // a value within this share of an end is given a new range

/**
 * From near zero to about twice the value. Most parameters are sizes, which must keep their sign.
 * @param {number} value
 * @param {number} usual The size of the file's other numbers, for a value of zero
 * @returns {Range}
 */
export function rangeFor(value, usual) {
  const reach = 2 * Math.abs(value) || usual;
  const step = roundStep(reach / MOST_STEPS);
  const end = tidy(Math.ceil(tidy(reach / (10 * step))) * 10 * step);
  return { min: value > 0 ? step : -end, max: value < 0 ? -step : end, step };
}

/**
 * Whether the slider can still move both ways from a value.
 * @param {Range} range
 * @param {number} value
 */
export function hasRoom({ min, max }, value) {
  const share = (value - min) / (max - min);
  return share > END_ZONE && share < 1 - END_ZONE;
}
