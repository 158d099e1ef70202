// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * hostio FILE COMMAND...: run a command, and append its output to a file on the host.
 * hostio FILE: wait for a byte on QEMU's standard input, then print a file of the host.
 *
 * This uses Arm semihosting. Unlike a virtio device, that needs no driver, survives
 * suspend, and takes no guest time, so an instruction-counted clock does not leap.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define SEMIHOST_OPEN	0x01
#define SEMIHOST_CLOSE	0x02
#define SEMIHOST_WRITE	0x05
#define SEMIHOST_READ	0x06
#define MODE_READ	1
#define MODE_APPEND	9

/* As large as a pipe, so that one read empties that. */
static char buffer[65536];

static long semihost(long operation, long first, long second, long third)
{
	register long x0 asm("x0") = operation;
	register long *x1 asm("x1") = (long[]){ first, second, third };

	asm volatile("hlt #0xf000" : "+r"(x0) : "r"(x1) : "memory");
	return x0;
}

static long host_open(const char *name, long mode)
{
	long file = semihost(SEMIHOST_OPEN, (long)name, mode, strlen(name));

	if (file < 0)
		errx(EXIT_FAILURE, "the host cannot open %s", name);
	return file;
}

/* Returns the length, which is 0 at the end. QEMU says how much it has not read. */
static long host_read(long file, long size)
{
	return size - semihost(SEMIHOST_READ, file, (long)buffer, size);
}

/* The whole guest stands still while it waits, and so does its clock. */
static int fetch(const char *name)
{
	long file = host_open("/dev/stdin", MODE_READ), length;

	/* QEMU cannot fault pages in. */
	explicit_bzero(buffer, sizeof(buffer));
	if (!host_read(file, 1))
		errx(EXIT_FAILURE, "the host has gone");
	semihost(SEMIHOST_CLOSE, file, 0, 0);

	file = host_open(name, MODE_READ);
	while ((length = host_read(file, sizeof(buffer))))
		if (write(STDOUT_FILENO, buffer, length) != length)
			err(EXIT_FAILURE, "write");
	return semihost(SEMIHOST_CLOSE, file, 0, 0);
}

/* QEMU cannot fault pages in, but read() has just done so. */
static long forward(int from, long to)
{
	long length = read(from, buffer, sizeof(buffer));

	if (length > 0 && semihost(SEMIHOST_WRITE, to, (long)buffer, length))
		errx(EXIT_FAILURE, "the host refused a write");
	return length;
}

int main(int argc, char **argv)
{
	struct pollfd watch[2] = { { .events = POLLIN }, { .events = POLLIN } };
	int channel[2], status;
	long file;
	pid_t child;

	if (argc < 2)
		errx(EXIT_FAILURE, "usage: hostio FILE [COMMAND...]");
	if (argc == 2)
		return fetch(argv[1]);

	file = host_open(argv[1], MODE_APPEND);
	if (pipe2(channel, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");

	child = fork();
	if (child < 0)
		err(EXIT_FAILURE, "fork");
	if (!child) {
		dup2(channel[1], STDOUT_FILENO);
		dup2(channel[1], STDERR_FILENO);
		execvp(argv[2], argv + 2);
		err(127, "%s", argv[2]);
	}

	/* The command's end counts, not the pipe's: it may leave programs running. */
	watch[0].fd = channel[0];
	watch[1].fd = syscall(SYS_pidfd_open, child, 0);
	if (watch[1].fd < 0)
		err(EXIT_FAILURE, "pidfd_open");
	fcntl(channel[0], F_SETFL, O_NONBLOCK);
	while (!watch[1].revents) {
		poll(watch, 2, -1);
		forward(channel[0], file);
	}

	semihost(SEMIHOST_CLOSE, file, 0, 0);
	waitpid(child, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
