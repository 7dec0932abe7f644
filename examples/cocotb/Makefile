# Run `make` for Icarus, or `make SIM=verilator`. It needs cocotb 2 and pcsgen.
SIM ?= icarus
PCSGEN ?= pcsgen

COCOTB_TOPLEVEL = bench
COCOTB_TEST_MODULES = test_link
VERILOG_SOURCES = bench.v
SIM_BUILD = build/$(SIM)

# The list has the core, the models of its primitives, and the link partner.
export SGMII_PHY_DIR = build/ip
FILE_LIST = $(SGMII_PHY_DIR)/sgmii_phy/sgmii_phy_sim.f
COMPILE_ARGS += -f $(FILE_LIST)
CUSTOM_COMPILE_DEPS += $(FILE_LIST)

ifeq ($(SIM),verilator)
# The models have delays. Python sees only the signals that bench.v makes public, which runs much faster.
EXTRA_ARGS += --timing -Wno-PINMISSING --no-public-flat-rw
# These only shorten the build.
BUILD_ARGS += VM_PARALLEL_BUILDS=0 OPT_FAST=-O1 OPT_GLOBAL=-O0
endif

include $(shell cocotb-config --makefiles)/Makefile.sim

$(FILE_LIST): sgmii_phy.tcl
	$(PCSGEN) generate $< -o $(SGMII_PHY_DIR)
	touch $@
