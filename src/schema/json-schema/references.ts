import { unlessThrown } from "../../core/prelude.js";
import { entriesIn, isObject, type JsonSchema } from "./json-schema.js";

/** Gives the file that `address` names, as seen from the file whose content is `from`. */
export type LoadReference = (address: string, from: JsonSchema) => JsonSchema | undefined;

/** Where a schema object stands. */
interface SchemaLocation {
  /** The root of its file. */
  file: JsonSchema;
  /** The nearest schema around it that has an `$id`, and that id in full. */
  resource: JsonSchema;
  base: string;
}

/** These hold data, in which a `$id` means nothing. */
const DATA = ["const", "enum", "default", "examples"];
/** These hold schemas under names, which may be those of keywords. */
const NAMED = /^(?:properties|patternProperties|\$defs|definitions|dependen(?:cies|tSchemas))$/;
/** What ids are resolved against in a file that has none of its own. */
const NO_ID = "schema:/";

/** Finds what each `$ref` points at. */
export class References {
  private readonly locations = new Map<JsonSchema, SchemaLocation>();
  /** For each file, its schemas by `$id`, and by `id#anchor`. */
  private readonly ids = new Map<JsonSchema, Map<string, JsonSchema>>();

  constructor(
    root: JsonSchema,
    private readonly loadReference?: LoadReference,
  ) {
    this.indexFile(root);
  }

  /** The target of a reference in `schema`, or `undefined` if there is none. */
  resolve(reference: string, schema: JsonSchema): unknown {
    const location = this.locations.get(schema)!;
    const [address = "", fragment = ""] = reference.split("#");
    const resource = address === "" ? location.resource : this.resourceAt(address, location);
    if (!resource) return undefined;
    // Many schemas give a part an `$id`, and still point from the root of their file.
    const { file } = this.locations.get(resource)!;
    return this.within(resource, unescaped(fragment)) ?? this.within(file, unescaped(fragment));
  }

  private resourceAt(address: string, { file, base }: SchemaLocation): JsonSchema | undefined {
    const id = absolute(address, base);
    const embedded = this.ids.get(file)!.get(id);
    if (embedded) return embedded;
    // With the `$id` https://x/a.json, both b.json and https://x/b.json are the file beside it.
    const folder = this.locations.get(file)!.base.replace(/[^/]*$/, "");
    const isBeside = folder !== "" && address.startsWith(folder);
    const opened = this.loadReference?.(isBeside ? address.slice(folder.length) : address, file);
    if (opened) this.indexFile(opened);
    return opened;
  }

  private within(resource: JsonSchema, fragment: string): unknown {
    const location = this.locations.get(resource)!;
    if (!/^$|^\//.test(fragment))
      return this.ids.get(location.file)!.get(`${location.base}#${fragment}`);
    let target: unknown = resource;
    for (const step of fragment.split("/").slice(1)) {
      const name = step.replaceAll("~1", "/").replaceAll("~0", "~");
      const isThere = typeof target === "object" && target !== null && Object.hasOwn(target, name);
      target = isThere ? (target as JsonSchema)[name] : undefined;
    }
    // Zod before 4.5 does not escape the slash of an id.
    target ??= entriesIn(resource.$defs).find(([id]) => fragment === `/$defs/${id}`)?.[1];
    this.index(target, location);
    return target;
  }

  private indexFile(file: JsonSchema): void {
    if (this.ids.has(file)) return;
    this.ids.set(file, new Map());
    this.index(file, { file, resource: file, base: NO_ID });
  }

  private index(schema: unknown, outer: SchemaLocation): void {
    if (Array.isArray(schema)) for (const item of schema) this.index(item, outer);
    if (!isObject(schema) || this.locations.has(schema)) return;
    // Draft 4 writes `id`, and before 2019 an anchor was an id's fragment.
    const id = schema.$id ?? schema.id;
    const [address, oldAnchor] = typeof id === "string" ? id.split("#") : [];
    const location = address
      ? { file: outer.file, resource: schema, base: absolute(address, outer.base) }
      : outer;
    this.locations.set(schema, location);

    const ids = this.ids.get(location.file)!;
    if (address && !ids.has(location.base)) ids.set(location.base, schema);
    for (const anchor of [oldAnchor, schema.$anchor, schema.$dynamicAnchor]) {
      if (typeof anchor === "string") ids.set(`${location.base}#${anchor}`, schema);
    }
    for (const [keyword, value] of Object.entries(schema)) {
      if (DATA.includes(keyword)) continue;
      this.index(
        NAMED.test(keyword) ? entriesIn(value).map(([, inner]) => inner) : value,
        location,
      );
    }
  }
}

function absolute(address: string, base: string): string {
  return unlessThrown(() => new URL(address, base).href) ?? address;
}

/** Some libraries do not escape the `%` in a name. */
export function unescaped(text: string): string {
  return unlessThrown(() => decodeURIComponent(text)) ?? text;
}
