export const utf8 = (text: string) => Buffer.from(text, "utf8");
export const utf16le = (text: string) => Buffer.from(text, "utf16le");
export const utf16be = (text: string) => utf16le(text).swap16();
/** Each character as the byte with its number. */
export const bytes = (text: string) => Buffer.from(text, "latin1");
