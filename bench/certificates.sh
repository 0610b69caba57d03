#!/bin/bash
# usage: certificates.sh BUILD GALLERY.arcs [FLAGS OF GUARD...]
# Places guards, and prints the processor time of their verdict, of the verdict with its certificate, and of the audit,
# with the certificate's size.
set -euo pipefail
build=${1:?usage: $0 BUILD GALLERY.arcs [FLAGS OF GUARD...]}
gallery=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

seconds() {
    local TIMEFORMAT='%3U %3S'
    { time "$@" >"$scratch/said" 2>&3; } 3>&2 2>"$scratch/time"
    grep -q covered "$scratch/said"
    awk '{ printf "%.3f", $1 + $2 }' "$scratch/time"
}

"$build/arcguard" guard "$gallery" "${@:3}" --to guards -o "$scratch/guards"
verdict=$(seconds "$build/arcguard" verify guards "$gallery" "$scratch/guards")
written=$(seconds "$build/arcguard" verify guards "$gallery" "$scratch/guards" --certificate "$scratch/proof")
audited=$(seconds "$build/arcguard-audit" "$gallery" "$scratch/guards" "$scratch/proof")
echo "$(basename "$gallery"): $(wc -l <"$scratch/guards") guards, verdict $verdict s, with certificate $written s," \
    "audit $audited s, $(wc -c <"$scratch/proof") bytes"
