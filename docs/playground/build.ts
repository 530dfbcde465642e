// Builds out/playground.html: one page that needs no server and no network.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { licenceNotices } from "../../tsup.config.js";

const SOURCE = "docs/playground";

/** dotenv imports Node's modules to find files. Its `parse`, which is all that we call, needs none. */
const withoutNode: Plugin = {
  name: "without-node",
  setup(build) {
    build.onResolve({ filter: /^(fs|os|path|url)$/ }, ({ path, importer }) =>
      importer.includes("dotenv") ? { path, namespace: "empty" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

const { outputFiles } = await build({
  entryPoints: [`${SOURCE}/main.ts`],
  bundle: true,
  minify: true,
  write: false,
  plugins: [withoutNode, licenceNotices],
});
// Within a script, these two would change how HTML finds the script's end.
const script = outputFiles[0]!.text.replace(/<(?=!--|\/script)/gi, "\\x3C");

const parts: Record<string, string> = {
  SCRIPT_HASH: createHash("sha256").update(script).digest("base64"),
  "/* STYLE */": readFileSync(`${SOURCE}/style.css`, "utf8"),
  "<script></script>": `<script>${script}</script>`,
};
const page = Object.entries(parts).reduce(
  (html, [placeholder, content]) => html.replace(placeholder, () => content),
  readFileSync(`${SOURCE}/page.html`, "utf8"),
);
mkdirSync("out", { recursive: true });
writeFileSync("out/playground.html", page);
console.log("Open out/playground.html in a browser.");
