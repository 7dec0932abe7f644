# The KC705's SGMII port. Your own Tcl or .xci file serves as well.
set_part xc7k325tffg900-2

create_ip -name gig_ethernet_pcs_pma -vendor xilinx.com -library ip -version 16.2 -module_name sgmii_phy
set_property -dict [list \
  CONFIG.Standard SGMII \
  CONFIG.SupportLevel Include_Shared_Logic_in_Core \
  CONFIG.Management_Interface false \
] [get_ips sgmii_phy]
