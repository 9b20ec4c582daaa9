export const responses = { [undefined]: "for a request without a path" };
