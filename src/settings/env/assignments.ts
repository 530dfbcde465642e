import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { checkString } from "../../core/source/arguments.js";
import { limitExceeded } from "../../core/source/size.js";
import { quote } from "../../core/text/quote.js";
import { addAt, type Place, type VariablePlace } from "../place.js";
import type { Settings } from "../settings.js";
import type { NamedKey } from "./variable-reader.js";
import type { ResolvedEnv, Variables } from "./variables.js";

/** What one variable sets. For a secret file, `value` is the path. */
export interface Assignment {
  place: VariablePlace;
  value: string;
}

interface Candidate extends Assignment {
  key: NamedKey;
  isAlias: boolean;
}

/**
 * The variables that set a key, aliases first, so that the prefixed ones win. Nothing is set here,
 * so that no variable's meaning depends on which others there are.
 */
export function assignmentsOf(
  settings: Settings,
  variables: Variables,
  env: ResolvedEnv,
  layer: number,
): { assignments: Assignment[]; nearMisses: VariablePlace[] } {
  const all = candidatesOf(settings, variables, env, layer);
  // With no prefix, nearly all variables are meant for other programs.
  const isOurs = ({ key, value, isAlias, place }: Candidate): boolean =>
    env.prefix !== "" ||
    isAlias ||
    variables.hasUseFor(key, place.isSecretFile ? undefined : value);
  const ours = withoutServiceLinks(all.filter(isOurs), settings, env);
  const nearMisses = all.filter((one) => !isOurs(one) && variables.nearlySpellsKey(one.key.parts));
  const aliased = ours.filter((one) => one.isAlias);
  const prefixed = ours.filter((one) => !one.isAlias);
  // An alias for a key of no use draws its warning even while it is not set.
  const idleAliases = [...variables.aliases]
    .filter(([, parts]) => !variables.hasUseFor({ parts }))
    .filter(([, parts]) => !aliased.some(({ key }) => key.parts === parts))
    .map(([name, parts]) => ({ type: "env", layer, name, parts }) as const);
  return {
    assignments: [aliased, prefixed].flatMap((peers) => withoutClashes(peers, settings, env)),
    nearMisses: [...nearMisses.map(({ place }) => place), ...idleAliases],
  };
}

function candidatesOf(
  { options: { limits }, errors }: Settings,
  variables: Variables,
  env: ResolvedEnv,
  layer: number,
): Candidate[] {
  const candidates: Candidate[] = [];
  for (const name of Object.keys(env.source).sort()) {
    const stem = env.fileSuffix ? variables.without(name, env.fileSuffix) : undefined;
    const isAlias = variables.isAlias(name) || (stem !== undefined && variables.isAlias(stem));
    const value = isAlias || variables.isPrefixed(name) ? env.source[name] : undefined;
    if (value === undefined || (value === "" && env.ignoreEmpty)) continue;
    checkString(`env.source.${name}`, value);
    if (name.length - env.prefix.length > limits.maxKeyLength) {
      const place: Place = { type: "env", layer, name, parts: [] };
      addAt(errors, place, "name", () => limitExceeded("maxKeyLength", limits));
      continue;
    }
    const { key, isSecretFile } = targetOf(name, stem, variables);
    const place = { type: "env", layer, name, parts: key.parts, isSecretFile } as const;
    candidates.push({ place, value, key, isAlias });
  }
  return candidates;
}

/** `X_FILE` holds the path of X's value, unless `x_file` is a setting or the schema has no `x`. */
function targetOf(
  name: string,
  stem: string | undefined,
  variables: Variables,
): { key: NamedKey; isSecretFile: boolean } {
  const own = variables.read(name);
  const secret = stem === undefined ? undefined : variables.read(stem);
  if (!secret || secret.isUnused) return { key: own!, isSecretFile: false };
  const isSetting = own?.isKnown && (variables.hasUseFor(own) || !variables.hasUseFor(secret));
  return isSetting ? { key: own, isSecretFile: false } : { key: secret, isSecretFile: true };
}

/** A setting such as `redisServiceHost` is named for its link on purpose, and keeps it. */
function withoutServiceLinks(
  candidates: Candidate[],
  { warnings }: Settings,
  { prefix, source }: ResolvedEnv,
): Candidate[] {
  const reported = new Set<string>();
  return candidates.filter(({ place, key, isAlias }) => {
    const service = serviceOf(place.name, source);
    if (service === undefined || isAlias) return true;
    const isOtherService = !prefix.startsWith(service);
    if (key.isKnown && isOtherService && place.name !== `${service}_PORT`) return true;
    if (!reported.has(service)) {
      addAt(warnings, place, "name", () => ({
        code: "unused-setting",
        message: `this and the other variables that Kubernetes sets for the Service ${quote(service.toLowerCase().replaceAll("_", "-"))} are skipped`,
        hint: "set enableServiceLinks: false in the pod's spec, or choose another prefix",
      }));
    }
    reported.add(service);
    return false;
  });
}

function withoutClashes(peers: Candidate[], settings: Settings, env: ResolvedEnv): Assignment[] {
  const { limits, separator } = settings.options;
  const byFlatKey = new Map<string, Assignment>();
  const problemOf = ({ key: { parts, rivals }, value }: Candidate): Problem | undefined => {
    if (rivals) {
      return {
        code: "key-conflict",
        message: `the name matches both ${rivals.map((path) => quote(path.join(separator))).join(" and ")}`,
        hint: "rename one, so that they differ in more than case and punctuation",
      };
    }
    if (parts.length - 1 > limits.maxDepth) return limitExceeded("maxDepth", limits);
    const first = byFlatKey.get(parts.join(separator));
    // Many systems set both `http_proxy` and `HTTP_PROXY`, for the sake of different programs.
    const isRepetition = env.prefix === "" && first?.value === value;
    if (!first || isRepetition) return undefined;
    const message = `${quote(parts.join(separator))} is also set by ${quote(first.place.name)}`;
    return { code: "duplicate-key", message, hint: "unset one of the variables" };
  };
  for (const candidate of peers) {
    const problem = problemOf(candidate);
    if (problem) addAt(settings.errors, candidate.place, "name", () => problem);
    else byFlatKey.set(candidate.place.parts.join(separator), candidate);
  }
  return [...byFlatKey.values()];
}

// For each Service, Kubernetes gives every pod variables that are named after it. Those of a Service
// named `app` start with `APP_`, and `APP_PORT` is `tcp://10.0.0.1:80`.

type Environment = ResolvedEnv["source"];

const ADDRESS = /^(?:tcp|udp|sctp):\/\/\[?(\S+?)\]?:\d+$/;
/** What follows the Service's name. */
const LINK =
  /^_(?:SERVICE_HOST|SERVICE_PORT(?:_\w+)?|PORT(?:_\d+_(?:TCP|UDP|SCTP)(?:_PROTO|_PORT|_ADDR)?)?)$/;

/** The name of the Service, such as `APP`, for which Kubernetes has injected a variable, if it has. */
function serviceOf(name: string, source: Environment): string | undefined {
  for (const { index } of name.matchAll(/_(?=SERVICE_|PORT)/g)) {
    const [service, link] = [name.slice(0, index), name.slice(index)];
    const host = LINK.test(link) ? hostOf(service, source) : undefined;
    if (host === undefined) continue;
    // A pod's own variable takes the place of the injected one.
    if (link === "_PORT") return ADDRESS.test(source[name]!) ? service : undefined;
    return link !== "_SERVICE_HOST" || source[name] === host ? service : undefined;
  }
  return undefined;
}

function hostOf(service: string, source: Environment): string | undefined {
  const port = source[`${service}_SERVICE_PORT`];
  if (source[`${service}_SERVICE_HOST`] === undefined) return undefined;
  const names = ["", `_${port}_TCP`, `_${port}_UDP`, `_${port}_SCTP`].map(
    (end) => `${service}_PORT${end}`,
  );
  return names.map((name) => ADDRESS.exec(String(source[name]))?.[1]).find(Boolean);
}
