// Runs a job in Windows' Node, and replaces the job's file with the result. Usage: wine-launcher.js FILE
// A program that Wine starts has Unix streams, which Node cannot use. Its child has Windows pipes.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const file = process.argv[2];
const { args, ...options } = JSON.parse(readFileSync(file, "utf8"));
const { status, stdout, stderr } = spawnSync(process.execPath, args, {
  ...options,
  encoding: "utf8",
});
writeFileSync(file, JSON.stringify({ status, stdout, stderr }));
