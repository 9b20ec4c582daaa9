"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.ActionType = void 0;
var ActionType;
(function (ActionType) {
    ActionType["Added"] = "todo/added";
    ActionType["Removed"] = "todo/removed";
})(ActionType || (exports.ActionType = ActionType = {}));
