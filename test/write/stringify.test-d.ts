import { expectTypeOf, test } from "vitest";
import { stringify } from "../../src/index.js";

interface Settings {
  port: number;
  tls?: { ciphers: string[] };
}

test("stringify takes a value typed by an interface, a record of unknowns or a map", () => {
  expectTypeOf(stringify).toBeCallableWith({ port: 80 } as Settings);
  expectTypeOf(stringify).toBeCallableWith({} as Record<string, unknown>);
  expectTypeOf(stringify).toBeCallableWith(new Map<string, string>());
});

test("stringify takes no scalar", () => {
  expectTypeOf<string>().not.toExtend<Parameters<typeof stringify>[0]>();
});
