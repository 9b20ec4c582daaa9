"use strict";

check(() => {
  class Marker {
    #tag = Symbol("tag");
    mark(target) { target[this.#tag] = true; }
    isMarked(target) { return this.#tag in target; }
    reconnect() { this.#tag = Symbol("tag"); } // expect
  }
  const marker = new Marker(), box = {};
  marker.mark(box);
  marker.reconnect();
  return marker.isMarked(box);
});
check(() => {
  class Session {
    constructor(store) { this.store = store; this.id = Symbol("id"); }
    save(value) { this.store.set(this.id, value); }
    load() { return this.store.get(this.id); }
    refresh() { this.id = Symbol("id"); } // expect
  }
  const session = new Session(new Map());
  session.save(1);
  session.refresh();
  return session.load() === 1;
});
check(() => {
  let slot;
  class Draft {
    constructor(text) { slot = Symbol("draft"); this[slot] = text; } // expect
    get text() { return this[slot]; }
  }
  return ["one", "two"].map((text) => new Draft(text))[0].text === "one";
});
check(() => {
  let token = Symbol("token");
  const users = new Map();
  users.set(token, "ann");
  token = Symbol("token"); // expect
  return users.get(token) === "ann";
});
check(() => {
  const DRAFT = Symbol("draft"), FINAL = Symbol("final");
  const page = {};
  let slot = DRAFT;
  page[slot] = "text";
  slot = FINAL; // expect
  return page[slot] === "text";
});

check(() => {
  const DRAFT = Symbol("draft"), FINAL = Symbol("final");
  let slot = DRAFT;
  const page = { [slot]: "first" };
  slot = FINAL;
  page[slot] = "second";
  return page[slot] === "second";
});
check(() => {
  let slot, isReady = false;
  function setUp() {
    if (isReady) return;
    isReady = true;
    slot = Symbol("slot");
  }
  setUp();
  const box = { [slot]: 1 };
  setUp();
  return box[slot] === 1;
});
check(() => {
  const tasks = new Map();
  let latest;
  const start = (task) => { latest = Symbol("task"); tasks.set(latest, task); };
  const current = () => tasks.get(latest);
  start(1);
  start(2);
  return current() === 2;
});
check(() => {
  class Seen {
    mark = Symbol("seen");
    add(node) { node[this.mark] = true; }
    has(node) { return node[this.mark] === true; }
    clear() { this.mark = Symbol("seen"); }
  }
  const seen = new Seen(), node = {};
  seen.add(node);
  seen.clear();
  return !seen.has(node);
});
check(() => {
  const owners = new Map();
  class Owner {
    id = Symbol("id");
    claim() { owners.set(this.id, this); }
    release() { owners.delete(this.id); }
    restart() { this.release(); this.id = Symbol("id"); }
  }
  const owner = new Owner();
  owner.claim();
  owner.restart();
  return owners.size === 0;
});
