# Builds the fuzzer in the current directory, from the tree at ROOT.  For GNU make; run.sh calls it.
CLANG ?= clang
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS = -std=c11 -O1 -g -ffp-contract=off -D_POSIX_C_SOURCE=200809L -DPACKAGE_VERSION='"fuzz"' -I$(ROOT) -MMD -MP
ARB := $(if $(filter /%,$(shell $(CLANG) -print-file-name=libflint-arb.so)),-lcalcium -lflint-arb)
LIBS ?= $(ARB) -lflint -lmpfr -lgmp -lexpat -lyajl -lm
LIBRARY := $(patsubst %.c,%.o,$(shell cd $(ROOT) && find predicates algo lib -name '*.c' ! -name main.c))
HARNESS = tests/fuzz/fuzz.o tests/support/parse_all.o

fuzz: $(HARNESS) library.a
	$(CLANG) $(SANITIZE) -fsanitize=fuzzer -o $@ $^ $(LIBS)

# The auditor's fuzzer is small, and is made in one go.
audit: $(ROOT)/tests/fuzz/audit.c $(filter-out %/main.c,$(wildcard $(ROOT)/audit/*.[ch]))
	$(CLANG) $(filter-out -M%,$(FLAGS)) $(SANITIZE) -fsanitize=fuzzer -o $@ $(filter %.c,$^) -lgmp

library.a: $(LIBRARY)
	rm -f $@ && ar rcs $@ $^

# Only the readers steer the search.
lib/formats/%.o algo/arrangement/%.o algo/drawing/%.o algo/floor/%.o algo/gallery/raster.o: COVERAGE = -fsanitize=fuzzer-no-link

vpath %.c $(ROOT)
%.o: %.c
	mkdir -p $(@D) && $(CLANG) $(FLAGS) $(SANITIZE) $(COVERAGE) -c -o $@ $<

-include $(LIBRARY:.o=.d) $(HARNESS:.o=.d)
