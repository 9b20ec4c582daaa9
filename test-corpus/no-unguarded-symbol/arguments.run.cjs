"use strict";
const kClose = Symbol("close");

check(() => {
  const warn = (event) => `no listener for ${event}`; // expect
  return [warn("open"), warn(kClose)];
});
check(() => {
  class Bus {
    emit(event) {
      return event.split(":"); // expect
    }
    close() { return this.emit(kClose); }
  }
  return new Bus().close();
});
check(() => {
  function format(event) { return "[" + event + "]"; } // expect
  function emit(event) { return format(event); }
  return emit(kClose);
});

check(() => { const warn = (event, detail) => [event, `because ${detail}`]; return warn(kClose, "idle"); });
check(() => { const warn = (event) => `no listener for ${event}`; return warn(kClose.description); });
check(() => { const warn = (event) => (event === kClose ? "closing" : `no listener for ${event}`); return [warn("a"), warn(kClose)]; });
check(() => { const warn = (event) => (typeof event === "symbol" ? event.description : event + ""); return warn(kClose); });
