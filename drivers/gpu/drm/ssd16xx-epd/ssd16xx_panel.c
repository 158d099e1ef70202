// SPDX-License-Identifier: GPL-2.0-or-later
/* The panels. Documentation/panels.md has the evidence for each. */

#include <kunit/visibility.h>
#include <linux/module.h>

#include "ssd16xx_panel.h"
#include "ssd16xx_regs.h"
#include "ssd16xx_tables.h"

static const struct ssd16xx_waveform otp_full;
static const struct ssd16xx_waveform otp_partial = { .mode2 = true };
static const struct ssd16xx_waveform otp_fast_5a = { .otp_temp = 0x5a };
static const struct ssd16xx_waveform otp_fast_64 = { .otp_temp = 0x64 };
static const struct ssd16xx_waveform otp_fast_6e = { .otp_temp = 0x6e };

static const u8 ws37_display_option[SSD16XX_DISPLAY_OPTION_LEN] = {
	0x00, 0xff, 0xff, 0xff, 0xff, 0x4f, 0xff, 0xff, 0xff, 0xff,
};

/* As Pimoroni's library has them: on the early red boards, and on the later yellow one */
#define INKY_RED_BORDER		(SSD16XX_BORDER_FIXED_VSH2 | SSD16XX_BORDER_LUT(3))
#define INKY_YELLOW_BORDER	0x0f

#define PANEL(_compatible, _name, _chip, _width, _height, _width_mm, _height_mm, ...) {	\
	.compatible = _compatible,								\
	.data = &(const struct ssd16xx_panel){							\
		.name = _name, .chip = &ssd16xx_chips[_chip],					\
		.width = _width, .height = _height,						\
		.width_mm = _width_mm, .height_mm = _height_mm, __VA_ARGS__			\
	},											\
}

#define GENERIC(_compatible, _chip, ...) \
	PANEL(_compatible, "generic", _chip, 0, 0, 0, 0, __VA_ARGS__)

#define GENERIC_OTP(_compatible, _chip, ...) \
	GENERIC(_compatible, _chip, .partial_opt_in = true, \
		.waveforms = { &otp_full, &otp_partial }, __VA_ARGS__)

/*
 * The waveforms are full, partial, fast and grey. A new panel also needs a line
 * in ssd16xx_spi_ids.
 */
const struct of_device_id ssd16xx_of_match[] = {
	PANEL("dke,depg0420bns830f0", "depg0420bns830f0", SSD1683, 400, 300, 85, 64,
	      .full_ms = 4000,
	      .seconds = 4, .waveforms = { &otp_full, &otp_partial }),
	PANEL("dke,depg0420bns830f35", "depg0420bns830f35", SSD1683, 400, 300, 85, 64,
	      .full_ms = 4000,
	      .seconds = 4, .partial_opt_in = true, .waveforms = { &otp_full, &otp_partial }),
	PANEL("yingruida,e042a87", "e042a87", SSD1683, 400, 300, 85, 64,
	      .full_ms = 3000,
	      .seconds = 4, .waveforms = { &otp_full, &otp_partial, &otp_fast_64 }),
	PANEL("gtk,epa122250a101a", "epa122250a101a", SSD1673, 122, 250, 24, 49,
	      .full_ms = 4800,
	      .seconds = 5, .waveforms = { &ssd16xx_epa_full, &ssd16xx_epa_partial }),
	PANEL("okra,okra0150rws810f0", "okra0150rws810f0", SSD1681, 200, 200, 27, 27,
	      .full_ms = 17000,
	      .seconds = 17, .inks = SSD16XX_FORMAT_RED,
	      .waveforms = { &otp_full }),
	PANEL("waveshare,epd-1in54-v2", "waveshare-1in54-v2", SSD1681, 200, 200, 27, 27,
	      .full_ms = 1500, .settle_ms = 20,
	      .seconds = 3, .gate_scan = SSD16XX_GATES_BACKWARDS, .gates_reversed = true,
	      .waveforms = { &ssd16xx_ws154v2_full, &ssd16xx_ws154v2_partial }),
	PANEL("waveshare,epd-1in54b-v2", "waveshare-1in54b-v2", SSD1681, 200, 200, 27, 27,
	      .full_ms = 13600, .settle_ms = 100,
	      .seconds = 14, .gate_scan = SSD16XX_GATES_BACKWARDS, .gates_reversed = true,
	      .inks = SSD16XX_FORMAT_RED, .waveforms = { &otp_full }),
	PANEL("waveshare,epd-2in13-v1", "waveshare-2in13-v1", SSD1673, 122, 250, 24, 49,
	      .full_ms = 3900, .soft_start = { 0xd7, 0xd6, 0x9d },
	      .seconds = 4, .waveforms = { &ssd16xx_ws213v1_full, &ssd16xx_ws213v1_partial }),
	PANEL("waveshare,epd-2in13-v2", "waveshare-2in13-v2", SSD1675A, 122, 250, 24, 49,
	      .full_ms = 1700, .settle_ms = 100,
	      .seconds = 2, .waveforms = { &ssd16xx_ws213v2_full, &ssd16xx_ws213v2_partial }),
	PANEL("waveshare,epd-2in13-v3", "waveshare-2in13-v3", SSD1680, 122, 250, 24, 49,
	      .full_ms = 2400,
	      .seconds = 3, .narrow_sources = true,
	      .waveforms = { &ssd16xx_ws213v3_full, &ssd16xx_ws213v3_partial }),
	PANEL("waveshare,epd-2in13-v4", "waveshare-2in13-v4", SSD1680, 122, 250, 24, 49,
	      .full_ms = 3500,
	      .seconds = 6, .narrow_sources = true,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_64, &ssd16xx_ws27v2_grey }),
	PANEL("waveshare,epd-2in13b-v4", "waveshare-2in13b-v4", SSD1680, 122, 250, 24, 49,
	      .full_ms = 14600,
	      .seconds = 15, .inks = SSD16XX_FORMAT_RED, .narrow_sources = true,
	      .waveforms = { &otp_full }),
	PANEL("waveshare,epd-2in66", "waveshare-2in66", SSD1680, 152, 296, 31, 60,
	      .full_ms = 3900, .settle_ms = 300,
	      .seconds = 4, .narrow_sources = true,
	      .waveforms = { &otp_full, &ssd16xx_dke_partial }),
	PANEL("waveshare,epd-2in7-v2", "waveshare-2in7-v2", SSD1680, 176, 264, 38, 57,
	      .full_ms = 3500, .settle_ms = 20, .gates = 296, .grey_gates = 264,
	      .seconds = 6,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_64, &ssd16xx_ws27v2_grey }),
	PANEL("waveshare,epd-2in9-v1", "waveshare-2in9-v1", SSD1608, 128, 296, 29, 67,
	      .full_ms = 1400,
	      .seconds = 2, .soft_start = { 0xd7, 0xd6, 0x9d },
	      .waveforms = { &ssd16xx_ws29v1_full, &ssd16xx_ws29v1_partial }),
	PANEL("waveshare,epd-2in9-v2", "waveshare-2in9-v2", SSD1680, 128, 296, 29, 67,
	      .full_ms = 2000,
	      .seconds = 6, .narrow_sources = true,
	      .waveforms = { &ssd16xx_ws29v2_full, &ssd16xx_ws29v2_partial,
			   NULL, &ssd16xx_ws29v2_grey }),
	PANEL("waveshare,epd-2in9b-v4", "waveshare-2in9b-v4", SSD1680, 128, 296, 29, 67,
	      .full_ms = 26000, .settle_ms = 200,
	      .seconds = 26, .inks = SSD16XX_FORMAT_RED, .narrow_sources = true,
	      .waveforms = { &otp_full, NULL, &otp_fast_5a }),
	PANEL("waveshare,epd-3in7", "waveshare-3in7", SSD1677, 280, 480, 47, 81,
	      .full_ms = 980, .settle_ms = 300, .needs_rest = true,
	      .seconds = 2, .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0xc0 },
	      .display_option = ws37_display_option,
	      .waveforms = { &ssd16xx_ws37_full, &ssd16xx_ws37_partial }),
	PANEL("waveshare,epd-4in2-v2", "waveshare-4in2-v2", SSD1683, 400, 300, 85, 64,
	      .full_ms = 3000, .settle_ms = 20,
	      .seconds = 6,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_6e, &ssd16xx_ws42v2_grey }),
	PANEL("waveshare,epd-4in2b-v2", "waveshare-4in2b-v2", SSD1683, 400, 300, 85, 64,
	      .full_ms = 15000, .settle_ms = 100,
	      .seconds = 23, .inks = SSD16XX_FORMAT_RED,
	      .waveforms = { &otp_full, NULL, &otp_fast_5a }),
	PANEL("waveshare,epd-4in26", "waveshare-4in26", SSD1677, 800, 480, 93, 56,
	      .full_ms = 3500, .settle_ms = 40,
	      .seconds = 4, .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x80 },
	      .gate_scan = SSD16XX_GATES_INTERLACED, .gates_reversed = true,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_5a, &ssd16xx_ws426_grey }),
	PANEL("waveshare,epd-13in3k", "waveshare-13in3k", SSD1677, 960, 680, 276, 195,
	      .full_ms = 4100, .settle_ms = 40,
	      .seconds = 5, .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x80 },
	      .waveforms = { &otp_full, &ssd16xx_ws133k_partial }),
	PANEL("gooddisplay,gdey0154d67", "gdey0154d67", SSD1681, 200, 200, 27, 27,
	      .full_ms = 2500,
	      .seconds = 6,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_64, &ssd16xx_ws27v2_grey }),
	PANEL("gooddisplay,gdey029t94", "gdey029t94", SSD1680, 128, 296, 29, 67,
	      .full_ms = 3500,
	      .seconds = 4, .narrow_sources = true,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_64 }),
	PANEL("gooddisplay,gdey042t81", "gdey042t81", SSD1683, 400, 300, 85, 64,
	      .full_ms = 3000,
	      .seconds = 6,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_6e, &ssd16xx_ws42v2_grey }),
	PANEL("weact,epd-1in54", "weact-1in54", SSD1681, 200, 200, 27, 27,
	      .full_ms = 2500,
	      .seconds = 3, .waveforms = { &otp_full, &otp_partial }),
	PANEL("weact,epd-2in13", "weact-2in13", SSD1680, 122, 250, 24, 49,
	      .full_ms = 3800,
	      .seconds = 4, .narrow_sources = true, .gates = 296,
	      .waveforms = { &otp_full, &ssd16xx_dke_partial }),
	PANEL("weact,epd-2in9", "weact-2in9", SSD1680, 128, 296, 29, 67,
	      .full_ms = 4000,
	      .seconds = 4, .narrow_sources = true,
	      .waveforms = { &otp_full, &ssd16xx_dke_partial }),
	PANEL("weact,epd-4in2", "weact-4in2", SSD1683, 400, 300, 85, 64,
	      .full_ms = 3000,
	      .seconds = 4, .waveforms = { &otp_full, &otp_partial }),
	PANEL("pimoroni,inky-phat-black", "inky-phat-black", SSD1675A, 104, 212, 24, 48,
	      .full_ms = 3000, .reset_ms = 100,
	      .seconds = 10, .waveforms = { &ssd16xx_inky_black }),
	PANEL("pimoroni,inky-phat-red", "inky-phat-red", SSD1675A, 104, 212, 24, 48,
	      .full_ms = 11000, .reset_ms = 100, .ink_border = INKY_RED_BORDER,
	      .seconds = 30, .inks = SSD16XX_FORMAT_RED, .waveforms = { &ssd16xx_inky_red_ht }),
	PANEL("pimoroni,inky-phat-yellow", "inky-phat-yellow", SSD1675A, 104, 212, 24, 48,
	      .full_ms = 15000, .reset_ms = 100,
	      .seconds = 30, .inks = SSD16XX_FORMAT_YELLOW,
	      .waveforms = { &ssd16xx_inky_yellow }),
	PANEL("pimoroni,inky-what-black", "inky-what-black", SSD1619A, 400, 300, 85, 64,
	      .full_ms = 4000, .reset_ms = 100,
	      .seconds = 10, .waveforms = { &ssd16xx_inky_black }),
	PANEL("pimoroni,inky-what-red", "inky-what-red", SSD1619A, 400, 300, 85, 64,
	      .full_ms = 15000, .reset_ms = 100, .ink_border = INKY_RED_BORDER,
	      .seconds = 30, .inks = SSD16XX_FORMAT_RED, .waveforms = { &ssd16xx_inky_what_red }),
	PANEL("pimoroni,inky-what-red-ht", "inky-what-red-ht", SSD1619A, 400, 300, 85, 64,
	      .full_ms = 15000, .reset_ms = 100, .ink_border = INKY_RED_BORDER,
	      .seconds = 30, .inks = SSD16XX_FORMAT_RED,
	      .waveforms = { &ssd16xx_inky_what_red_ht }),
	PANEL("pimoroni,inky-what-yellow", "inky-what-yellow", SSD1619A, 400, 300, 85, 64,
	      .full_ms = 15000, .reset_ms = 100,
	      .seconds = 30, .inks = SSD16XX_FORMAT_YELLOW,
	      .waveforms = { &ssd16xx_inky_yellow }),
	PANEL("pimoroni,inky-what-v2-black", "inky-what-v2-black",
	      SSD1683, 400, 300, 85, 64,
	      .full_ms = 4000, .reset_ms = 500, .settle_ms = 1000,
	      .seconds = 10, .waveforms = { &otp_full }),
	PANEL("pimoroni,inky-what-v2-red", "inky-what-v2-red", SSD1683, 400, 300, 85, 64,
	      .full_ms = 15000, .reset_ms = 500, .settle_ms = 1000,
	      .seconds = 30, .inks = SSD16XX_FORMAT_RED, .waveforms = { &otp_full }),
	PANEL("pimoroni,inky-what-v2-yellow", "inky-what-v2-yellow",
	      SSD1683, 400, 300, 85, 64,
	      .full_ms = 15000, .reset_ms = 500, .settle_ms = 1000, .ink_border = INKY_YELLOW_BORDER,
	      .seconds = 30, .inks = SSD16XX_FORMAT_YELLOW, .waveforms = { &otp_full }),
	PANEL("adafruit,epd-2in13-v1", "adafruit-2in13-v1", SSD1675B, 122, 250, 24, 49,
	      .full_ms = 3400,
	      .seconds = 4, .waveforms = { &ssd16xx_ada213_full }),
	PANEL("adafruit,epd-2in13-v2", "adafruit-2in13-v2", SSD1680, 122, 250, 24, 49,
	      .full_ms = 3800,
	      .seconds = 4, .narrow_sources = true, .gates = 296,
	      .waveforms = { &otp_full, &ssd16xx_dke_partial }),
	PANEL("adafruit,epd-2in13-v3", "adafruit-2in13-v3", SSD1680, 122, 250, 24, 49,
	      .full_ms = 3500,
	      .seconds = 6, .narrow_sources = true,
	      .waveforms = { &otp_full, &otp_partial, &otp_fast_64, &ssd16xx_ws27v2_grey }),

	GENERIC("solomon,ssd1608", SSD1608),
	GENERIC_OTP("solomon,ssd1619a", SSD1619A),
	GENERIC("solomon,ssd1673", SSD1673),
	GENERIC_OTP("solomon,ssd1675a", SSD1675A),
	GENERIC_OTP("solomon,ssd1675b", SSD1675B),
	/* Its soft start has no reset value. This is the datasheet's weaker level. */
	GENERIC_OTP("solomon,ssd1677", SSD1677, .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x40 }),
	GENERIC_OTP("solomon,ssd1680", SSD1680),
	GENERIC_OTP("solomon,ssd1681", SSD1681),
	GENERIC_OTP("solomon,ssd1683", SSD1683),
	{ }
};
MODULE_DEVICE_TABLE(of, ssd16xx_of_match);
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_of_match);

/* The SPI core asks for a module by the first compatible, less its vendor. */
const struct spi_device_id ssd16xx_spi_ids[] = {
	{ "depg0420bns830f0" },
	{ "depg0420bns830f35" },
	{ "e042a87" },
	{ "epa122250a101a" },
	{ "epd-13in3k" },
	{ "epd-1in54" },
	{ "epd-1in54-v2" },
	{ "epd-1in54b-v2" },
	{ "epd-2in13" },
	{ "epd-2in13-v1" },
	{ "epd-2in13-v2" },
	{ "epd-2in13-v3" },
	{ "epd-2in13-v4" },
	{ "epd-2in13b-v4" },
	{ "epd-2in66" },
	{ "epd-2in7-v2" },
	{ "epd-2in9" },
	{ "epd-2in9-v1" },
	{ "epd-2in9-v2" },
	{ "epd-2in9b-v4" },
	{ "epd-3in7" },
	{ "epd-4in2" },
	{ "epd-4in2-v2" },
	{ "epd-4in26" },
	{ "epd-4in2b-v2" },
	{ "gdey0154d67" },
	{ "gdey029t94" },
	{ "gdey042t81" },
	{ "inky-phat-black" },
	{ "inky-phat-red" },
	{ "inky-phat-yellow" },
	{ "inky-what-black" },
	{ "inky-what-red" },
	{ "inky-what-red-ht" },
	{ "inky-what-v2-black" },
	{ "inky-what-v2-red" },
	{ "inky-what-v2-yellow" },
	{ "inky-what-yellow" },
	{ "okra0150rws810f0" },
	{ "ssd1608" },
	{ "ssd1619a" },
	{ "ssd1673" },
	{ "ssd1675a" },
	{ "ssd1675b" },
	{ "ssd1677" },
	{ "ssd1680" },
	{ "ssd1681" },
	{ "ssd1683" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd16xx_spi_ids);
