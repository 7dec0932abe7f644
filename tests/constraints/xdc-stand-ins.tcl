# Stand-ins for Vivado's reader of a managed XDC file. Each query must match, and each constraint is
# printed with its objects, tab-separated. The caller sets `objects`, a dict from kind to names, and
# `upstream`, a dict from a port or pin to itself and the ports and pins that its clock comes from.

set clock_at {}
set reader [interp create -safe]
foreach command [$reader eval {info commands}] {
  if {$command ni {set list expr}} { $reader hide $command }
}

proc command {name arguments body} {
  proc $name $arguments $body
  $::reader alias $name $name
}

# Brackets are plain text, and a wildcard stops at a level of hierarchy.
proc matching {kind patterns} {
  set found {}
  foreach pattern $patterns {
    set expression [string map {* [^/]* ? [^/] [ \\[ ] \\] . \\.} $pattern]
    set names [lsearch -all -inline -regexp [dict get $::objects $kind] "^$expression\$"]
    if {[llength $names] == 0} { error "no $kind matches $pattern" }
    foreach name $names { lappend found $kind:$name }
  }
  return $found
}

proc define {kind name} {
  if {$name in [dict get $::objects $kind]} { error "$kind $name exists already" }
  dict lappend ::objects $kind $name
}

proc report {args} { puts [join [lmap word $args {join [concat {*}$word]}] \t] }

command get_ports {args} {
  if {[lindex $args 0] ne "-quiet"} { return [matching port {*}$args] }
  if {[catch {matching port [lindex $args 1]} found]} { return {} }
  return $found
}
command get_cells {patterns args} {
  if {$args ni {{} {-filter {LOC == ""} -quiet}}} { error "unknown options" }
  matching cell $patterns
}
command get_pblocks {patterns} { matching pblock $patterns }

command get_pins {args} {
  if {[llength $args] == 1} { return [matching pin [lindex $args 0]] }
  if {[dict get $args -filter] ne "DIRECTION == OUT"} { error "unknown filter" }
  lmap cell [dict get $args -of_objects] { string map {cell: outputs:} $cell }
}

# A net stands for its driver.
command get_nets {args} { dict get $args -of_objects }

# A clock stands for all that are derived from it.
command get_clocks {args} {
  if {[llength $args] == 1} { return [matching clock [lindex $args 0]] }
  set quiet [expr {[lindex $args 0] eq "-quiet"}]
  lmap object [dict get [lrange $args $quiet end] -of_objects] {
    set sources [lmap source [dict get $::upstream $object] {
      if {![dict exists $::clock_at $source]} continue
      set source
    }]
    if {[llength $sources] == 0 && $quiet} continue
    if {[llength $sources] == 0} { error "no clock reaches $object" }
    string cat clock: [dict get $::clock_at [lindex $sources 0]]
  }
}

# Clock pins stand for their clock. Until the filter has dropped any port, they start no path.
command all_fanout {args} {
  if {"-only_cells" in $args} { return [string cat fanout: {*}[lindex $args end]] }
  lmap clock [get_clocks -of_objects [concat {*}[lindex $args end]]] { string cat endpoints: $clock }
}

command filter {objects condition} {
  if {$condition ne "IS_LEAF"} { error "unknown filter" }
  string map {endpoints: {}} $objects
}

command create_clock {args} {
  if {[lindex $args 0] eq "-quiet"} {
    if {[lindex $args end] eq ""} return
    set args [lrange $args 1 end]
  }
  set source [expr {[llength $args] % 2 ? [lindex $args end 0] : ""}]
  set options [expr {$source eq "" ? $args : [lrange $args 0 end-1]}]
  set name [expr {[dict exists $options -name] ? [dict get $options -name] : $source}]
  define clock $name
  if {[dict exists $::clock_at $source]} { error "$source has a clock already" }
  if {$source ne ""} { dict set ::clock_at $source $name }
  report create_clock $name [dict get $options -period] $source
}

# Its master stands for it, so it only has to be found again.
command create_generated_clock {args} {
  set pin [lindex $args end 0]
  dict set ::upstream $pin [concat [dict get $::upstream $pin] $pin]
  dict set ::clock_at $pin $pin
  report create_generated_clock {*}$args
}

command create_pblock {name} { define pblock $name }

foreach name {
  set_clock_groups
  set_property set_case_analysis set_input_delay set_max_delay set_false_path add_cells_to_pblock resize_pblock
} {
  $reader alias $name report $name
}

proc read_xdc {path} {
  set file [open $path]
  if {[catch {$::reader eval [read $file]} message]} { puts "error\t$message" }
}
