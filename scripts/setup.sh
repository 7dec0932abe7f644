#!/usr/bin/env bash
# Installs what the tests and the benchmark need: the system tools that are missing, then the npm packages.
set -euo pipefail
cd "$(dirname "$0")/.."

# program:Debian package
tools=(iverilog:iverilog verilator:verilator yosys:yosys yosys-abc:yosys nextpnr-ice40:nextpnr-ice40
  ghdl:ghdl tclsh:tcl sta:opensta cc:gcc g++:g++ make:make git:git dtc:device-tree-compiler
  chromium:chromium unzip:unzip tshark:tshark)

missing=()
for tool in "${tools[@]}"; do
  command -v "${tool%%:*}" >/dev/null || missing+=("${tool##*:}")
done

if ((${#missing[@]} > 0)); then
  if ! command -v apt-get >/dev/null; then
    echo "Install these with your package manager, and run this again: ${missing[*]}" >&2
    exit 2
  fi
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update
  "${as_root[@]}" apt-get install --yes --no-install-recommends "${missing[@]}"
fi

npm ci --no-audit --no-fund
