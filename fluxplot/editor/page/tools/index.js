/** Draw and drag shapes. */

/** @type {(shell: import("../shell.js").Shell) => void} */
export const setUpTools = () => {};
