# Your own sources go here, and the libraries that they need into LDLIBS.
SOURCES = @MARKED@
CFLAGS ?= -O2 -Wall
CXXFLAGS ?= -O2 -Wall

check: build/adapter.so
	ltecheck run --lib $< --known-failures known-failures.txt --junit ltecheck.xml $(OPTIONS)

OBJECTS = $(addprefix build/,$(addsuffix .o,$(notdir $(SOURCES))))
VPATH = $(dir $(SOURCES))

build/adapter.so: $(OBJECTS)
	$(if $(filter %.cpp,$(SOURCES)),$(CXX),$(CC)) -shared $(LDFLAGS) $^ $(LDLIBS) -lm -o $@

build/%.c.o: %.c Makefile | build
	$(CC) $(CPPFLAGS) $(CFLAGS) -fPIC -MMD -MP -c $< -o $@

build/%.cpp.o: %.cpp Makefile | build
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) -fPIC -MMD -MP -c $< -o $@

build:
	mkdir build

clean:
	rm -rf build ltecheck.xml

.PHONY: check clean
-include $(OBJECTS:.o=.d)
