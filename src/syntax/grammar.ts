// The door to the generated parser.
export {
  Config as scanConfig,
  FreeText as scanFreeText,
  HeaderLine as scanHeaderLine,
  IsKey as isKey,
  IsOneLineValue as isOneLineValue,
} from "../../grammar/parser.js";
