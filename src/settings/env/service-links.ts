// For each Service, Kubernetes gives every pod variables that are named after it. Those of a Service
// named `app` start with `APP_`, and `APP_PORT` is `tcp://10.0.0.1:80`.

type Environment = Record<string, string | undefined>;

const ADDRESS = /^(?:tcp|udp|sctp):\/\/\[?(\S+?)\]?:\d+$/;
/** What follows the Service's name. */
const LINK =
  /^_(?:SERVICE_HOST|SERVICE_PORT(?:_\w+)?|PORT(?:_\d+_(?:TCP|UDP|SCTP)(?:_PROTO|_PORT|_ADDR)?)?)$/;

/** The name of the Service, such as `APP`, for which Kubernetes has injected a variable, if it has. */
export function serviceOf(name: string, source: Environment): string | undefined {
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
