"use strict";
const sample = () => JSON.parse("{}", () => ({ a: 1, b: 2, [Symbol.for("meta")]: 3 }));

check(() => Reflect.ownKeys(sample()).join(", ")); // expect
check(() => Reflect.ownKeys(sample()).filter((key) => !key.startsWith("_"))); // expect
check(() => Reflect.ownKeys(sample()).sort((a, b) => a.localeCompare(b))); // expect
check(() => Reflect.ownKeys(sample()).reduce((text, key) => text + key, "")); // expect
check(() => { for (const key of Reflect.ownKeys(sample())) process.title.concat(`${key}`); }); // expect
check(() => Reflect.ownKeys(sample()).filter((key) => key !== "constructor").map((key) => `${key}()`)); // expect
check(() => [...new Set(Reflect.ownKeys(sample()))].sort()); // expect
check(() => {
  const object = sample();
  const keys = [...Object.keys(object), ...Object.getOwnPropertySymbols(object)];
  return keys.map((key) => `${key}: ${object[key]}`); // expect
});
check(() => {
  const keys = Object.keys(sample()).concat(Object.getOwnPropertySymbols(sample()));
  let text = "";
  for (let at = 0; at < keys.length; at++) text += keys[at]; // expect
  return text;
});

check(() => Object.keys(sample()).sort().join());
check(() => Object.getOwnPropertyNames(sample()).map((key) => `${key}()`));
check(() => `${Reflect.ownKeys(sample()).length} keys`);
check(() => Reflect.ownKeys(sample()).map((key) => key.toString()).sort());
check(() => Reflect.ownKeys(sample()).map((key, at) => `#${at}`));
check(() => Reflect.ownKeys(sample()).filter((key) => typeof key !== "symbol").join());
check(() => Reflect.ownKeys(sample()).sort((a, b) => String(a).localeCompare(String(b))));
check(() => { const object = sample(); return Reflect.ownKeys(object).map((key) => `${object[key]}`); });
check(() => { let text = ""; for (const key of Reflect.ownKeys(sample())) { if (typeof key === "symbol") continue; text += key; } });
check(() => { const isText = (key) => typeof key === "string"; return Reflect.ownKeys(sample()).filter(isText).sort(); });
check(() => Object.getOwnPropertySymbols(sample()).map((key) => key.description).join());
