"use strict";

check(() => {
  function List() {}
  List.prototype["@@iterator"] = function* () {}; // expect
  return [...new List()];
});
