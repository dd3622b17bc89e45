# Your own sources go here.
VERILOG_SOURCES = $(CURDIR)/descrambler.v

# Simulation is slow, so this takes the block's own cases and one error rate.
export CASES ?= smoke/ scrambling/ bler/decode/qpsk-rate75

# While descrambler.v has its line "// STUB: ...", reports say that a stub answered.
export STUB := $(shell sed -n 's|^ *// STUB: ||p' descrambler.v)

SIM ?= icarus
SIM_BUILD = build
COCOTB_TOPLEVEL = descrambler
COCOTB_TEST_MODULES = bench
COCOTB_RESULTS_FILE = build/results.xml

include $(shell cocotb-config --makefiles)/Makefile.sim
