# Builds the programs that the two suites run: the gauge, and one more for each mistake.
CFLAGS ?= -O1 -Wall -Wextra
DRIVERS := $(wildcard ../drivers/*)
MISTAKES := $(patsubst mistakes/%.patch,build/%/linux-gauge,$(wildcard mistakes/*.patch))

all: linux-gauge $(MISTAKES)

linux-gauge: linux_gauge.c $(DRIVERS)
	$(CC) $(CFLAGS) -I../drivers -o $@ $< ../drivers/*.c

build/%/linux-gauge: linux_gauge.c mistakes/%.patch $(DRIVERS)
	mkdir -p $(@D)
	cp $(DRIVERS) $(@D)
	patch --silent --directory=$(@D) < mistakes/$*.patch
	$(CC) $(CFLAGS) -I$(@D) -o $@ $< $(@D)/*.c

clean:
	rm -rf linux-gauge build

.PHONY: all clean
