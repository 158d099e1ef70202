# SPDX-License-Identifier: GPL-2.0-or-later

FUZZ_RUNS ?= 5000000
FUZZ_SEED ?= $(shell date +%s)

.PHONY: epdctl epdctl-packages fuzz

# If this fails, as it does away from Debian, the build says what it lacks.
epdctl-packages:
	@$(MAKE) -s -C tools/epdctl libraries 2>/dev/null || \
		scripts/lab install gcc libc6-dev $$(cat tools/epdctl/packages.txt) || true

epdctl: epdctl-packages ## build epdctl for this machine
	$(MAKE) -C tools/epdctl

fuzz: epdctl-packages ## fuzz the waveform parser and compiler at length [FUZZ_RUNS=n] [FUZZ_SEED=n]
	$(MAKE) -s -C tools/epdctl sanitized
	build/epdctl/sanitized/fuzz-wavefile $(FUZZ_SEED) $(FUZZ_RUNS) tests/fuzz/corpus/*.txt
