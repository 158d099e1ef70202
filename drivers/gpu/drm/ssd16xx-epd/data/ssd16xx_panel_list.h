/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The panels, as PANEL(vendor, model, members of struct ssd16xx_panel). Above each
 * are its sticker and its evidence. "make generate" writes the binding's
 * compatibles and the manual's table from this list.
 */

/* DKE DEPG0420BNS830F0: datasheet */
PANEL("dke", "depg0420bns830f0", .name = "depg0420bns830f0", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 4000, .seconds = 4, .full = &otp_full, .partial = &otp_partial)
/* DKE DEPG0420BNS830F35: datasheet */
PANEL("dke", "depg0420bns830f35", .name = "depg0420bns830f35", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 4000, .seconds = 4, .partial_opt_in = true, .full = &otp_full,
      .partial = &otp_partial)
/* E042A87: datasheet */
PANEL("yingruida", "e042a87", .name = "e042a87", CHIP(SSD1683), GLASS_4IN2, .full_ms = 3000,
      .seconds = 4, .full = &otp_full, .partial = &otp_partial, .fast = &otp_fast_64)
/* EPA122250A101A: datasheet */
PANEL("gtk", "epa122250a101a", .name = "epa122250a101a", CHIP(SSD1673), GLASS_2IN13,
      .full_ms = 4800, .seconds = 5, .full = &ssd16xx_epa_full, .partial = &ssd16xx_epa_partial)
/* OKRA0150RWS810F0: datasheet */
PANEL("okra", "okra0150rws810f0", .name = "okra0150rws810f0", CHIP(SSD1681), GLASS_1IN54,
      .full_ms = 17000, .seconds = 17, .inks = SSD16XX_FORMAT_RED, .full = &otp_full)
/* Waveshare 1.54" V2: capture */
PANEL("waveshare", "epd-1in54-v2", .name = "waveshare-1in54-v2", CHIP(SSD1681), GLASS_1IN54,
      .full_ms = 1500, .settle_ms = 20, .seconds = 3, .gate_scan = SSD16XX_GATES_BACKWARDS,
      .gates_reversed = true, .full = &ssd16xx_ws154v2_full, .partial = &ssd16xx_ws154v2_partial)
/* Waveshare 1.54" (B) V2: capture */
PANEL("waveshare", "epd-1in54b-v2", .name = "waveshare-1in54b-v2", CHIP(SSD1681), GLASS_1IN54,
      .full_ms = 13600, .settle_ms = 100, .seconds = 14, .gate_scan = SSD16XX_GATES_BACKWARDS,
      .gates_reversed = true, .inks = SSD16XX_FORMAT_RED, .full = &otp_full)
/* Waveshare 2.13" V1: capture */
PANEL("waveshare", "epd-2in13-v1", .name = "waveshare-2in13-v1", CHIP(SSD1673), GLASS_2IN13,
      .full_ms = 3900, .soft_start = { 0xd7, 0xd6, 0x9d }, .seconds = 4,
      .full = &ssd16xx_ws213v1_full, .partial = &ssd16xx_ws213v1_partial)
/* Waveshare 2.13" V2: capture */
PANEL("waveshare", "epd-2in13-v2", .name = "waveshare-2in13-v2", CHIP(SSD1675A), GLASS_2IN13,
      .full_ms = 1700, .settle_ms = 100, .seconds = 2, .full = &ssd16xx_ws213v2_full,
      .partial = &ssd16xx_ws213v2_partial)
/* Waveshare 2.13" V3: capture */
PANEL("waveshare", "epd-2in13-v3", .name = "waveshare-2in13-v3", CHIP(SSD1680), GLASS_2IN13,
      .full_ms = 2400, .seconds = 3, .narrow_sources = true, .full = &ssd16xx_ws213v3_full,
      .partial = &ssd16xx_ws213v3_partial)
/* Waveshare 2.13" V4: capture */
PANEL("waveshare", "epd-2in13-v4", .name = "waveshare-2in13-v4", CHIP(SSD1680), GLASS_2IN13,
      .full_ms = 3500, .seconds = 6, .narrow_sources = true, .full = &otp_full,
      .partial = &otp_partial, .fast = &otp_fast_64, .grey = &ssd16xx_ws27v2_grey)
/* Waveshare 2.13" (B) V4: capture */
PANEL("waveshare", "epd-2in13b-v4", .name = "waveshare-2in13b-v4", CHIP(SSD1680), GLASS_2IN13,
      .full_ms = 14600, .seconds = 15, .inks = SSD16XX_FORMAT_RED, .narrow_sources = true,
      .full = &otp_full)
/* Waveshare 2.66": capture */
PANEL("waveshare", "epd-2in66", .name = "waveshare-2in66", CHIP(SSD1680), GLASS_2IN66,
      .full_ms = 3900, .settle_ms = 300, .seconds = 4, .narrow_sources = true, .full = &otp_full,
      .partial = &ssd16xx_dke_partial)
/* Waveshare 2.7" V2: capture */
PANEL("waveshare", "epd-2in7-v2", .name = "waveshare-2in7-v2", CHIP(SSD1680), GLASS_2IN7,
      .full_ms = 3500, .settle_ms = 20, .gates = 296, .grey_gates = 264, .seconds = 6,
      .full = &otp_full, .partial = &otp_partial, .fast = &otp_fast_64,
      .grey = &ssd16xx_ws27v2_grey)
/* Waveshare 2.9" V1: capture */
PANEL("waveshare", "epd-2in9-v1", .name = "waveshare-2in9-v1", CHIP(SSD1608), GLASS_2IN9,
      .full_ms = 1400, .seconds = 2, .soft_start = { 0xd7, 0xd6, 0x9d },
      .full = &ssd16xx_ws29v1_full, .partial = &ssd16xx_ws29v1_partial)
/* Waveshare 2.9" V2: capture */
PANEL("waveshare", "epd-2in9-v2", .name = "waveshare-2in9-v2", CHIP(SSD1680), GLASS_2IN9,
      .full_ms = 2000, .seconds = 6, .narrow_sources = true, .full = &ssd16xx_ws29v2_full,
      .partial = &ssd16xx_ws29v2_partial, .grey = &ssd16xx_ws29v2_grey)
/* Waveshare 2.9" (B) V4: capture */
PANEL("waveshare", "epd-2in9b-v4", .name = "waveshare-2in9b-v4", CHIP(SSD1680), GLASS_2IN9,
      .full_ms = 26000, .settle_ms = 200, .seconds = 26, .inks = SSD16XX_FORMAT_RED,
      .narrow_sources = true, .full = &otp_full, .fast = &otp_fast_5a)
/* Waveshare 3.7": capture */
PANEL("waveshare", "epd-3in7", .name = "waveshare-3in7", CHIP(SSD1677), GLASS_3IN7, .full_ms = 980,
      .settle_ms = 300, .needs_rest = true, .seconds = 2,
      .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0xc0 }, .display_option = ws37_display_option,
      .full = &ssd16xx_ws37_full, .partial = &ssd16xx_ws37_partial)
/* Waveshare 4.2" V2: capture */
PANEL("waveshare", "epd-4in2-v2", .name = "waveshare-4in2-v2", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 3000, .settle_ms = 20, .seconds = 6, .full = &otp_full, .partial = &otp_partial,
      .fast = &otp_fast_6e, .grey = &ssd16xx_ws42v2_grey)
/* Waveshare 4.2" (B) V2: capture */
PANEL("waveshare", "epd-4in2b-v2", .name = "waveshare-4in2b-v2", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 15000, .settle_ms = 100, .seconds = 23, .inks = SSD16XX_FORMAT_RED,
      .full = &otp_full, .fast = &otp_fast_5a)
/* Waveshare 4.26": capture */
PANEL("waveshare", "epd-4in26", .name = "waveshare-4in26", CHIP(SSD1677), GLASS_4IN26,
      .full_ms = 3500, .settle_ms = 40, .seconds = 4,
      .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x80 }, .gate_scan = SSD16XX_GATES_INTERLACED,
      .gates_reversed = true, .full = &otp_full, .partial = &otp_partial, .fast = &otp_fast_5a,
      .grey = &ssd16xx_ws426_grey)
/* Waveshare 13.3" (K): capture */
PANEL("waveshare", "epd-13in3k", .name = "waveshare-13in3k", CHIP(SSD1677), GLASS_13IN3,
      .full_ms = 4100, .settle_ms = 40, .seconds = 5,
      .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x80 }, .full = &otp_full,
      .partial = &ssd16xx_ws133k_partial)
/* Good Display GDEY0154D67: capture */
PANEL("gooddisplay", "gdey0154d67", .name = "gdey0154d67", CHIP(SSD1681), GLASS_1IN54,
      .full_ms = 2500, .seconds = 6, .full = &otp_full, .partial = &otp_partial,
      .fast = &otp_fast_64, .grey = &ssd16xx_ws27v2_grey)
/* Good Display GDEY029T94: capture */
PANEL("gooddisplay", "gdey029t94", .name = "gdey029t94", CHIP(SSD1680), GLASS_2IN9, .full_ms = 3500,
      .seconds = 4, .narrow_sources = true, .full = &otp_full, .partial = &otp_partial,
      .fast = &otp_fast_64)
/* Good Display GDEY042T81: capture */
PANEL("gooddisplay", "gdey042t81", .name = "gdey042t81", CHIP(SSD1683), GLASS_4IN2, .full_ms = 3000,
      .seconds = 6, .full = &otp_full, .partial = &otp_partial, .fast = &otp_fast_6e,
      .grey = &ssd16xx_ws42v2_grey)
/* WeAct 1.54": inferred */
PANEL("weact", "epd-1in54", .name = "weact-1in54", CHIP(SSD1681), GLASS_1IN54, .full_ms = 2500,
      .seconds = 3, .full = &otp_full, .partial = &otp_partial)
/* WeAct 2.13": capture */
PANEL("weact", "epd-2in13", .name = "weact-2in13", CHIP(SSD1680), GLASS_2IN13, .full_ms = 3800,
      .seconds = 4, .narrow_sources = true, .gates = 296, .full = &otp_full,
      .partial = &ssd16xx_dke_partial)
/* WeAct 2.9": capture */
PANEL("weact", "epd-2in9", .name = "weact-2in9", CHIP(SSD1680), GLASS_2IN9, .full_ms = 4000,
      .seconds = 4, .narrow_sources = true, .full = &otp_full, .partial = &ssd16xx_dke_partial)
/* WeAct 4.2": inferred */
PANEL("weact", "epd-4in2", .name = "weact-4in2", CHIP(SSD1683), GLASS_4IN2, .full_ms = 3000,
      .seconds = 4, .full = &otp_full, .partial = &otp_partial)
/* Inky pHAT 212x104, black: capture */
PANEL("pimoroni", "inky-phat-black", .name = "inky-phat-black", CHIP(SSD1675A), GLASS_2IN13_COARSE,
      .full_ms = 3000, .reset_ms = 100, .seconds = 10, .full = &ssd16xx_inky_black)
/* Inky pHAT 212x104, red: capture */
PANEL("pimoroni", "inky-phat-red", .name = "inky-phat-red", CHIP(SSD1675A), GLASS_2IN13_COARSE,
      .full_ms = 11000, .reset_ms = 100, .ink_border = INKY_RED_BORDER, .seconds = 30,
      .inks = SSD16XX_FORMAT_RED, .full = &ssd16xx_inky_red_ht)
/* Inky pHAT 212x104, yellow: inferred */
PANEL("pimoroni", "inky-phat-yellow", .name = "inky-phat-yellow", CHIP(SSD1675A),
      GLASS_2IN13_COARSE, .full_ms = 15000, .reset_ms = 100, .seconds = 30,
      .inks = SSD16XX_FORMAT_YELLOW, .full = &ssd16xx_inky_yellow)
/* Inky wHAT, early, black: capture */
PANEL("pimoroni", "inky-what-black", .name = "inky-what-black", CHIP(SSD1619A), GLASS_4IN2,
      .full_ms = 4000, .reset_ms = 100, .seconds = 10, .full = &ssd16xx_inky_black)
/* Inky wHAT, early, red: inferred */
PANEL("pimoroni", "inky-what-red", .name = "inky-what-red", CHIP(SSD1619A), GLASS_4IN2,
      .full_ms = 15000, .reset_ms = 100, .ink_border = INKY_RED_BORDER, .seconds = 30,
      .inks = SSD16XX_FORMAT_RED, .full = &ssd16xx_inky_what_red)
/* Inky wHAT, early, red, EEPROM variant 6: capture */
PANEL("pimoroni", "inky-what-red-ht", .name = "inky-what-red-ht", CHIP(SSD1619A), GLASS_4IN2,
      .full_ms = 15000, .reset_ms = 100, .ink_border = INKY_RED_BORDER, .seconds = 30,
      .inks = SSD16XX_FORMAT_RED, .full = &ssd16xx_inky_what_red_ht)
/* Inky wHAT, early, yellow: capture */
PANEL("pimoroni", "inky-what-yellow", .name = "inky-what-yellow", CHIP(SSD1619A), GLASS_4IN2,
      .full_ms = 15000, .reset_ms = 100, .seconds = 30, .inks = SSD16XX_FORMAT_YELLOW,
      .full = &ssd16xx_inky_yellow)
/* Inky wHAT, later, black: capture */
PANEL("pimoroni", "inky-what-v2-black", .name = "inky-what-v2-black", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 4000, .reset_ms = 500, .settle_ms = 1000, .seconds = 10, .full = &otp_full)
/* Inky wHAT, later, red: capture */
PANEL("pimoroni", "inky-what-v2-red", .name = "inky-what-v2-red", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 15000, .reset_ms = 500, .settle_ms = 1000, .seconds = 30,
      .inks = SSD16XX_FORMAT_RED, .full = &otp_full)
/* Inky wHAT, later, yellow: inferred */
PANEL("pimoroni", "inky-what-v2-yellow", .name = "inky-what-v2-yellow", CHIP(SSD1683), GLASS_4IN2,
      .full_ms = 15000, .reset_ms = 500, .settle_ms = 1000, .ink_border = INKY_YELLOW_BORDER,
      .seconds = 30, .inks = SSD16XX_FORMAT_YELLOW, .full = &otp_full)
/* Adafruit 2.13" bonnet, class `SSD1675B`: capture */
PANEL("adafruit", "epd-2in13-v1", .name = "adafruit-2in13-v1", CHIP(SSD1675B), GLASS_2IN13,
      .full_ms = 3400, .seconds = 4, .full = &ssd16xx_ada213_full)
/* Adafruit 2.13" bonnet, class `SSD1680_Legacy`, before 2024: capture */
PANEL("adafruit", "epd-2in13-v2", .name = "adafruit-2in13-v2", CHIP(SSD1680), GLASS_2IN13,
      .full_ms = 3800, .seconds = 4, .narrow_sources = true, .gates = 296, .full = &otp_full,
      .partial = &ssd16xx_dke_partial)
/* Adafruit 2.13" bonnet, class `SSD1680` or `SSD1680B`, GDEY0213B74: capture */
PANEL("adafruit", "epd-2in13-v3", .name = "adafruit-2in13-v3", CHIP(SSD1680), GLASS_2IN13,
      .full_ms = 3500, .seconds = 6, .narrow_sources = true, .full = &otp_full,
      .partial = &otp_partial, .fast = &otp_fast_64, .grey = &ssd16xx_ws27v2_grey)

/* Glass that the device tree describes */
PANEL("solomon", "ssd1608", .name = "generic", CHIP(SSD1608))
PANEL("solomon", "ssd1619a", .name = "generic", CHIP(SSD1619A), GENERIC_OTP)
PANEL("solomon", "ssd1673", .name = "generic", CHIP(SSD1673))
PANEL("solomon", "ssd1675a", .name = "generic", CHIP(SSD1675A), GENERIC_OTP)
PANEL("solomon", "ssd1675b", .name = "generic", CHIP(SSD1675B), GENERIC_OTP)
/* Its soft start has no reset value. This is the datasheet's weaker level. */
PANEL("solomon", "ssd1677", .name = "generic", CHIP(SSD1677), GENERIC_OTP,
      .soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x40 })
PANEL("solomon", "ssd1680", .name = "generic", CHIP(SSD1680), GENERIC_OTP)
PANEL("solomon", "ssd1681", .name = "generic", CHIP(SSD1681), GENERIC_OTP)
PANEL("solomon", "ssd1683", .name = "generic", CHIP(SSD1683), GENERIC_OTP)
