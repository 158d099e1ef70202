# SPDX-License-Identifier: GPL-2.0-or-later

ssd16xx_epd-y := \
	ssd16xx_access.o \
	ssd16xx_bus.o \
	ssd16xx_chip.o \
	ssd16xx_config.o \
	ssd16xx_convert.o \
	ssd16xx_debugfs.o \
	ssd16xx_diff.o \
	ssd16xx_drv.o \
	ssd16xx_flip.o \
	ssd16xx_frame.o \
	ssd16xx_kms.o \
	ssd16xx_panel.o \
	ssd16xx_pending.o \
	ssd16xx_policy.o \
	ssd16xx_power.o \
	ssd16xx_readback.o \
	ssd16xx_refresh.o \
	ssd16xx_sysfs.o \
	ssd16xx_tables.o \
	ssd16xx_thermal.o \
	ssd16xx_update.o \
	ssd16xx_wavefile.o \
	ssd16xx_wavelimits.o \
	ssd16xx_witness.o
ssd16xx_epd-$(CONFIG_DRM_FBDEV_EMULATION) += ssd16xx_console.o ssd16xx_fbdev.o

obj-$(CONFIG_DRM_SSD16XX_EPD) += ssd16xx_epd.o
