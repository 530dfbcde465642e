// Times a fresh process from before the import to the first settings. Usage: first-read.js SUBJECT STEM
// Nothing else is imported first, so that each library pays for all that it needs.
const [name, stem] = process.argv.slice(2);
const { readFileSync } = process.getBuiltinModule("node:fs");
const read = (ending) => readFileSync(`${stem}.${ending}`, "utf8");

const subjects = {
  "smol-toml": async () => (await import("smol-toml")).parse(read("toml")),
  toFlatMap: async () => (await import("header-config")).toFlatMap(read("md")),
  toObject: async () => (await import("header-config")).toObject(read("md")),
  readConfig: async () => (await import("header-config/node")).readConfig(`${stem}.md`),
  async loadConfig() {
    const { loadConfig } = await import("header-config/node");
    return (await loadConfig({ files: [`${stem}.md`], env: { prefix: "APP_" } })).config;
  },
  async convict() {
    const convict = (await import("convict")).default;
    const schema = { Service0: { setting_0: { default: "", env: "APP_SERVICE0__SETTING_0" } } };
    return convict(schema).loadFile(`${stem}.json`).getProperties();
  },
  async "node-config"() {
    process.env.NODE_CONFIG_DIR = `${stem}.config`;
    return (await import("config")).default;
  },
};

process.env.APP_SERVICE0__SETTING_0 = "overridden";
const start = performance.now();
const result = await subjects[name]();
const time = performance.now() - start;

const leaves = (data) => (typeof data === "string" ? [data] : Object.values(data).flatMap(leaves));
const values = result instanceof Map ? [...result.values()] : leaves(result);
const readsVariables = ["loadConfig", "convict", "node-config"].includes(name);
if (values.length !== 100 || values.includes("overridden") !== readsVariables) {
  throw new Error(`${name} gave a wrong result`);
}
console.log(JSON.stringify({ time }));
