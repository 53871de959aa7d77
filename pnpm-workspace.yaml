packages:
  - apps/*
  - packages/*
  - packages/toolkits/*
  - tooling/*

engineStrict: true
# Every binary that we need ships inside a package, so no dependency runs code on install.
ignoreScripts: true
updateNotifier: false

# `npm pack` keeps `workspace:` and `catalog:` as they are, and npm cannot install them. What a published package
# needs at run time therefore has a plain range, and the catalog holds only what tests and the compiler use.
linkWorkspacePackages: true
saveWorkspaceProtocol: false

catalog:
  "@modelcontextprotocol/client": ^2.6.0
  "@modelcontextprotocol/sdk": ^1.32.3
  "@modelcontextprotocol/server": ^2.6.0
  "@modelcontextprotocol/server-everything": 2026.8.31
  "@modelcontextprotocol/server-filesystem": 2026.8.31
  "@modelcontextprotocol/server-memory": 2026.8.31
  "@seriousme/openapi-schema-validator": ^2.11.0
  "@types/express": ^5.0.0
  "@types/ws": ^8.18.0
