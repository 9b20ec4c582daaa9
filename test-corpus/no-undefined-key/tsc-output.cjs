"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Colour = exports.kSize = void 0;
exports.kSize = Symbol("size");
var Colour;
(function (Colour) {
  Colour["Red"] = "red";
})(Colour || (exports.Colour = Colour = {}));
