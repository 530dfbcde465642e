// Usage: npm run bench [-- PART...], where a part is one of those at the end of this file.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { bundleForBrowser } from "./bundle.js";
import { conditionsTime } from "./conditions.js";
import { editTime } from "./editing.js";
import { makeSettings, makeUniformSettings, writers } from "./settings.js";
import { median, medianRatio } from "./statistics.js";
import { subjects } from "./subjects.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const COUNTS = [100, 1e4, 1e5];
const VARIED = [...COUNTS.map((count) => ({ count })), { count: 1e4, rich: true }];
const UNIFORM = COUNTS.map((count) => ({ count, uniform: true }));

// Extra certificates would add to every start of Node, and flatter the command.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: "utf8", env, timeout: 600_000 });
const label = ({ count, rich }) => `${count.toLocaleString("en")}${rich ? " rich" : ""}`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const middle = (rounds, measure) => median(rounds.map((round) => round[measure]));
const folder = mkdtempSync(join(tmpdir(), "header-config-bench-"));

/** Writes a data set in the formats that `names` read, and gives the files' path less its ending. */
function writeSet({ count, rich, uniform }, names) {
  const stem = join(folder, `${count}${rich ? "-rich" : ""}${uniform ? "-uniform" : ""}`);
  const settings = uniform ? makeUniformSettings(count) : makeSettings(count, rich);
  for (const file of new Set(["json", ...names.map((name) => subjects[name].file)])) {
    writeFileSync(`${stem}.${file}`, writers[file](settings, rich));
  }
  return stem;
}

/** The measurements of each `[subject, stem]`, a round at a time. Every other round is reversed. */
function race(runners, script = "measure.js", rounds = ROUNDS) {
  const results = new Map(runners.map((runner) => [runner, []]));
  for (let round = 0; round < rounds; round++) {
    for (const runner of round % 2 ? runners.toReversed() : runners) {
      const start = performance.now();
      const measured = JSON.parse(node(here(script), ...runner));
      results.get(runner).push({ ...measured, process: performance.now() - start });
    }
  }
  return [...results.values()];
}

function table(title, columns, rows) {
  const lines = [columns, columns.map(() => "---"), ...rows];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** A row for each name: its time, and that as a multiple of the first one's. */
function againstFirst(names, results) {
  return names.map((name, i) => [
    name,
    `${middle(results[i], "time").toFixed(1)} ms`,
    times(medianRatio(results[i], results[0])),
  ]);
}

/** First reads, each beside the time from starting Node to its exit. */
function firstReads(title, names, stem) {
  const runners = names.map((name) => [name, stem]);
  const results = race(runners, "first-read.js", 8 * ROUNDS);
  table(
    title,
    ["Call", "Time", "Against smol-toml", "Whole process", "Against smol-toml"],
    againstFirst(names, results).map((row, i) => [
      ...row,
      `${middle(results[i], "process").toFixed(0)} ms`,
      times(medianRatio(results[i], results[0], "process")),
    ]),
  );
}

function compare(pairs, sets = VARIED) {
  const names = [...new Set(pairs.flat())];
  const results = sets.map((set) => {
    const stem = writeSet(set, names);
    const rounds = race(names.map((name) => [name, stem]));
    return Object.fromEntries(names.map((name, i) => [name, rounds[i]]));
  });
  const columns = ["Entries", ...sets.map(label)];
  const ratios = (measure) =>
    pairs.map(([ours, peer]) => [
      `${ours} / ${peer}`,
      ...results.map((result) => times(medianRatio(result[ours], result[peer], measure))),
    ]);
  const figures = (rounds) =>
    `${Number(middle(rounds, "time").toPrecision(3))} ms, ${middle(rounds, "peak").toFixed(0)} MB`;
  table("Our time as a multiple of the peer's", columns, ratios("time"));
  table("The same, for the first call in a process", columns, ratios("first"));
  table(
    "Time a call, and peak memory of the process",
    columns,
    names.map((name) => [name, ...results.map((result) => figures(result[name]))]),
  );
}

function reading() {
  const peers = ["smol-toml", "jsonc-parser", "ini", "js-yaml", "JSON.parse"];
  compare([
    ["toFlatMap", "smol-toml"],
    ["toFlatMap", "smol-toml, flattened"],
    ...peers.map((peer) => ["toObject", peer]),
    ["parse", "momoa"],
    ["parse", "jsonc-parser parseTree"],
    ["toNamespace", "parse"],
  ]);
}

function uniform() {
  compare(
    [
      ["toFlatMap", "smol-toml"],
      ["toFlatMap", "smol-toml, flattened"],
      ["toObject", "smol-toml"],
      ["parse", "momoa"],
    ],
    UNIFORM,
  );
}

function first() {
  const stem = writeSet(UNIFORM[0], ["toFlatMap", "smol-toml"]);
  mkdirSync(`${stem}.config`);
  copyFileSync(`${stem}.json`, `${stem}.config/default.json`);
  const variables = { Service0: { setting_0: "APP_SERVICE0__SETTING_0" } };
  writeFileSync(`${stem}.config/custom-environment-variables.json`, JSON.stringify(variables));

  const names = [
    "smol-toml",
    "toFlatMap of the core",
    "toFlatMap",
    "toObject",
    "readConfig",
    "loadConfig",
    "convict",
    "node-config",
  ];
  firstReads("A fresh process: import, and first read of 100 entries", names, stem);
}

function typed() {
  const stem = writeSet(UNIFORM[0], ["toFlatMap", "smol-toml"]);
  const toml = readFileSync(`${stem}.toml`, "utf8");
  writeFileSync(`${stem}.typed.toml`, toml.replace(/"(\d+)"/g, "$1"));
  const names = ["smol-toml with Zod", "loadConfig with Zod"];
  firstReads("With Zod loaded: import, read and validate 100 entries", names, stem);
}

function writing() {
  compare([
    ["setValue", "parse"],
    ["format", "parse"],
    ["stringify", "smol-toml stringify"],
  ]);
}

function scaling() {
  const calls = [
    ...["toFlatMap", "toObject", "parse", "toNamespace", "setValue"].map((name) => [name, false]),
    ...["toFlatMap", "toObject"].map((name) => [name, true]),
  ];
  const stemsOf = (uniform) => [1e6, 1e5].map((count) => writeSet({ count, uniform }, ["parse"]));
  const stems = [stemsOf(false), stemsOf(true)];
  table(
    "From 100,000 to 1,000,000 entries",
    ["Call", "Time", "Peak memory"],
    calls.map(([name, uniform]) => {
      const [large, small] = race(stems[Number(uniform)].map((stem) => [name, stem]));
      const ratios = ["time", "peak"].map((measure) => times(medianRatio(large, small, measure)));
      return [uniform ? `${name}, uniform` : name, ...ratios];
    }),
  );
}

function startup() {
  const get = [
    here("../../dist/cli.cjs"),
    "get",
    here("../../docs/examples/config.md"),
    "Server:port",
  ];
  const timed = (args, expected) => {
    const start = performance.now();
    if (node(...args) !== expected) throw new Error(`Wrong output from ${args.join(" ")}`);
    return performance.now() - start;
  };
  const ratios = Array.from(
    { length: 20 * ROUNDS },
    () => timed(get, "8080\n") / timed(["-e", "0"], ""),
  );
  console.log(`\nheader-config get / node -e 0: ${times(median(ratios))}`);
}

async function editing() {
  const runs = [
    ["tombi", 1e3],
    ["ours", 1e3],
    ["ours", 1e4],
    ["ours", 1e5],
  ];
  const results = runs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) results[index].push(await editTime(...run, folder));
  }
  table(
    "From an edit to its diagnostics, with a schema",
    ["Server", "Lines", "Time", "Against tombi at 1,000 lines"],
    runs.map(([name, count], i) => [
      name,
      label({ count }),
      `${middle(results[i], "time").toFixed(1)} ms`,
      times(medianRatio(results[i], results[0])),
    ]),
  );
}

async function conditions() {
  const names = ["vscode-json-languageservice", "ours"];
  const results = names.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, name] of names.entries())
      results[index].push(await conditionsTime(name, folder));
  }
  table(
    "From an edit to its diagnostics, with a schema of 40 conditions",
    ["Server", "Time", "Against the first"],
    againstFirst(names, results),
  );
}

async function size() {
  const { length } = gzipSync(await bundleForBrowser("{ toFlatMap }"));
  console.log(`\ntoFlatMap for a browser, minified and gzipped: ${(length / 1000).toFixed(1)} kB`);
}

const parts = {
  first,
  typed,
  reading,
  uniform,
  writing,
  scaling,
  startup,
  editing,
  conditions,
  size,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
try {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${ROUNDS} rounds`);
  for (const name of chosen) {
    if (!parts[name]) throw new Error(`The parts are ${Object.keys(parts).join(", ")}`);
    await parts[name]();
  }
} finally {
  rmSync(folder, { recursive: true });
}
