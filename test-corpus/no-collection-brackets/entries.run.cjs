"use strict";

check(() => {
  const ages = new Map([["ann", 30]]);
  return ages["ann"] === 30; // expect
});
check(() => {
  const ages = new Map();
  ages["ann"] = 30; // expect
  return ages.size === 1;
});
check(() => {
  const letters = new Set(["a"]);
  return letters[0] === "a"; // expect
});
check(() => new Map([["ann", 30]])["size"] === 1);
