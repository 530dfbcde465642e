// Usage: npm run bench [-- PART...], where a part is one of those at the end of this file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { bundleForBrowser } from "./bundle.js";
import { makeSettings, writers } from "./settings.js";
import { median, medianRatio } from "./statistics.js";
import { subjects } from "./subjects.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const SETS = [{ count: 100 }, { count: 1e4 }, { count: 1e5 }, { count: 1e4, rich: true }];

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
const label = ({ count, rich }) => `${count.toLocaleString("en")}${rich ? " rich" : ""}`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const middle = (rounds, measure) => median(rounds.map((round) => round[measure]));
const folder = mkdtempSync(join(tmpdir(), "header-config-bench-"));

/** Writes a data set in the formats that `names` read, and gives the files' path less its ending. */
function writeSet({ count, rich }, names) {
  const stem = join(folder, `${count}${rich ? "-rich" : ""}`);
  const settings = makeSettings(count, rich);
  for (const file of new Set(["json", ...names.map((name) => subjects[name].file)])) {
    writeFileSync(`${stem}.${file}`, writers[file](settings, rich));
  }
  return stem;
}

/** The measurements of each `[subject, stem]`, a round at a time. Every other round is reversed. */
function race(runners) {
  const results = new Map(runners.map((runner) => [runner, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of round % 2 ? runners.toReversed() : runners) {
      results.get(runner).push(JSON.parse(node(here("measure.js"), ...runner)));
    }
  }
  return [...results.values()];
}

function table(title, columns, rows) {
  const lines = [columns, columns.map(() => "---"), ...rows];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

function compare(pairs) {
  const names = [...new Set(pairs.flat())];
  const results = SETS.map((set) => {
    const stem = writeSet(set, names);
    const rounds = race(names.map((name) => [name, stem]));
    return Object.fromEntries(names.map((name, i) => [name, rounds[i]]));
  });
  const columns = ["Entries", ...SETS.map(label)];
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
    ...peers.map((peer) => ["toFlatMap", peer]),
    ["parse", "momoa"],
    ["parse", "jsonc-parser parseTree"],
  ]);
}

function writing() {
  compare([
    ["setValue", "parse"],
    ["format", "parse"],
    ["stringify", "smol-toml stringify"],
  ]);
}

function scaling() {
  const names = ["toFlatMap", "parse", "setValue", "format", "stringify"];
  const stems = [1e6, 1e5].map((count) => writeSet({ count }, names));
  const measures = ["time", "first", "peak", "growth"];
  table(
    "From 100,000 to 1,000,000 entries",
    ["Call", "Time", "Time of first call", "Peak memory", "Memory added by first call"],
    names.map((name) => {
      const [large, small] = race(stems.map((stem) => [name, stem]));
      return [name, ...measures.map((measure) => times(medianRatio(large, small, measure)))];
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

async function size() {
  const { length } = gzipSync(await bundleForBrowser("{ toFlatMap }"));
  console.log(`\ntoFlatMap for a browser, minified and gzipped: ${(length / 1000).toFixed(1)} kB`);
}

const parts = { reading, writing, scaling, startup, size };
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
