# SPDX-License-Identifier: GPL-2.0-or-later

ccflags-y += -I$(src)

ssd16xx_epd-y := ssd16xx_drv.o \
	$(patsubst %,faces/ssd16xx_%.o,debugfs flip hwmon kms sysfs) \
	$(patsubst %,engine/ssd16xx_%.o,convert diff engine policy thermal worker) \
	$(patsubst %,controller/ssd16xx_%.o,bus ctrl ram read refresh witness) \
	$(patsubst %,data/ssd16xx_%.o,chip config frame panel wavefile waveform wavelimits)
ssd16xx_epd-$(CONFIG_DRM_FBDEV_EMULATION) += \
	$(patsubst %,faces/ssd16xx_%.o,console fbdev takeover)

obj-$(CONFIG_DRM_SSD16XX_EPD) += ssd16xx_epd.o
