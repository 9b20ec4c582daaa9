import { Fragment } from "vue";

export const right = (name) => <Fragment key={Symbol(name)} />;
