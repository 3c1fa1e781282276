#!/usr/bin/env bash
# Unpacks the distribution's source package of cJSON, with its patches, into the folder named.
# apt works from lists of its own here, so this needs no root and no deb-src line in the system.
set -euo pipefail

destination=${1:?usage: fetch-cjson.sh FOLDER}
mkdir -p "$(dirname "$destination")"
work=$(realpath "$(mktemp -d "$destination.XXXXXX")")
trap 'rm -rf "$work"' EXIT

# The system's own archives, without those of other vendors.
release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2016 # apt expands these
line='deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)'
apt-get indextargets --no-release-info --format "$line" 'Identifier: Packages' |
  awk -v own="^($release|stable|testing|unstable|sid)(-|\$)" '$3 ~ own && !seen[$0]++' \
    >"$work/sources.list"

mkdir -p "$work/lists/partial"
apt=(apt-get -qq -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)" -o Dir::Cache="$work"
  -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=-
  -o Dir::State::Lists="$work/lists")
"${apt[@]}" update || echo "some source lists could not be read; trying with the others" >&2
(cd "$work" && "${apt[@]}" source --download-only cjson)
# apt has verified the download.
dpkg-source -q --no-check -x "$work"/cjson_*.dsc "$work/source" >/dev/null
mv -T "$work/source" "$destination"
