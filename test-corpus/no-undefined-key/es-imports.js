import * as barrel from "./es-barrel.js";
import { Events, Phase, keys } from "./es-barrel.js";
import defaults from "./es-keys.js";
import * as open from "./es-open-barrel.js";
import table from "./closed-table.cjs";

export function prepare(client) {
  client[barrel.kPools] = []; // expect
  client[keys.kQueue] = []; // expect
  client[Events.closed] = null; // expect
  client[Phase.Middle] = null; // expect
  client[defaults.kRetries] = 0; // expect
  client[table.kOpened] = true; // expect

  client[barrel.kPool] = client[keys.kPool];
  client[Events.close] = client[Phase.End];
  client[defaults.kRetry] = client[table.kOpen];
  client[open.kAnything] = client[Symbol.metadata];
}
