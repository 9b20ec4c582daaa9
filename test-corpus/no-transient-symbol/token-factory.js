export const createToken = (name) => Symbol(name);
export const sharedToken = (name) => Symbol.for(name);
export const USER = createToken("user");
