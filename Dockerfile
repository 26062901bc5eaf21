ARG NODE_VERSION=22

# The full image has the compiler that better-sqlite3 needs where its prebuilt binary cannot be downloaded.
FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# Apart from the sources, so that a change to those does not install everything again.
RUN npm ci --ignore-scripts && npm rebuild better-sqlite3
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts && chmod +x dist/cli/main.js

FROM node:${NODE_VERSION}-bookworm-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/generated generated
COPY --from=build /app/dist dist
COPY sdks sdks
COPY examples examples
COPY scripts/health-check.js scripts/
RUN ln -s /app/dist/cli/main.js /usr/local/bin/waybill && install -d -o node -g node -m 700 /data

ENV NODE_ENV=production WAYBILL_DATA_DIR=/data WAYBILL_HOST=0.0.0.0
USER node
VOLUME /data
EXPOSE 8443
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s CMD ["node", "/app/scripts/health-check.js"]
ENTRYPOINT ["waybill"]
CMD ["serve"]
