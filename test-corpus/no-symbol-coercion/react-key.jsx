import { Fragment } from "react";

export const wrong = (name) => <Fragment key={Symbol(name)} />; // expect
export const right = (name) => <Fragment key={name} marker={Symbol(name)} />;
