BIN := node_modules/.bin
WAYBILL := node dist/cli/main.js
INSTALLED := node_modules/.package-lock.json

export REDOCLY_TELEMETRY := off
export REDOCLY_SUPPRESS_UPDATE_NOTICE := true
export SCARF_ANALYTICS := false

.PHONY: help start test test-long build generate lint format demo sdks conformance tck dcp-tck edc nginx readme clocks deploy-check console release-check kubo databases faults bench

help: ## List these targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /\t/' | expand -t 16

start: build ## Install, build and serve, and print requests to paste
	@exec $(WAYBILL) serve --examples

test: build ## Run the tests, on SQLite unless TEST_DATABASE_URL is set
	$(BIN)/vitest run --project suite

test-long: build ## Run the tests that take longest: commands, limits, overload, large objects, faulty links, disputes and conformance
	$(BIN)/vitest run --project long

# Installing compiles too, so make looks at dist/ only afterwards.
build: $(INSTALLED) ## Install and compile
	@$(MAKE) --no-print-directory --silent dist/cli/main.js

generate: $(INSTALLED) ## Write generated/ from openapi/
	node scripts/generate.js

lint: $(INSTALLED) ## Check the contracts, drift, types, import rules, style and formatting
	$(BIN)/redocly lint openapi/*.yaml
	node scripts/generate.js --check
	$(BIN)/tsc --noEmit
	$(BIN)/tsc --project src/console
	$(BIN)/depcruise src
	$(BIN)/eslint --max-warnings 0 .
	$(BIN)/prettier --check .

format: $(INSTALLED) ## Format everything
	$(BIN)/prettier --write --log-level warn .

demo: build ## Follow sensor data from a plant to a partner and into a verified receipt
	@$(WAYBILL) demo

sdks: build ## Build the TypeScript, Python and Java clients into build/sdks/
	node scripts/build-sdks.js

conformance: build ## Check a throwaway node against the five suites
	@node scripts/conformance.js

tck: build ## Run the official DSP TCK against a live node (needs Java 17 and Maven)
	$(BIN)/vitest run --project tck

dcp-tck: build ## Run the official DCP TCK against a live node, as verifier and as holder (needs Java 17 and Maven)
	$(BIN)/vitest run --project dcp-tck

# The files share what Maven assembles, so they take turns.
edc: build ## Exchange data with a real Eclipse EDC and IdentityHub (needs Java 17 and Maven)
	$(BIN)/vitest run --project edc --no-file-parallelism

# In a network namespace of its own, the manual's ports are free and only loopback exists.
nginx: build ## Run the demo's story through the manual's nginx.conf (needs nginx, unshare and ip)
	PATH="$$PATH:/usr/sbin:/sbin" unshare --map-root-user --net sh -c 'ip link set lo up && $(BIN)/vitest run --project nginx'

# In namespaces of its own, it can lay out a network and name the supplier's host.
readme: build ## Run the README's four commands, with the customer behind a forward proxy (needs tinyproxy, unshare and ip)
	PATH="$$PATH:/usr/sbin:/sbin" unshare --map-root-user --net --mount sh -c 'ip link set lo up && $(BIN)/vitest run --project readme'

clocks: build ## Run nodes whose clocks jump (needs faketime)
	$(BIN)/vitest run --project clocks

deploy-check: build ## Check the systemd unit and the alert rules (needs root, systemd-analyze and promtool)
	$(BIN)/vitest run --project deploy

console: build ## Click through the console in Chromium (needs chromium)
	$(BIN)/vitest run --project console

release-check: build ## Check that each release's data and surface still work (needs Go, MariaDB and git's history)
	$(BIN)/vitest run --project release

kubo: build ## Compare addresses and gazettes with Kubo (needs ipfs)
	$(BIN)/vitest run --project kubo

databases: build ## Fail over, freeze and cluster real MariaDB servers (needs MariaDB with Galera, rsync and openssl)
	$(BIN)/vitest run --project databases

# In a mount namespace of its own, it can make a disk to fill.
faults: build ## Kill, freeze and fail over under load, FAULTS times (needs MariaDB, Mosquitto, unshare and TEST_S3_URL)
	PATH="$$PATH:/usr/sbin" unshare --map-root-user --mount $(BIN)/vitest run --project faults

bench: build ## Measure each kind of work beside its reference; ONLY names some, and AGAINST another built checkout
	node --import tsx bench/run.js $(ONLY)

$(INSTALLED): package-lock.json
	npm ci --loglevel=error
	@touch $@ dist/cli/main.js

dist/cli/main.js: $(INSTALLED) $(shell find src generated) tsconfig.json scripts/build-console.js
	npm run --silent build
	@chmod +x $@
