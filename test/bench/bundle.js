import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Some of the built package's exports, as a minified browser script that defines `library`. */
export async function bundleForBrowser(exported) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export ${exported} from "header-config";`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "library",
    write: false,
  });
  return outputFiles[0].text;
}
