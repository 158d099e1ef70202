# SPDX-License-Identifier: GPL-2.0-or-later

DTC ?= dtc
# dtc takes a dormant fragment for a device that lacks a reg.
OVERLAY_DTC_FLAGS := -@ -W no-unit_address_vs_reg
OVERLAY_DIR ?= build/overlays
OVERLAYS := $(patsubst dts-overlays/%.dts,$(OVERLAY_DIR)/%.dtbo,$(wildcard dts-overlays/*.dts))

.PHONY: overlays
overlays: $(OVERLAYS) ## build/overlays/epd-<panel>.dtbo

# Renamed into place, so that a lab running beside this make never reads half a file.
$(OVERLAY_DIR)/%.dtbo: dts-overlays/%.dts $(wildcard dts-overlays/*.dtsi)
	@mkdir -p $(@D)
	@source=$$(cpp -nostdinc -undef -x assembler-with-cpp $<) && \
		printf '%s\n' "$$source" | $(DTC) $(OVERLAY_DTC_FLAGS) -o $@.$$$$ - && mv $@.$$$$ $@
