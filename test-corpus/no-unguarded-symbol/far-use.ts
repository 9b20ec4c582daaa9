import { Topic } from "./far-marker";
import { WILDCARD, type Part } from "./far-types";

export const route = (parts: Part[]) => parts.join("/"); // expect
export const label = (topic: Topic) => "on " + (topic.name() as string); // expect
export const pick = (all: boolean) => [all ? WILDCARD : "one"].join(); // expect
