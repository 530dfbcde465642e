// The workspace that the extension is tried in.
import { z } from "zod";

const schema = z.object({
  Server: z.object({
    port: z.int().default(8080).describe("The port to listen on."),
    level: z.enum(["debug", "info", "warn"]),
    poolSize: z.int(),
    host: z.string().default("localhost"),
    compress: z.boolean(),
    compressAbove: z.int(),
    methods: z.array(z.enum(["GET", "PUT", "PUTS"])),
    "log.file": z.string(),
    banner: z.string(),
    TLS: z.object({ enabled: z.boolean(), certificate: z.string() }),
  }),
  Database: z.object({ host: z.string(), password: z.string() }),
});
export const MARK = "<!-- header-config schema=./config.schema.json -->";

/** Each line is a start of something that is offered, or has something that editors close. */
export const TYPED = `${MARK}

<!-- The shop's settings (see "docs"). -->
# Server
host local
port 80
<!-- why -->
level info
compress
methods GET, PUT
log.file /var/log/{shop}/[a](b)*_'é'_*<1>.log
banner
\`\`\`json
{
  "text": ["Welcome", "back"]
}
\`\`\`

## TLS
enabled true
certificate
~~~
  indented
flush
~~~

<!--
  Two lines
  of prose.
-->
Database
========
host db
password p"a(s[s{\`
`;

/** A text, and what Ctrl+/ makes of it when all of it is selected. */
export const TOGGLES = [
  [
    "port 80\n<!-- why -->\nhost a\n",
    "<!-- port 80 -->\n<!-- <!-- why --\\> -->\n<!-- host a -->\n",
  ],
  ["<!-- the port -->\nport 80", "<!-- <!-- the port --\\> -->\n<!-- port 80 -->"],
  ["A\r\n=\r\n\r\n  k a --> b\r\n", "<!-- A -->\r\n<!-- = -->\r\n\r\n<!--   k a --\\> b -->\r\n"],
  ["k\n~~~\n x \n\n~~~\n", "<!-- k -->\n<!-- ~~~ -->\n<!--  x  -->\n<!--  -->\n<!-- ~~~ -->\n"],
  ["<!--port 80-->\n<!--\nhost a\n-->", "port 80\n\nhost a\n"],
];

/** Files that are in Git, with their text and the language that they must get. */
export const LANGUAGES = [
  ["marked.conf", "<!-- header-config -->\nk v\n", "header-config"],
  ["marked.txt", `${MARK}\n`, "header-config"],
  ["marked.md", "<!-- header-config -->\nk v\n", "header-config"],
  ["notes.md", "# Notes\n\nk\nk\n", "Markdown"],
  ["docs/config.md", "# Options\n\n* one\n* two\n", "Markdown"],
  ["doc/config.md", "<!-- header-config -->\nk v\n", "header-config"],
  ["docs/deep/config.md", "k v\n", "header-config"],
  ["manual/config.md", "* one\n* two\n", "Markdown"],
];

export const FILES = {
  "shop/config.schema.json": JSON.stringify({
    ...z.toJSONSchema(schema, { io: "input" }),
    "x-env-prefix": "APP_",
  }),
  "shop/config.md":
    '<!-- header-config schema=./config.schema.json -->\n\n# Server\n\nlevel info\npool_size 10\nport eighty\n\n# Database\n\nhost localhost\npassword "hunter2"\n',
  "shop/typed.config.md": "",
  "shop/typed.md": "",
  "shop/completed.config.md": "",
  "shop/fixed.config.md": `${MARK}\n# Server\n`,
  "shop/flag.config.md": `${MARK}\n# Server\n`,
  "shop/pasted.config.md": `${MARK}\n# Database\nhost=db\npassword="a b"\nwhy not\n`,
  "shop/cursor.config.md": "k\n~~~\nx\n~~~\nj 1\n",
  ...Object.fromEntries(TOGGLES.map(([text], index) => [`shop/${index}.config.md`, text])),
  ...Object.fromEntries(LANGUAGES.map(([name, text]) => [`shop/${name}`, text])),
  "shop/.vscode/settings.json": '{ "files.associations": { "**/manual/config.md": "markdown" } }',
  "data/User/settings.json": JSON.stringify({
    "telemetry.telemetryLevel": "off",
    "update.mode": "none",
    "extensions.autoCheckUpdates": false,
    "extensions.autoUpdate": false,
    "workbench.enableExperiments": false,
    "workbench.settings.enableNaturalLanguageSearch": false,
    "json.schemaDownload.enable": false,
    "npm.fetchOnlinePackageInfo": false,
    "chat.disableAIFeatures": true,
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "security.workspace.trust.startupPrompt": "never",
    "security.workspace.trust.banner": "never",
    "files.autoSave": "off",
    "editor.minimap.enabled": false,
    "editor.hover.above": false,
  }),
};
