/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A capture file: what a library put on the wire, and what it meant to show. */
#ifndef SIM_CAPTURE_H
#define SIM_CAPTURE_H

#include "../model/chip.h"

/**
 * struct axis - where a picture's coordinate v lands in RAM: (sign * v + offset) % modulus
 * @sign: 1 or -1
 * @offset: in pixels
 * @modulus: 0 for none
 */
struct axis {
	int sign;
	int offset;
	int modulus;
};

struct capture {
	const char *path;
	char *text;
	char **lines;		/* trimmed */
	int count;
	int at;			/* the line that messages name, from 1; 0 for none */

	int width;
	int height;
	struct axis x;
	struct axis y;

	/* How the header says that RAM reaches the glass */
	int first_source;
	int gates;
	bool bottom_up;
	bool odd_first;
};

/* Each of these prints what is wrong and returns false. */
bool capture_load(struct capture *capture, const char *path);
bool capture_configure(struct capture *capture, struct sim_config *config, const char *glass);
bool capture_fail(const struct capture *capture, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

void capture_free(struct capture *capture);

/* The value of @line if it is the comment "# key: value", or else NULL. */
const char *capture_value(const char *line, const char *key);
bool capture_needs(const struct capture *capture, const char *behaviour);

/* Turns a pixel of the picture into a source and a gate. */
void capture_locate(const struct capture *capture, int *x, int *y);

#endif
