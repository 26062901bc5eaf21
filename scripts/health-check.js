// The container's health check. It exits with 0 when the node beside it is ready.
import http from 'node:http';
import https from 'node:https';
import { Environment } from '../dist/platform/config/environment.js';
import { NodeSettings } from '../dist/platform/config/node-settings.js';

const { tls, port } = new NodeSettings(new Environment(process.env));
// An operator's own certificate does not name loopback, and nothing secret is sent.
const request = { host: '127.0.0.1', port, path: '/health/ready', rejectUnauthorized: false };
(tls ? https : http).get(request, ({ statusCode }) => process.exit(statusCode === 200 ? 0 : 1));
