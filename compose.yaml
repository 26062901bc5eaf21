name: waybill

services:
  waybill:
    build: .
    restart: unless-stopped
    depends_on:
      database: { condition: service_healthy }
    environment:
      WAYBILL_DATABASE_URL: mysql://waybill:${DATABASE_PASSWORD:?set it, for example to the output of openssl rand -hex 24}@database/waybill
      # Taken from the shell, when it sets them.
      WAYBILL_ID:
      WAYBILL_PUBLIC_URL:
      WAYBILL_OUTBOUND_ALLOW:
    ports:
      - '${LISTEN_ADDRESS:-127.0.0.1}:8443:8443'
    volumes:
      - data:/data
    # Longer than WAYBILL_SHUTDOWN_SECONDS.
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

  database:
    image: mariadb:10.11
    restart: unless-stopped
    environment:
      MARIADB_DATABASE: waybill
      MARIADB_USER: waybill
      MARIADB_PASSWORD: ${DATABASE_PASSWORD:?}
      MARIADB_RANDOM_ROOT_PASSWORD: 'yes'
    volumes:
      - database:/var/lib/mysql
    healthcheck:
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]
      interval: 5s
      start_period: 60s

volumes:
  data:
  database:
