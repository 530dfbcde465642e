// For each Service, Kubernetes gives every pod variables that are named after it. Those of a Service
// named `app` start with `APP_`, and `APP_PORT` is `tcp://10.0.0.1:80`.

const HOST = "_SERVICE_HOST";
const ADDRESS = /^(?:tcp|udp|sctp):\/\/\S+:\d+$/;
/** What follows the Service's name. */
const LINK =
  /^_(?:SERVICE_HOST|SERVICE_PORT(?:_\w+)?|PORT(?:_\d+_(?:TCP|UDP|SCTP)(?:_PROTO|_PORT|_ADDR)?)?)$/;

/** The variables that Kubernetes has injected, each with its Service's name, such as `APP`. */
export function serviceLinksIn(source: Record<string, string | undefined>): Map<string, string> {
  const links = new Map<string, string>();
  const names = Object.keys(source);
  const isAddress = (name: string): boolean => ADDRESS.test(String(source[name]));
  for (const host of names.filter((name) => name.endsWith(HOST))) {
    const service = host.slice(0, -HOST.length);
    const family = names.filter(
      (name) => name.startsWith(service) && LINK.test(name.slice(service.length)),
    );
    if (!family.some(isAddress)) continue;
    // A pod's own `APP_PORT=3000` takes the place of the injected one.
    const injected = family.filter((name) => name !== `${service}_PORT` || isAddress(name));
    for (const name of injected) links.set(name, service);
  }
  return links;
}
