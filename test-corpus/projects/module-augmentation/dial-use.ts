export const known = (option: "timeout" | "retries"): DialOptions => ({ [option]: 1 });
export const misspelt = (option: "timeout" | "retry"): DialOptions => ({ [option]: 1 }); // expect
