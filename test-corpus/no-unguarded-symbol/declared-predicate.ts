type Marker = symbol & { brand: "marker" };
const markers = new Set<unknown>();
const isMarker = (key: unknown): key is Marker => typeof key === "symbol" && markers.has(key);

export const label = (key: string | Marker) => (isMarker(key) ? "marker" : `field ${key}`);
export const spy = new Proxy({}, {
  get: (_, key) => (isMarker(key) ? "marker" : `field ${key as string}`), // expect
});
