// What is timed. `load` imports the library and returns the call; `values` lists the settings in
// its result, so that the result can be checked to be complete.
import { importPeer } from "./peers/import.js";

const ours = () => import("../../dist/index.js");

export const leaves = (data) =>
  typeof data === "string" ? [data] : Object.values(data).flatMap(leaves);
const jsoncValues = (node) =>
  node.type === "string" ? [node.value] : node.children.flatMap((p) => jsoncValues(p.children[1]));
const momoaValues = (node) =>
  node.type === "String" ? [node.value] : node.members.flatMap((m) => momoaValues(m.value));
const namespaceValues = ({ entries, namespaces }) => [
  ...Array.from(entries.values(), ({ value }) => value),
  ...[...namespaces.values()].flatMap(namespaceValues),
];

function flatten(section, prefix, map) {
  for (const name in section) {
    const member = section[name];
    if (typeof member === "string") map.set(prefix + name, member);
    else flatten(member, `${prefix}${name}:`, map);
  }
  return map;
}

const readBack = async (text) => [...(await ours()).toFlatMap(text).values()];

export const subjects = {
  toFlatMap: {
    file: "md",
    load: async () => (await ours()).toFlatMap,
    values: (map) => [...map.values()],
  },
  toObject: { file: "md", load: async () => (await ours()).toObject, values: leaves },
  parse: {
    file: "md",
    load: async () => (await ours()).parse,
    values: (document) => document.children.flatMap((n) => (n.type === "entry" ? [n.value] : [])),
  },
  toNamespace: {
    file: "md",
    load: async () => (await ours()).toNamespace,
    values: namespaceValues,
  },
  setValue: {
    file: "md",
    load: async () => {
      const { setValue } = await ours();
      return (text) => setValue(text, "Service0:Group0:added", "a new value");
    },
    values: async (text) => {
      const map = (await ours()).toFlatMap(text);
      return map.delete("Service0:Group0:added") ? [...map.values()] : [];
    },
  },
  format: { file: "md", load: async () => (await ours()).format, values: readBack },
  stringify: {
    file: "json",
    prepare: JSON.parse,
    load: async () => (await ours()).stringify,
    values: readBack,
  },
  "smol-toml stringify": {
    file: "json",
    prepare: JSON.parse,
    load: async () => (await import("smol-toml")).stringify,
    values: async (text) => leaves((await import("smol-toml")).parse(text)),
  },
  "smol-toml": {
    file: "toml",
    load: async () => (await import("smol-toml")).parse,
    values: leaves,
  },
  "smol-toml, flattened": {
    file: "toml",
    load: async () => {
      const { parse } = await import("smol-toml");
      return (text) => flatten(parse(text), "", new Map());
    },
    values: (map) => [...map.values()],
  },
  ini: { file: "ini", load: async () => (await import("ini")).default.parse, values: leaves },
  "js-yaml": { file: "yaml", load: async () => (await importPeer("js-yaml")).load, values: leaves },
  "jsonc-parser": {
    file: "jsonc",
    load: async () => (await import("jsonc-parser")).parse,
    values: leaves,
  },
  "JSON.parse": { file: "json", load: async () => JSON.parse, values: leaves },
  "jsonc-parser parseTree": {
    file: "jsonc",
    load: async () => (await import("jsonc-parser")).parseTree,
    values: jsoncValues,
  },
  momoa: {
    file: "jsonc",
    load: async () => {
      const { parse } = await importPeer("@humanwhocodes/momoa");
      return (text) => parse(text, { mode: "jsonc" });
    },
    values: (document) => momoaValues(document.body),
  },
};
