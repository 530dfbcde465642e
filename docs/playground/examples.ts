import { SCHEMA_COMMENT } from "./schema.js";

export const EXAMPLES: Record<string, string> = {
  "Typed by a schema": `${SCHEMA_COMMENT}
name shop

# Server
port 8080
compress
level info

# Database
hosts db1.internal, db2.internal
pin 0987
`,

  "Plain strings": `<!-- Headers make namespaces, and "key value" lines make entries. -->
name shop

# Server
port 8080
compress

# Database
host localhost

## Replica
host replica.db
`,

  "Fences and underlines": `Mail {#mail}
====
from orders@example.com
footer
\`\`\`
Thank you for your order.
Delivery is free from 30 €.
\`\`\`

Relay
-----
hosts a.example.com, b.example.com
`,

  "A broken file": `[Server]
port = 8080
password "hunter2"

# Database
#host old.example.com
host localhost
host db.example.com

### Replica
host replica.db
`,
};
