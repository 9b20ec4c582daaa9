// A test spells the key out because the code under test makes it so.
export const responses = { [undefined]: { files: [] } };
