export { listen, privateCa, proxyTo } from './remote/network.js';
export { remoteServer } from './remote/server.js';
