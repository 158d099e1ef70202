/* SPDX-License-Identifier: GPL-2.0-or-later */

#ifndef SSD16XX_TABLES_H
#define SSD16XX_TABLES_H

#include "ssd16xx_waveform.h"

extern const struct ssd16xx_waveform ssd16xx_ws29v1_full;
extern const struct ssd16xx_waveform ssd16xx_ws29v1_partial;
extern const struct ssd16xx_waveform ssd16xx_ws213v1_full;
extern const struct ssd16xx_waveform ssd16xx_ws213v1_partial;
extern const struct ssd16xx_waveform ssd16xx_epa_full;
extern const struct ssd16xx_waveform ssd16xx_epa_partial;
extern const struct ssd16xx_waveform ssd16xx_ws213v2_full;
extern const struct ssd16xx_waveform ssd16xx_ws213v2_partial;
extern const struct ssd16xx_waveform ssd16xx_ws154v2_full;
extern const struct ssd16xx_waveform ssd16xx_ws154v2_partial;
extern const struct ssd16xx_waveform ssd16xx_ws213v3_full;
extern const struct ssd16xx_waveform ssd16xx_ws213v3_partial;
extern const struct ssd16xx_waveform ssd16xx_ws29v2_full;
extern const struct ssd16xx_waveform ssd16xx_ws29v2_grey;
extern const struct ssd16xx_waveform ssd16xx_ws29v2_partial;
extern const struct ssd16xx_waveform ssd16xx_dke_partial;
extern const struct ssd16xx_waveform ssd16xx_ws27v2_grey;
extern const struct ssd16xx_waveform ssd16xx_ws37_full;
extern const struct ssd16xx_waveform ssd16xx_ws37_partial;
extern const struct ssd16xx_waveform ssd16xx_ws42v2_grey;
extern const struct ssd16xx_waveform ssd16xx_ws426_grey;
extern const struct ssd16xx_waveform ssd16xx_ws133k_partial;
extern const struct ssd16xx_waveform ssd16xx_inky_black;
extern const struct ssd16xx_waveform ssd16xx_inky_red_ht;
extern const struct ssd16xx_waveform ssd16xx_inky_what_red_ht;
extern const struct ssd16xx_waveform ssd16xx_inky_what_red;
extern const struct ssd16xx_waveform ssd16xx_inky_yellow;
extern const struct ssd16xx_waveform ssd16xx_ada213_full;

#endif
