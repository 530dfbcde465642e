const PIECE = 8192;

/**
 * A map for titles and anchors, whose length no limit bounds. V8 hashes a string of over 16,383
 * characters by its length alone, so a long name is stored as the numbers of its pieces.
 */
export class NameMap<Value> {
  private readonly values = new Map<string, Value>();
  private pieces: Map<string, number> | undefined;

  /** The value that `name` has already, or else `value`, which it has from now on. */
  claim(name: string, value: Value): Value {
    const short = this.shorten(name);
    const earlier = this.values.get(short);
    if (earlier === undefined) this.values.set(short, value);
    return earlier ?? value;
  }

  private shorten(name: string): string {
    if (name.length <= PIECE) return name;
    const pieces = (this.pieces ??= new Map<string, number>());
    let short = "";
    for (let start = 0; start < name.length; start += PIECE) {
      const piece = name.slice(start, start + PIECE);
      if (!pieces.has(piece)) pieces.set(piece, pieces.size);
      // No name holds a line end, so this cannot be mistaken for a short one.
      short += `\n${pieces.get(piece)}`;
    }
    return short;
  }
}
