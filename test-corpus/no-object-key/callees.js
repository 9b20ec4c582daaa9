const totals = {};
const presets = { small: {} };

export function tally(name) {
  totals[name] = (totals[name] ?? 0) + 1;
}
export function tallyEither(name) {
  totals[typeof name === "object" ? name.id : name] = 1;
}
export function tallyEach(names, isTable) {
  if (isTable(names)) return;
  totals[names] = 1;
}
export const preset = (choice) => presets[choice] || choice;
