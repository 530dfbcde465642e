// Node itself must load this file: in a function that a module of Vitest's compiles, `import()` fails.

/** Turns the source of a CommonJS bundle into a function, each call of which runs it afresh. */
exports.compile = (source, path) => {
  const body = `${source.replace(/^#!.*/, "")}\n//# sourceURL=${path}`;
  return new Function("module", "require", "__filename", body);
};
