/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the model tells its users: counters and a log of events. */
#ifndef SIM_REPORT_H
#define SIM_REPORT_H

#include "port.h"

enum sim_power {
	SIM_POWER_OFF,
	SIM_POWER_SLEEP,
	SIM_POWER_IDLE,
	SIM_POWER_HV,
};

/**
 * struct sim_stats - counts since the chip was created
 * @bytes: commands, parameters and bytes read
 * @full: updates that drove unchanged pixels too
 * @partial: the other updates
 * @violations: breaches of the protocol
 * @excused: breaches that an injected fault forced
 * @resets: pulses on RES#
 * @transfers: SPI transfers, failed ones included
 * @power: the present state
 */
struct sim_stats {
	u64 bytes;
	u32 full;
	u32 partial;
	u32 violations;
	u32 excused;
	u32 resets;
	u32 transfers;
	enum sim_power power;
};

enum sim_event_type {
	SIM_EVENT_COMMAND,	/* code is the opcode, count the number of parameters */
	SIM_EVENT_RESET,	/* code is the level of RES# */
	SIM_EVENT_SUPPLY,	/* code is 1 for on */
	SIM_EVENT_HV,		/* code is 1 for on */
	SIM_EVENT_UPDATE,	/* code is 1 for full; count is in ms; data has registers */
	SIM_EVENT_DONE,		/* the update is on the glass */
	SIM_EVENT_VIOLATION,	/* code says which; data[0] is the last opcode */
	SIM_EVENT_EXCUSED,	/* the same, forced by a fault */
};

#define SIM_EVENT_DATA 26
#define SIM_EVENT_PARAMETERS 18

/**
 * struct sim_event - an entry of the log
 * @ns: when; in the kernel, CLOCK_MONOTONIC
 * @count: see &enum sim_event_type
 * @type: an &enum sim_event_type
 * @code: see &enum sim_event_type
 * @data: for a command, its first parameters
 */
struct sim_event {
	u64 ns;
	u32 count;
	u8 type;
	u8 code;
	u8 data[SIM_EVENT_DATA];
};

#endif
