#!/bin/sh
# Plays the ISE tool that it is named after: checks that each input exists, then makes the outputs.
set -eu
tool=$(basename "$0")
echo "$tool" >>"$ISE_LOG"
[ "$tool" != "${ISE_FAILS:-}" ] || exit 3

need() {
  for file; do
    [ -s "$file" ] || { echo "$tool: no input $file" >&2; exit 9; }
  done
}
make() {
  for file; do echo "$tool" >"$file"; done
}
setting() {
  sed -n "s/^\(set \)*$1 //p" "$script"
}

output= inputs=
while [ $# -gt 0 ]; do
  case "$1" in
    -ifn) script=$2; need "$2"; shift ;;
    -uc | -pcf) need "$2"; shift ;;
    -o | -ofn) output=$2; shift ;;
    -p | -ol | -pr | -e | -ofmt | -tm) shift ;;
    -timing | -w | -sim) ;;
    -*) echo "$tool: unknown option $1" >&2; exit 9 ;;
    *) inputs="$inputs $1" ;;
  esac
  shift
done
set -- $inputs

case "$tool" in
  xst)
    [ -d "$(setting -tmpdir)" ]
    need "$(setting -ifn)"
    sources=$(sed -n 's/^v[a-z]* work "\(.*\)"$/\1/p' "$(setting -ifn)")
    need $sources
    grep -Eq "^(module|entity) $(setting -top) " $sources
    make "$output"
    cp "$(setting -ifn)" "$(setting -ofn)"
    ;;
  ngdbuild)
    need "$1"
    # A core that was not among XST's sources is a black box, to be found beside the design.
    core=${1%_example_design.ngc}
    grep -q "\"../../$core\\.v" "$1" || need "$core.edf"
    make "$2"
    ;;
  map) need "$1"; make "$output" "$2" ;;
  par) need "$1" "$3"; make "$2" ;;
  trce) need "$1" "$2"; echo "${ISE_VERDICT:-All constraints were met.}" >"$output" ;;
  bitgen) need "$1" "$3"; make "$2" ;;
  netgen) need "$1"; make "$2" ;;
esac
