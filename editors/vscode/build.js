// Bundles the extension, and copies in the files that it shares with the rest of the repository.

import { copyFile } from "node:fs/promises";
import { build } from "esbuild";

await build({
  entryPoints: ["src/extension.js"],
  outfile: "dist/extension.cjs",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
await copyFile("../../config.schema.json", "dist/config.schema.json");
await copyFile("../../LICENSE", "LICENSE");
