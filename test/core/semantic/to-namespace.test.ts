import { expect, test } from "vitest";
import { parse, toNamespace } from "../../../src/core.js";

const TEXT = `Jobs all
# Jobs
## db:migrate
every 60
## empty
## 2024
b 1
__proto__ 2
# Other
# Jobs
## 2024
7 3
`;

test("names are exact and in file order, and empty sections are kept", () => {
  const root = toNamespace(TEXT);
  const { namespaces } = root.namespaces.get("Jobs");
  expect([root.path, root.headers, root.entries.get("Jobs").value]).toEqual([[], [], "all"]);
  expect([...namespaces.keys()]).toEqual(["db:migrate", "empty", "2024"]);
  expect([...namespaces.get("2024").entries.keys()]).toEqual(["b", "__proto__", "7"]);
  expect(namespaces.get("db:migrate").path).toEqual(["Jobs", "db:migrate"]);
});

test("a section that is opened twice has two headers", () => {
  const { headers } = toNamespace(TEXT).namespaces.get("Jobs");
  expect(headers.map(({ position }) => position.start.line)).toEqual([2, 10]);
});

test("a document gives its own nodes", () => {
  const document = parse(TEXT);
  const root = toNamespace(document);
  expect(root.entries.get("Jobs")).toBe(document.children[0]);
  expect(root.namespaces.get("Jobs").headers[0]).toBe(document.children[1]);
});

test("a document that has been through JSON gives the same", () => {
  expect(toNamespace(JSON.parse(JSON.stringify(parse(TEXT))))).toEqual(toNamespace(TEXT));
});

test("changing a namespace's path changes no node", () => {
  const jobs = toNamespace(TEXT).namespaces.get("Jobs");
  jobs.path.push("more");
  expect(jobs.headers[0].path).toEqual(["Jobs"]);
});
