export * from "lib";
export * from "old";
