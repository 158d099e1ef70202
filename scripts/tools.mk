# SPDX-License-Identifier: GPL-2.0-or-later

FUZZ_RUNS ?= 5000000
FUZZ_SEED ?= $(shell date +%s)

.PHONY: epdctl fuzz

epdctl: ## build epdctl for this machine
	$(MAKE) -C tools/epdctl

fuzz: ## fuzz the waveform parser and compiler at length [FUZZ_RUNS=n] [FUZZ_SEED=n]
	$(MAKE) -s -C tools/epdctl sanitized
	build/epdctl/sanitized/fuzz-wavefile $(FUZZ_SEED) $(FUZZ_RUNS) tests/fuzz/corpus/*.txt
