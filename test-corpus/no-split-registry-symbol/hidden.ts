const kClose = Symbol.for("door.close");
export class Door { [kClose]() {} }
