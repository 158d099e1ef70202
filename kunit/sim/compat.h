/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What differs between the kernels that the simulator builds on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

static inline void sim_timer_setup(struct hrtimer *timer,
				   enum hrtimer_restart (*function)(struct hrtimer *))
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

/* The set() of a gpio_chip gained a return value. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define SIM_GPIO_SET(function) function##_void
#else
#define SIM_GPIO_SET(function) function
#endif

#endif
