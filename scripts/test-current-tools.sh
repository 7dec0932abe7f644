#!/usr/bin/env bash
# Runs a short set of tests with conda-forge's Icarus, Verilator, Yosys, slang and cocotb, which are newer than Debian's.
set -euo pipefail
cd "$(dirname "$0")/.."

# docs/guide/simulation.md names these versions.
packages=(iverilog=13_0 verilator=5.052 yosys=0.69 slang-verilog=11.0 cocotb=2.0.1)
# The newest that cocotb is built for. Unless it is named, micromamba keeps the one that is installed.
python=python=3.13
tools=${PCSGEN_TOOLS_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/pcsgen/current-tools}

is_installed() {
  for package in "${packages[@]}"; do
    compgen -G "$tools/conda-meta/${package/=/-}-*.json" >/dev/null || return 1
  done
}

if ! is_installed; then
  if ! command -v micromamba >/dev/null; then
    echo "Install micromamba, and run this again. It is needed to get ${packages[*]}." >&2
    exit 2
  fi
  action=create
  [[ -d $tools/conda-meta ]] && action=install
  micromamba "$action" --yes --quiet --prefix "$tools" --override-channels --channel conda-forge "${packages[@]}" "$python"
fi

# Without this, a missing program would be taken from the system.
for program in iverilog vvp verilator yosys slang cocotb-config; do
  [[ -x $tools/bin/$program ]] || { echo "$tools/bin/$program is missing." >&2; exit 2; }
done

PATH="$tools/bin:$PATH" PCSGEN_CURRENT_TOOLS=1 node_modules/.bin/vitest run "$@" \
  tests/current-tools tests/handoff/tutorial.test.ts tests/handoff/two-lanes.test.ts
