export const label = `${Symbol("id")}`; // expect
