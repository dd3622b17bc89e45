# Your own sources go here.
VERILOG_SOURCES = $(CURDIR)/descrambler.v

# Simulation is slow, so this takes the block's own cases and one error rate.
export CASES ?= smoke/ scrambling/ bler/decode/qpsk-rate75

# While descrambler.v has its line "// STUB: ...", reports say that a stub answered.
export STUB := $(shell sed -n 's|^ *// STUB: ||p' descrambler.v)

# The stalls follow from this seed, and so does what a bit that is x or z is read as.
SEED ?= 1
export COCOTB_RANDOM_SEED = $(SEED)
export COCOTB_RESOLVE_X = random

SIM ?= icarus
SIM_BUILD = build
COCOTB_TOPLEVEL = descrambler
COCOTB_TEST_MODULES = bench
COCOTB_RESULTS_FILE = build/results.xml

include $(shell cocotb-config --makefiles)/Makefile.sim
