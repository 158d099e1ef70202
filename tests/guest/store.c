// SPDX-License-Identifier: GPL-2.0-or-later
/* store FILE TEXT...: write each text to its file, and print "ok" or the name of the errno. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	for (int i = 1; i + 1 < argc; i += 2) {
		int fd = open(argv[i], O_WRONLY);

		if (fd < 0 || write(fd, argv[i + 1], strlen(argv[i + 1])) < 0)
			puts(strerrorname_np(errno));
		else
			puts("ok");
		close(fd);
	}
	return 0;
}
