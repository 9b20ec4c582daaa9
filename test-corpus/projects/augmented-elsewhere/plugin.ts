import { kTrace as traced } from "./keys";
declare module "web" { interface Options { [traced]?: boolean } }
declare module "./local" {
  enum Level { High = "high" }
  namespace Names { const b: "b"; }
}
declare global { interface Theme { accent?: string } }
