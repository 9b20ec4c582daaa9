/** @param {Record<string | symbol, string>} attributes */
export function setAttributes(element, attributes) {
  for (const name in attributes) element.setAttribute(name, attributes[name]);
}

/** @param {Record<string | symbol, Function>} attributes */
export function runHooks(element, attributes) {
  for (const hook of Object.getOwnPropertySymbols(attributes)) attributes[hook](element);
}
