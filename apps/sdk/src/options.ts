import type { Environment, ServerConfig } from '@toolyard/runtime/contract';
import type { Decision } from '@toolyard/toolkit';

/** Where a program stands, and what it brings along. */
export interface ToolyardOptions {
  /** The default is `$TOOLYARD_HOME`, else `~/.toolyard`. */
  home?: string | undefined;
  /** The folder whose project is used. The default is the working folder. */
  cwd?: string | undefined;
  /** What placeholders resolve against. The default is `process.env`. */
  env?: Environment | undefined;
  /** How the program appears in the record of calls. The default is `sdk`. */
  name?: string | undefined;
  /** Replaces the default for write tools, which is `ask`. Explicit rules still apply. */
  write?: Decision | undefined;
  /** Servers for this instance only, as in `mcp.json`. */
  servers?: Record<string, ServerConfig> | undefined;
  /** For a program that runs once and often: it shares the copies of `share: "client"` servers with the CLI. */
  transient?: boolean | undefined;
}

/** Which daemon to connect to. The default is the home's, over its local socket. */
export interface ConnectOptions extends ToolyardOptions {
  /** A daemon's HTTP address. Placeholders then resolve against its environment, and `cwd` is a folder there. */
  url?: string | undefined;
  token?: string | undefined;
}
