// SPDX-License-Identifier: GPL-2.0-or-later
/* The worker: asks the policy, has the controller refresh, and deals with failure. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/timekeeping.h>

#include "ssd16xx_drv.h"

/* Switching the high voltage off and on again costs 210 to 360 ms. */
#define HV_LINGER_MS	1000

/* Counts through suspend, as the glass ages then too. */
u64 ssd16xx_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

/* Wakes those who poll the state. */
void ssd16xx_refresh_notify(struct ssd16xx_device *epd)
{
	sysfs_notify(&epd->drm.dev->kobj, NULL, "state");
}

/* Has the worker look at the frame and the settings again. */
void ssd16xx_refresh_kick(struct ssd16xx_device *epd)
{
	mod_delayed_work(system_long_wq, &epd->refresh.work, 0);
}

/* Records the controller's fault. Only the first of an outage is logged. */
static void ssd16xx_record_fault(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	lockdep_assert_held(&epd->ctrl_lock);

	scoped_guard(mutex, &r->lock) {
		if (!r->drawn)
			return;

		ssd16xx_describe_fault(epd, r->error, sizeof(r->error));
		if (!r->policy.failures)
			dev_err(epd->drm.dev, "%s\n", r->error);
		r->failures++;
		r->doubted = SSD16XX_FULL;
		r->action = SSD16XX_BACK_OFF;
		ssd16xx_policy_failed(&r->policy, ssd16xx_now());
	}
	ssd16xx_refresh_notify(epd);
	ssd16xx_refresh_kick(epd);
}

/* BUSY suggests that the glass is not what it should be, so a full refresh follows. */
static void ssd16xx_record_doubt(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	scoped_guard(mutex, &r->lock) {
		if (!r->drawn)
			return;
		ssd16xx_policy_doubt(&r->policy);
		r->action = SSD16XX_SHOW;
	}
	ssd16xx_refresh_kick(epd);
}

/* Notes what the repeat will have to settle: whether the panel lacks this waveform. */
static void ssd16xx_record_verdict(struct ssd16xx_device *epd, enum ssd16xx_kind kind)
{
	struct ssd16xx_refresh *r = &epd->refresh;
	const struct ssd16xx_ctrl *ctrl = &epd->ctrl;
	bool is_optional = kind == SSD16XX_PARTIAL || kind == SSD16XX_FAST;

	dev_dbg(epd->drm.dev, "BUSY was high for %u ms: refreshing again\n", ctrl->busy_ms);
	r->doubted = is_optional && ctrl->verdict != SSD16XX_CUT_SHORT ? kind : SSD16XX_FULL;
	r->doubted_ms = ctrl->verdict == SSD16XX_TOO_LONG ? ctrl->busy_ms : 0;
	ssd16xx_record_doubt(epd);
}

/* A full refresh has just worked, so the fault was with the other waveform, or it was cold. */
static void ssd16xx_settle_doubt(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;
	enum ssd16xx_kind kind = r->doubted;

	r->doubted = SSD16XX_FULL;
	if (kind == SSD16XX_FULL ||
	    (r->doubted_ms && !ssd16xx_witness_was_flash(&epd->ctrl.witness, r->doubted_ms)))
		return;

	if (ssd16xx_policy_missed(&r->policy, kind, ssd16xx_now()))
		dev_warn(epd->drm.dev,
			 "the panel seems to have no %s waveform: full refreshes are used instead\n",
			 kind == SSD16XX_FAST ? "fast" : "partial");
}

static unsigned int ssd16xx_usable_kinds(struct ssd16xx_device *epd, int celsius)
{
	const struct ssd16xx_waveform *wave;
	unsigned int kinds = BIT(SSD16XX_FULL);

	if (!ssd16xx_thermal_is_rated(epd, celsius))
		return kinds;

	for (unsigned int kind = 0; kind < SSD16XX_NUM_KINDS; kind++) {
		wave = ssd16xx_config_waveform(&epd->config, kind, celsius);
		if (wave && (kind != SSD16XX_PARTIAL || ssd16xx_ctrl_can_partial(&epd->ctrl, wave)))
			kinds |= BIT(kind);
	}
	return kinds;
}

/*
 * Takes the pending frame and decides on it. Without the controller's lock this
 * is only a forecast, which tells whether to wake the panel; @update is NULL then.
 */
static struct ssd16xx_plan ssd16xx_plan(struct ssd16xx_device *epd, bool last_call,
					struct ssd16xx_update *update)
{
	struct ssd16xx_refresh *r = &epd->refresh;
	int celsius = ssd16xx_thermal_celsius(epd);
	struct ssd16xx_request request = {
		.diff = &r->diff,
		.kinds = ssd16xx_usable_kinds(epd, celsius),
		.last_call = last_call,
	};
	struct ssd16xx_plan plan;

	guard(mutex)(&r->lock);
	if (!r->drawn)
		return (struct ssd16xx_plan){ .action = SSD16XX_REST, .ask_again = SSD16XX_NEVER };

	ssd16xx_frame_copy(&r->next, &r->pending);
	if (!(request.kinds & BIT(SSD16XX_GREY)))
		ssd16xx_frame_set_grey(&r->next, false);
	ssd16xx_diff(&r->diff, &r->glass, &r->next);

	request.restyle = r->next.format != r->glass.format || r->border != r->glass_border;
	request.text = r->text;
	request.clean = r->clean;
	plan = ssd16xx_policy_decide(&r->policy, &request, ssd16xx_now());

	r->action = plan.action;
	if (r->fresh && plan.action == SSD16XX_REST)
		r->skipped_frames++;
	r->fresh = false;

	if (update && plan.action == SSD16XX_SHOW) {
		r->clean = false;
		*update = (struct ssd16xx_update){
			.kind = plan.kind,
			.waveform = ssd16xx_config_waveform(&epd->config, plan.kind, celsius),
			.frame = &r->next,
			.glass = r->policy.glass_known ? &r->glass : NULL,
			.diff = &r->diff,
			.border = r->border,
			.celsius = epd->thermal.from_zone ? celsius : SSD16XX_TEMP_UNKNOWN,
		};
	}
	return plan;
}

static void ssd16xx_record_update(struct ssd16xx_device *epd, const struct ssd16xx_update *update)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	swap(r->glass, r->next);
	r->glass_border = update->border;
	r->hv_until = ssd16xx_now() + HV_LINGER_MS;

	guard(mutex)(&r->lock);
	if (r->policy.failures)
		dev_info(epd->drm.dev, "the panel works again\n");
	ssd16xx_settle_doubt(epd);
	if (update->kind == SSD16XX_PARTIAL)
		r->partial_refreshes++;
	else
		r->full_refreshes++;
	ssd16xx_policy_shown(&r->policy, update->kind, &r->diff, ssd16xx_now());
}

static void ssd16xx_show(struct ssd16xx_device *epd, bool last_call)
{
	struct ssd16xx_ctrl *ctrl = &epd->ctrl;
	struct ssd16xx_update update;

	if (ssd16xx_claim(epd, SSD16XX_WAIT))
		return;

	if (!ssd16xx_ctrl_wake(ctrl))
		ssd16xx_thermal_measure(epd);

	if (ctrl->bus.fault) {
		/* The retry is a full refresh, and must wait its turn. */
		scoped_guard(mutex, &epd->refresh.lock)
			epd->refresh.clean = false;
	} else if (ssd16xx_plan(epd, last_call, &update).action == SSD16XX_SHOW) {
		ssd16xx_flips_release(epd);
		if (!ssd16xx_ctrl_update(ctrl, &update)) {
			if (ctrl->verdict)
				ssd16xx_record_verdict(epd, update.kind);
			else
				ssd16xx_record_update(epd, &update);
		}
	}

	if (ctrl->bus.fault)
		ssd16xx_record_fault(epd);
	ssd16xx_release(epd);
}

/* Runs a step towards sleep. That is no use of the device, so runtime PM is not told. */
static void ssd16xx_wind_down(struct ssd16xx_device *epd, int (*step)(struct ssd16xx_ctrl *))
{
	guard(mutex)(&epd->ctrl_lock);
	if (step(&epd->ctrl)) {
		ssd16xx_record_fault(epd);
		ssd16xx_ctrl_abort(&epd->ctrl);
	} else if (epd->ctrl.verdict) {
		ssd16xx_record_doubt(epd);
	}
}

static void ssd16xx_wake_at(struct ssd16xx_refresh *r, u64 when)
{
	u64 now = ssd16xx_now();
	u32 ms = when > now ? min_t(u64, when - now, INT_MAX) : 0;

	/* A long timer may be an eighth late; wake early and ask again. */
	if (ms > HV_LINGER_MS)
		ms -= ms / 8;
	queue_delayed_work(system_long_wq, &r->work, msecs_to_jiffies(ms));
}

static void ssd16xx_refresh_work(struct work_struct *work)
{
	struct ssd16xx_device *epd = container_of(work, struct ssd16xx_device, refresh.work.work);
	struct ssd16xx_plan plan = ssd16xx_plan(epd, false, NULL);
	struct ssd16xx_refresh *r = &epd->refresh;

	ssd16xx_refresh_notify(epd);

	if (plan.action == SSD16XX_SHOW) {
		ssd16xx_show(epd, false);
		ssd16xx_refresh_kick(epd);
		return;
	}

	if (plan.action == SSD16XX_REST)
		ssd16xx_flips_release(epd);

	if (plan.action == SSD16XX_HOLD && !r->told_held) {
		r->told_held = true;
		dev_warn(epd->drm.dev,
			 "too many flashing refreshes: frames are held to spare the panel (see flash_interval in sysfs)\n");
	}

	if (READ_ONCE(epd->ctrl.power) == SSD16XX_POWER_HV) {
		if (ssd16xx_now() < r->hv_until)
			plan.ask_again = min(plan.ask_again, r->hv_until);
		else
			ssd16xx_wind_down(epd, ssd16xx_ctrl_hv_off);
	}

	if (plan.ask_again != SSD16XX_NEVER)
		ssd16xx_wake_at(r, plan.ask_again);
}

void ssd16xx_refresh_sleep(struct ssd16xx_device *epd)
{
	ssd16xx_wind_down(epd, ssd16xx_ctrl_sleep);
}

/* Shows the pending frame, held or not, and leaves the controller off. */
void ssd16xx_refresh_stop(struct ssd16xx_device *epd)
{
	disable_delayed_work_sync(&epd->refresh.work);

	if (ssd16xx_plan(epd, true, NULL).action == SSD16XX_SHOW)
		ssd16xx_show(epd, true);
	if (epd->refresh.policy.repeat && !epd->refresh.policy.failures)
		ssd16xx_show(epd, true);

	scoped_guard(mutex, &epd->ctrl_lock)
		epd->stopped = true;
	ssd16xx_refresh_sleep(epd);
	scoped_guard(mutex, &epd->ctrl_lock)
		ssd16xx_ctrl_cut_supply(&epd->ctrl);
}

void ssd16xx_refresh_restart(struct ssd16xx_device *epd)
{
	scoped_guard(mutex, &epd->ctrl_lock)
		epd->stopped = false;
	enable_delayed_work(&epd->refresh.work);
	ssd16xx_refresh_kick(epd);
}

void ssd16xx_refresh_init(struct ssd16xx_device *epd)
{
	INIT_DELAYED_WORK(&epd->refresh.work, ssd16xx_refresh_work);
}
