# Your own sources go here.
SOURCES = descrambler.v

# While descrambler.v has its line "// STUB: ...", reports say that a stub answered.
export STUB := $(shell sed -n 's|^ *// STUB: ||p' descrambler.v)

check: build/bench.vvp
	rm -rf build/export
	@ltecheck export --out build/export --format hex --capabilities capabilities.json $${STUB:+--stub "$$STUB"} $(OPTIONS)
	vvp -n build/bench.vvp
	ltecheck grade build/export --known-failures known-failures.txt --junit ltecheck.xml

build/bench.vvp: bench.v $(SOURCES) Makefile
	mkdir -p build
	iverilog -g2012 -o $@ bench.v $(SOURCES)

clean:
	rm -rf build ltecheck.xml

.PHONY: check clean
