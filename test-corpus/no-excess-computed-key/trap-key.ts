declare function record(change: Record<string, unknown>): boolean;

export const watched = new Proxy({}, { set: (target, key, value) => record({ [key]: value }) });
