#!/usr/bin/env bash
# Prints the classpath of the DSP TCK: TCK_CLASSPATH, or else a cache folder that Maven fills on first use.
set -euo pipefail

if [ -n "${TCK_CLASSPATH:-}" ]; then
  echo "$TCK_CLASSPATH"
  exit
fi

cache="${XDG_CACHE_HOME:-$HOME/.cache}/waybill/dsp-tck"
if ! compgen -G "$cache/*.jar" >/dev/null; then
  draft=$(mktemp -d)
  trap 'rm -rf "$draft"' EXIT
  if ! mvn -q -B -f "$(dirname "$0")/pom.xml" dependency:copy-dependencies -DoutputDirectory="$draft" >&2; then
    echo "Maven could not get the TCK. Set TCK_CLASSPATH to a build of it, or put its jars in $cache." >&2
    exit 1
  fi
  mkdir -p "$cache"
  mv "$draft"/*.jar "$cache"
fi
echo "$cache/*"
