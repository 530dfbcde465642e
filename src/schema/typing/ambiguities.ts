/** How a value is read, what to do about it, and how a fence says that it is meant. */
export const AMBIGUITIES = {
  brackets: [
    "is not valid JSON, so its brackets are read as part of its items",
    'write a, b without brackets, or ["a", "b"] as JSON',
    'to keep the brackets, put the items in a fence marked "list", one on each line',
  ],
  quotes: [
    "is split at its commas, and its quotes are read as part of its items",
    'write a, b without quotes, or ["a", "b"] as JSON',
  ],
  bullets: [
    "has an item on each line, and the bullets are read as part of them",
    'remove the bullets; to keep them, mark the fence "list"',
  ],
  jsonInPlainFence: [
    "has an item on each line, so its JSON is not read as JSON",
    'mark the fence "json"; to keep each line as an item, mark it "list"',
  ],
  brokenJson: [
    "is not a valid JSON array, so it has an item on each line",
    'correct the JSON; to keep each line as an item, mark the fence "list"',
  ],
  unfitJson: [
    "is read as a string, because its JSON does not fit the list or object that the schema also allows",
    "correct the JSON",
    "if the string is meant, put it in a plain fence",
  ],
  keysAsItems: [
    "is a list whose items are the values below it, and a line of one word has an empty value",
    'in place of the header, write a key, and put the items in a fence marked "list", one on each line',
  ],
  lineBreak: [
    "is split at its commas, so a line break is read as part of an item",
    "separate the items with commas, or write a JSON array",
  ],
  leadingZero: [
    "is read as a decimal number, although it starts with a zero",
    "write it in decimal without the zero; for octal, make it a string in the schema",
  ],
  nullText: [
    'is read as the text "null", because the schema does not allow null here',
    "for no value, leave it out",
    "if the text is meant, put it in a fence",
  ],
  placeholder: [
    "is read as it is written: ${...} is not expanded",
    "to use a variable, leave this line out and name the variable in the loader's env.aliases",
    "if the text is meant, put it in a fence",
  ],
  coercedTrue: [
    "is read as true, because z.coerce.boolean() makes any text true",
    "in the schema, use z.boolean() with coerce: true, or z.stringbool()",
  ],
  coercedFlag: [
    "is read as false, because z.coerce.boolean() makes an empty text false",
    "write true after the key, or use z.boolean() with coerce: true",
  ],
  coercedZero: [
    "is read as 0, because z.coerce makes an empty text 0",
    "write a number, or leave it out",
  ],
  preprocess: [
    "is converted before its z.preprocess gets it, and that function may have been written for the text",
    "remove the function if coerce does its job, or use z.string().transform(...) to be given the text",
  ],
  emptyVariable: [
    "loses all the items that the files gave it, because this variable is empty",
    "to empty the list, write []; to ignore empty variables, set ignoreEmpty",
  ],
  mergedItems: [
    "is merged with the list of an earlier file, item by item",
    'set lists: "replace" to replace that list, or lists: "merge" if merging is meant',
  ],
  numberAmongNames: [
    "is added as a new item, because the other items have names and not numbers",
    "to change an item, use its name; to add one, give it a name",
  ],
} as const;

/** Why a value may not be what its author meant. */
export type Ambiguity = keyof typeof AMBIGUITIES;
