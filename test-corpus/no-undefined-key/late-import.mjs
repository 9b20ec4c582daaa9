export async function mark(target) {
  const { kReady, kDone } = await import("./late-symbols.mjs");
  target[kReady] = true;
  target[kDone] = true; // expect
}
