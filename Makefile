# Short cuts for people. The build itself is CMake's.
BUILD ?= build
OPTIONS ?=
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
MAKEFLAGS += --no-print-directory

.PHONY: all configure demo test lint bench fuzz docs install deb clean

all: configure
	cmake --build $(BUILD) -j $(JOBS) --target epdsim_programs

configure:
	@scripts/need-packages build $(PACKAGES)
	cmake -S . -B $(BUILD) -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF $(OPTIONS)

demo: all
	$(BUILD)/epdsim demo

test: PACKAGES = test
test: configure
	cmake --build $(BUILD) -j $(JOBS)
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

lint: PACKAGES = test lint
lint: configure
	scripts/lint $(BUILD)

bench: PACKAGES = test bench
bench: configure
	cmake --build $(BUILD) -j $(JOBS)
	cmake --build $(BUILD) --target benchmarks

# Builds the fuzzers; each is then a program under build-fuzz/tests.
fuzz:
	$(MAKE) configure BUILD=build-fuzz PACKAGES="test fuzz" OPTIONS="-DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DEPDSIM_FUZZ=ON"
	cmake --build build-fuzz -j $(JOBS) --target fuzzers

# Rewrites the reference pages that are made from the program's own tables.
docs: all
	$(BUILD)/frontends/cli/epdsim_manual rules > docs/rules.md
	$(BUILD)/frontends/cli/epdsim_manual commands > docs/commands.md

install: all
	cmake --install $(BUILD)

deb: PACKAGES = test
deb: all
	cd $(BUILD) && cpack

clean:
	rm -rf build build-sanitize build-fuzz
