// SPDX-License-Identifier: GPL-2.0-or-later
/* While loaded, counts the driver's work items and allocations, through tracepoints. */

#include <linux/kallsyms.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

/* Results; the guest has one CPU. */
static unsigned long works, allocations, bytes;
module_param(works, ulong, 0444);
module_param(allocations, ulong, 0444);
module_param(bytes, ulong, 0444);

/* With the helpers that allocate the driver's own structures for it */
static bool is_driver(unsigned long address)
{
	char name[KSYM_SYMBOL_LEN];

	sprint_symbol_no_offset(name, address);
	return strstr(name, "[ssd16xx_epd]") || strstr(name, "[drm_mipi_dbi]") ||
	       strstr(name, "drm_dev_alloc");
}

static void on_work(void *data, struct work_struct *work)
{
	works += is_driver((unsigned long)work->func);
}

static void on_kmalloc(void *data, unsigned long caller, const void *memory, size_t asked,
		       size_t given, gfp_t flags, int node)
{
	if (is_driver(caller)) {
		allocations++;
		bytes += given;
	}
}

static void for_tracepoint(struct tracepoint *point, void *attach)
{
	void *probe = !strcmp(point->name, "kmalloc") ? (void *)on_kmalloc :
		      !strcmp(point->name, "workqueue_execute_start") ? (void *)on_work : NULL;

	if (probe && attach)
		tracepoint_probe_register(point, probe, NULL);
	else if (probe)
		tracepoint_probe_unregister(point, probe, NULL);
}

static int __init watch_init(void)
{
	for_each_kernel_tracepoint(for_tracepoint, THIS_MODULE);
	return 0;
}
module_init(watch_init);

static void __exit watch_exit(void)
{
	for_each_kernel_tracepoint(for_tracepoint, NULL);
	tracepoint_synchronize_unregister();
}
module_exit(watch_exit);

MODULE_DESCRIPTION("Counts the wake-ups and allocations of ssd16xx_epd");
MODULE_LICENSE("GPL");
