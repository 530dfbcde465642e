export { FixContext as Site, type PlannedFix as Mend } from "./context.js";
