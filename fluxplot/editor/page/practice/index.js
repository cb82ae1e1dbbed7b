/** Sketch a net, and have it checked. */

/** @type {(shell: import("../shell.js").Shell) => void} */
export const setUpPractice = () => {};
