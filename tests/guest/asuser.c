// SPDX-License-Identifier: GPL-2.0-or-later
/* asuser [-g GID] COMMAND...: run a command as user 1000, in one further group at most. */

#include <err.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

#define USER 1000

int main(int argc, char **argv)
{
	gid_t group = USER;

	if (argc > 3 && !strcmp(argv[1], "-g")) {
		group = parse_number(argv[2]);
		argv += 2;
	}
	if (!argv[1])
		errx(EXIT_FAILURE, "usage: asuser [-g GID] COMMAND...");
	if (setgroups(1, &group) || setgid(USER) || setuid(USER))
		err(EXIT_FAILURE, "cannot become user %d", USER);
	execvp(argv[1], argv + 1);
	err(127, "%s", argv[1]);
}
