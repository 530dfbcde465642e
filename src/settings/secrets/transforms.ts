// What a transform makes of a secret is secret too, as when it fetches one from a vault. Its text is
// mostly unknown, so this finds the places that it can have reached.
import { memoize, unlessThrown } from "../../core/prelude.js";
import { isSecretName } from "../../core/text/secret-names.js";
import {
  childrenOf,
  definitionOf,
  isRefinement,
  nodesAt,
  nodesIn,
  nodesOfMember,
  preprocessOf,
  reach,
  reachInput,
  type LibraryNode,
} from "../../schema/libraries/nodes.js";
import { rootOf } from "../../schema/libraries/standard.js";
import { isSection } from "../../schema/typing/given.js";
import type { Reach, SettingNode, TypedSettings } from "../typed-settings.js";
import { holdsDeclaredSecret } from "./declared.js";
import { isMarked } from "./marks.js";
import { secrecyOf, secretsOf, secretsWithin } from "./secrets.js";

/** The schema's code at a secret value, or at a section that holds one. */
interface Exposure {
  /** Whether it has a transform of its own. */
  hasTransform: boolean;
  /** Whether it has a refinement of its own. */
  hasRefinement: boolean;
  /** Whether a secret further down has a transform, whose result this section then gets. */
  hasTransformBelow: boolean;
}

/** For each value and section that holds a secret. Code that cannot be read may do anything. */
export const exposuresOf = /* @__PURE__ */ memoize((settings: TypedSettings) => {
  const exposures = new Map<SettingNode, Exposure>();
  const { standard } = settings.schema ?? {};
  if (!standard) return exposures;
  const root = rootOf(standard);
  const found = secretsOf(settings);
  const secrets = found.settings;

  const visit = (
    node: SettingNode,
    owners: LibraryNode[],
    isInMarked = false,
  ): Exposure | undefined => {
    const { setting, members, expected } = node;
    const own = isSection(setting) ? reach(owners) : owners.flatMap(nodesIn);
    // With no JSON Schema, only the nodes have the marks.
    const hasMark = isInMarked || own.some(isMarked);
    if (!isSection(setting) && !secrets.has(setting) && !hasMark) return undefined;
    const ofMembers = Array.from(isSection(setting) ? members!.values() : [], (member) =>
      visit(member, nodesOfMember(owners, member.keyInValue), hasMark),
    ).filter((exposure) => exposure !== undefined);
    // A transform can fetch a secret that no layer names, as from a default.
    const fetchesAbsent = [...expected.names].some((name) => {
      const within = members?.has(name) ? [] : nodesOfMember(owners, name).flatMap(nodesIn);
      const member = expected.member(name);
      const isSecret = (): boolean =>
        !!secrecyOf(name, member, secrets.get(setting)) ||
        holdsDeclaredSecret(member) ||
        within.some((one) => [...childrenOf(one).named.keys()].some(isSecretName));
      return within.some(isTransform) && isSecret();
    });
    const holdsSecret =
      ofMembers.length > 0 || fetchesAbsent || secretsWithin(node, found).length > 0;
    if (isSection(setting) && !holdsSecret) return undefined;

    exposures.set(node, {
      hasTransform: !root || own.some(isTransform),
      hasRefinement: own.some(isRefinement),
      hasTransformBelow:
        fetchesAbsent || ofMembers.some((one) => one.hasTransform || one.hasTransformBelow),
    });
    return exposures.get(node);
  };
  visit(settings.tree, root ? [root] : []);
  return exposures;
});

/** Whether code that has seen the result of a secret's transform can report an issue there. */
export function isExposed(settings: TypedSettings, { node, rest }: Reach): boolean {
  const { hasTransform, hasRefinement, hasTransformBelow } = exposuresOf(settings).get(node) ?? {};
  // An absent key may be the secret itself, fetched by way of its default.
  if (hasTransform || (hasTransformBelow && (hasRefinement || rest.length > 0))) return true;
  return !!node.parent && isExposed(settings, { node: node.parent, rest: [] });
}

/** The fixed messages of the checks that a value meets before any transform. */
export function fixedMessagesAt(settings: TypedSettings, { node, rest }: Reach): unknown[] {
  const root = rootOf(settings.schema!.standard!);
  const owners = rest.reduce(
    (above, name) => nodesOfMember(above, name, reachInput),
    root ? nodesAt(root, node, reachInput) : [],
  );
  const holdsTransform = (one: LibraryNode): boolean => nodesIn(one).some(isTransform);
  const untilTransform = (one: LibraryNode): LibraryNode[] => {
    const { same } = childrenOf(one);
    if (!holdsTransform(one)) return same;
    const wrapsInput = isTransform(one) && !preprocessOf(one);
    return same.slice(0, wrapsInput ? 1 : same.findIndex(holdsTransform) + 1);
  };
  return reach(owners, untilTransform)
    .map(definitionOf)
    .flatMap((definition) => [definition, ...(definition.checks ?? [])])
    .map(({ message, error }) =>
      // Zod 4 keeps a fixed message as a function without parameters.
      typeof error === "function" && error.length === 0
        ? unlessThrown(error as () => unknown)
        : message,
    );
}

/** Whether a node makes a new value. Trimming, or a change of case, leaves one recognisable. */
function isTransform(node: LibraryNode): boolean {
  const { transform, tx, effect, operation, type, morphs } = definitionOf(node);
  // Zod 4's `trim()` and a user's `overwrite(fetch)` are the same check. Only the source of its
  // function tells them apart, and a source that is not recognised counts as a transform.
  if (typeof tx === "function")
    return !/^[^.]*\.(?:trim|to(?:Lower|Upper)Case)\(\)$/.test(String(tx));
  return !!(transform ?? effect?.transform ?? operation ?? morphs) || type === "raw_transform";
}
