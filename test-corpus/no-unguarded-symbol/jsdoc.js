/** @param {string | symbol} event */
export function unknownEvent(event) {
  return new Error(`unknown event ${event}`); // expect
}

/**
 * @param {string | symbol} event
 * @param {string} reason
 */
export function refused(event, reason) {
  return new Error(`${String(event)} refused: ${reason}`);
}

/** @param {string} symbol A ticker symbol. */
export const quote = (symbol) => `/quotes/${symbol.toUpperCase()}`;
