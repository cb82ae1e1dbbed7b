/** Round numbers, and how they are shown. */

/**
 * The smallest of 1, 2 or 5 times a power of ten that is at least so large.
 * @param {number} least
 */
export function roundStep(least) {
  const exponent = Math.floor(Math.log10(least));
  const steps = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  return steps.find((step) => step >= least) ?? steps[3];
}

/**
 * A number without the noise that binary arithmetic leaves in its last digits.
 * @param {number} value
 */
export function tidy(value) {
  return Number(value.toPrecision(14));
}

/**
 * A number's text with a true minus sign, and none on a zero.
 * @param {string} text
 */
export function withMinus(text) {
  return text.replace(/^-/, Number(text) ? "−" : "");
}
