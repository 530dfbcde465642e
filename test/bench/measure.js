// Times one subject on one data set, in a process of its own. Usage: measure.js SUBJECT STEM
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { median } from "./statistics.js";
import { leaves, subjects } from "./subjects.js";

const [name, stem] = process.argv.slice(2);
const subject = subjects[name];
const call = await subject.load();
const text = readFileSync(`${stem}.${subject.file}`, "utf8");
const input = subject.prepare ? subject.prepare(text) : text;

/** A process inherits its parent's `maxRSS`, so Linux's own high-water mark is preferred. */
function peakMegabytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS / 1024;
  return /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] / 1024;
}

/** Milliseconds a call, over at least `duration` ms, garbage collection included. */
function sample(duration) {
  const start = performance.now();
  let calls = 0;
  do {
    const result = call(input);
    // A string built by concatenation is not finished until something reads it.
    if (typeof result === "string") assert(result.includes("\n"));
    calls++;
  } while (performance.now() - start < duration);
  return (performance.now() - start) / calls;
}

const first = sample(0);
sample(300);
const time = median([sample(200), sample(200), sample(200)]);
const peak = peakMegabytes();

const expected = leaves(JSON.parse(readFileSync(`${stem}.json`, "utf8")));
assert.deepEqual(await subject.values(call(input)), expected, `${name} gave an incomplete result`);
console.log(JSON.stringify({ time, first, peak }));
