packages:
  - apps/*
  - packages/*
  - packages/toolkits/*
  - tooling/*

engineStrict: true
# Every binary that we need ships inside a package, so no dependency runs code on install.
ignoreScripts: true
updateNotifier: false

catalog:
  "@modelcontextprotocol/client": ^2.6.0
  "@modelcontextprotocol/sdk": ^1.32.3
  "@modelcontextprotocol/server": ^2.6.0
  "@modelcontextprotocol/server-everything": 2026.8.31
  "@modelcontextprotocol/server-filesystem": 2026.8.31
  "@modelcontextprotocol/server-memory": 2026.8.31
  "@napi-rs/keyring": ^2.1.3
  "@types/express": ^5.0.0
  "@types/ws": ^8.18.0
  ajv: ^8.20.0
  eventsource-parser: ^3.1.1
  express: ^5.3.0
  jsonc-parser: ^3.3.1
  kysely: ^0.28.21
  libsql: ^0.5.29
  oauth4webapi: ^3.8.9
  undici: ^7.30.0
  ws: ^8.23.4
