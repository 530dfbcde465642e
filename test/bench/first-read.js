// Times a fresh process from before the import to the first settings. Usage: first-read.js SUBJECT STEM
// Nothing else is imported first, so that each library pays for all that it needs.
const [name, stem] = process.argv.slice(2);
const { readFileSync } = process.getBuiltinModule("node:fs");
const read = (ending) => readFileSync(`${stem}.${ending}`, "utf8");

const subjects = {
  "smol-toml": async () => (await import("smol-toml")).parse(read("toml")),
  "toFlatMap of the core": async () => (await import("header-config/core")).toFlatMap(read("md")),
  toFlatMap: async () => (await import("header-config")).toFlatMap(read("md")),
  toObject: async () => (await import("header-config")).toObject(read("md")),
  readConfig: async () => (await import("header-config/node")).readConfig(`${stem}.md`),
  async loadConfig() {
    const { loadConfig } = await import("header-config/node");
    return (await loadConfig({ files: [`${stem}.md`], env: { prefix: "APP_" } })).config;
  },
  "smol-toml with Zod": async () =>
    schema.parse((await import("smol-toml")).parse(read("typed.toml"))),
  async "loadConfig with Zod"() {
    const { loadConfig } = await import("header-config/node");
    const options = { files: [`${stem}.md`], env: { prefix: "APP_" }, schema, coerce: true };
    return (await loadConfig(options)).config;
  },
  async convict() {
    const convict = (await importPeer("convict")).default;
    const schema = { Service0: { setting_0: { default: "", env: "APP_SERVICE0__SETTING_0" } } };
    return convict(schema).loadFile(`${stem}.json`).getProperties();
  },
  async "node-config"() {
    process.env.NODE_CONFIG_DIR = `${stem}.config`;
    return (await importPeer("config")).default;
  },
};

/** An application has loaded Zod and built its schema before it reads anything. */
async function schemaOfUniformSet() {
  const { z } = await import("zod");
  const keys = Array.from({ length: 10 }, (_, n) => [`setting_${n}`, n % 3 ? z.string() : z.int()]);
  const sections = keys.map((_, n) => [`Service${n}`, z.object(Object.fromEntries(keys))]);
  return z.object(Object.fromEntries(sections));
}

// Only for those that need it, since any import warms Node's loader.
const isPeer = name === "convict" || name === "node-config";
const { importPeer } = isPeer ? await import("./peers/import.js") : {};
const schema = name.endsWith("with Zod") ? await schemaOfUniformSet() : undefined;
process.env.APP_SERVICE0__SETTING_0 = "-1";
const start = performance.now();
const result = await subjects[name]();
const time = performance.now() - start;

const leaves = (data) =>
  typeof data !== "object" ? [String(data)] : Object.values(data).flatMap(leaves);
const values = result instanceof Map ? [...result.values()] : leaves(result);
const readsVariables = /^(loadConfig|convict|node-config)/.test(name);
if (values.length !== 100 || values.includes("-1") !== readsVariables) {
  throw new Error(`${name} gave a wrong result`);
}
console.log(JSON.stringify({ time }));
