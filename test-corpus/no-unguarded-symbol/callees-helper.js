export function format(prefix, text) {
  return String(prefix) + ": " + text;
}
