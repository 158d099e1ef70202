// SPDX-License-Identifier: GPL-2.0-or-later
/* store FILE TEXT...: write each text to its file, and print "ok" or the name of the errno. */

#include <stdio.h>
#include <string.h>

#include "knobs.h"

int main(int argc, char **argv)
{
	for (int i = 1; i + 1 < argc; i += 2) {
		int ret = try_write_text(argv[i], argv[i + 1]);

		puts(ret ? strerrorname_np(-ret) : "ok");
	}
	return 0;
}
