#!/usr/bin/env bash
# Prints the speeds of a published app: under the JIT, under NativeAOT, and under NativeAOT for processors with AVX2.
set -euo pipefail
project=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# measure LABEL PUBLISH_ARGUMENTS...
measure() {
  rm -rf "$work/out" "$work"/build/*/Published
  dotnet publish "$project" -o "$work/out" --artifacts-path "$work/build" -v quiet -p:RunAnalyzers=false "${@:2}" >&2
  "$work/out/Published" "$1"
}

echo "| Runs on | Bits | Pattern | CountAll, MB/s | Matches, M chars/s | GeneratedRegex |"
echo "| --- | --: | --- | --: | --: | --: |"
measure JIT
measure NativeAOT -p:Runner=NativeAOT
[ "$(uname -m)" != x86_64 ] || measure "NativeAOT, x86-64-v3" -p:Runner=NativeAOT -p:IlcInstructionSet=x86-64-v3
