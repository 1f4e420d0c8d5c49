#!/bin/sh
# Rewrites src/Cli/startup.order: the methods that the scripts beside this one run, in the order of the scripts. The native
# compiler puts them side by side, and skips a name that has gone. So a stale list costs start-up time and nothing else.
# Needs valgrind and binutils.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet publish src/Cli -c Release -o "$work" -p:StripSymbols=false
objcopy --strip-debug "$work/smtrva"
objdump --syms --section=__managedcode "$work/smtrva" | awk '{ print $NF }' >"$work/managed"

trace() {
    # Valgrind cannot reserve the usual heap.
    DOTNET_GCHeapHardLimit=40000000 valgrind --quiet --tool=callgrind --compress-strings=no --demangle=no \
        --callgrind-out-file="$work/calls" "$work/smtrva" "$@" >/dev/null
    sed -n "s/'[0-9]*\$//; s/^fn=//p" "$work/calls" | grep -Fxf "$work/managed" | LC_ALL=C sort
}

{
    for script in benchmarks/startup/*.smt2; do
        trace "$script"
    done
    trace --timeout 10 <benchmarks/startup/1-integers.smt2
} | awk '!seen[$0]++' >"$work/order"
mv "$work/order" src/Cli/startup.order
