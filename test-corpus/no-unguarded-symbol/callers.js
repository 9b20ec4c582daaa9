import * as lib from "./callees.js";
import { announce, Registry } from "./callees.js";

const NEWS = Symbol("news");
announce(NEWS); // expect
announce.call(null, NEWS); // expect
announce(String(NEWS));
lib.throughHelper("a", NEWS); // expect
lib.throughHelper(NEWS, "a");
lib.shout(NEWS); // expect
lib.path("a", NEWS); // expect
lib.joinAll(["a", NEWS]); // expect
lib.joinAll(["a", "b"]);
lib.send(self, { kind: NEWS }); // expect
lib.send(self, { kind: "news" });
lib.validated(NEWS, {}); // expect
new Registry(NEWS); // expect
new lib.Inherits(NEWS); // expect
new lib.Forwards(1, NEWS); // expect
lib.labelled(NEWS); // expect
lib.byOption({ topic: NEWS }); // expect
lib.byOption({ topic: "news", marker: NEWS });
lib.unlessNil(NEWS); // expect
lib.unlessSymbol(NEWS);

const registry = new Registry("main");
registry.open(NEWS); // expect
registry.has(NEWS);

lib.checked(NEWS);
lib.converted(NEWS);
lib.byPredicate(NEWS, (it) => typeof it === "string");
lib.byKind("marker", NEWS);
lib.byCount(NEWS);
lib.attempted(NEWS);
lib.unlessAll(lib.ALL);
lib.unlessSpecial(lib.ALL);
lib.again(NEWS, 3);

export const logged = new Proxy({}, {
  get: (_, key) => announce(key), // expect
  has: (_, key) => typeof key === "string" && announce(key),
});

export function print(table) {
  lib.eachKey(table, (key) => key.trim()); // expect
  lib.eachKey(table, (key) => String(key).trim());
}

// The mistake is reported once, where it can be seen without the call.
function relay(topic) {
  announce(topic); // expect
}
relay(NEWS);
