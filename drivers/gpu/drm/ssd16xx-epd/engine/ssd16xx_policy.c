// SPDX-License-Identifier: GPL-2.0-or-later
/* Decides whether, when and how to refresh. No I/O, no clock and no locking. */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "ssd16xx_policy.h"

/* Longer than the tick of a clock that shows seconds, so that it does not flash */
#define PAUSE_MS	2000

#define FIRST_RETRY_MS	1000
#define MAX_RETRY_MS	60000

/* A brown-out looks like a missing waveform, so it gets another chance: ever more rarely. */
#define SECOND_CHANCE_MS	(10 * 60 * 1000)

/* The limits are the vendors' advice; see Documentation/refresh.md. */
void ssd16xx_policy_init(struct ssd16xx_policy *policy)
{
	memset(policy, 0, sizeof(*policy));
	policy->ghost_limit = 5;
	policy->partial_limit = 50;
	policy->flash_burst = 20;
	policy->flash_interval = 180;
	policy->max_age = 24 * 60 * 60;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_init);

/* Brings the bucket up to date, and returns the flashes in it. */
unsigned int ssd16xx_policy_credit(struct ssd16xx_policy *policy, u64 now)
{
	u32 interval = policy->flash_interval * MSEC_PER_SEC;
	u64 gained = interval ? div_u64(now - policy->refilled_at, interval) : U64_MAX;

	policy->spent = min(policy->spent, policy->flash_burst);
	if (gained >= policy->spent) {
		policy->spent = 0;
		policy->refilled_at = now;
	} else {
		policy->spent -= gained;
		policy->refilled_at += gained * interval;
	}
	return policy->flash_burst - policy->spent;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_credit);

/* When the bucket will hold more than @keep flashes */
static u64 ssd16xx_policy_credit_at(struct ssd16xx_policy *policy, unsigned int keep, u64 now)
{
	unsigned int credit = ssd16xx_policy_credit(policy, now);

	if (credit > keep)
		return now;
	return policy->refilled_at +
	       (u64)(keep + 1 - credit) * policy->flash_interval * MSEC_PER_SEC;
}

/* Clearing ghosts must not use up the flashes that new pictures need. */
static u64 ssd16xx_policy_spare_at(struct ssd16xx_policy *policy, u64 now)
{
	return ssd16xx_policy_credit_at(policy, policy->flash_burst / 4, now);
}

static bool ssd16xx_policy_can_use(const struct ssd16xx_policy *policy,
				   const struct ssd16xx_request *request, enum ssd16xx_kind kind,
				   u64 now)
{
	return request->kinds & BIT(kind) && policy->record[kind].retry_at <= now;
}

static enum ssd16xx_kind ssd16xx_policy_flash_kind(const struct ssd16xx_policy *policy,
						   const struct ssd16xx_request *request, u64 now)
{
	if (policy->mode == SSD16XX_MODE_GREY && request->kinds & BIT(SSD16XX_GREY))
		return SSD16XX_GREY;
	if (policy->mode == SSD16XX_MODE_FAST && policy->glass != SSD16XX_DOUBTED &&
	    !policy->failures && ssd16xx_policy_can_use(policy, request, SSD16XX_FAST, now))
		return SSD16XX_FAST;
	return SSD16XX_FULL;
}

static bool ssd16xx_policy_needs_flash(const struct ssd16xx_policy *policy,
				       const struct ssd16xx_request *request, u64 now)
{
	const struct ssd16xx_diff *diff = request->diff;

	if (policy->glass != SSD16XX_KNOWN || request->restyle)
		return true;
	if (!diff->num_changed)
		return false;
	if (policy->mode == SSD16XX_MODE_FULL || policy->mode == SSD16XX_MODE_GREY ||
	    !ssd16xx_policy_can_use(policy, request, SSD16XX_PARTIAL, now))
		return true;

	/* Scrolling changes most tiles, and would empty the bucket in 20 lines. */
	return !request->is_text && diff->num_changed * 3 > diff->num_tiles * 2;
}

/* When a picture that stays as it is should be refreshed */
static u64 ssd16xx_policy_upkeep_at(struct ssd16xx_policy *policy, u64 now)
{
	u64 ghosts = SSD16XX_NEVER, age = SSD16XX_NEVER;

	if (policy->worst_wear >= policy->ghost_limit)
		ghosts = max(policy->refreshed_at + PAUSE_MS, ssd16xx_policy_spare_at(policy, now));
	if (policy->max_age)
		age = max(policy->flashed_at + (u64)policy->max_age * MSEC_PER_SEC,
			  ssd16xx_policy_credit_at(policy, 0, now));
	return min(ghosts, age);
}

struct ssd16xx_plan ssd16xx_policy_decide(struct ssd16xx_policy *policy,
					  const struct ssd16xx_request *request, u64 now)
{
	struct ssd16xx_plan plan = {
		.action = SSD16XX_SHOW,
		.kind = ssd16xx_policy_flash_kind(policy, request, now),
		.ask_again = now,
	};

	if (request->clean || (policy->glass == SSD16XX_DOUBTED && !policy->failures))
		return plan;

	if (policy->failures) {
		plan.action = SSD16XX_BACK_OFF;
		if (!request->last_call)
			plan.ask_again = policy->retry_at;
	} else if (ssd16xx_policy_needs_flash(policy, request, now)) {
		plan.action = SSD16XX_HOLD;
		if (!request->last_call)
			plan.ask_again = ssd16xx_policy_credit_at(policy, 0, now);
	} else if (request->diff->num_changed) {
		if (policy->partials < policy->partial_limit ||
		    ssd16xx_policy_spare_at(policy, now) > now)
			plan.kind = SSD16XX_PARTIAL;
	} else {
		plan.action = SSD16XX_REST;
		plan.ask_again = request->last_call ? SSD16XX_NEVER :
						      ssd16xx_policy_upkeep_at(policy, now);
	}

	if (plan.ask_again <= now)
		plan.action = SSD16XX_SHOW;
	return plan;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_decide);

/* Records a refresh that has just ended well. */
void ssd16xx_policy_shown(struct ssd16xx_policy *policy, enum ssd16xx_kind kind,
			  const struct ssd16xx_diff *diff, u64 now)
{
	unsigned int tile;

	policy->glass = SSD16XX_KNOWN;
	policy->record[kind] = (struct ssd16xx_record){ .has_worked = true };
	policy->failures = 0;
	policy->refreshed_at = now;

	if (kind != SSD16XX_PARTIAL) {
		if (ssd16xx_policy_credit(policy, now))
			policy->spent++;
		policy->flashed_at = now;
		policy->partials = 0;
		policy->worst_wear = 0;
		memset(policy->wear, 0, sizeof(policy->wear));
		return;
	}

	policy->partials++;
	for_each_set_bit(tile, diff->tiles, diff->num_tiles) {
		if (policy->wear[tile] < U8_MAX)
			policy->wear[tile]++;
		policy->worst_wear = max(policy->worst_wear, policy->wear[tile]);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_shown);

/* The last refresh may not have happened. The repeat does not wait for the bucket. */
void ssd16xx_policy_doubt(struct ssd16xx_policy *policy)
{
	policy->glass = SSD16XX_DOUBTED;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_doubt);

/*
 * The chip seemed to have no waveform of @kind. One that has worked before is
 * given up only at the second miss. Returns true if that is news.
 */
bool ssd16xx_policy_missed(struct ssd16xx_policy *policy, enum ssd16xx_kind kind, u64 now)
{
	struct ssd16xx_record *record = &policy->record[kind];
	bool was_missing = record->retry_at;

	if (++record->misses <= record->has_worked)
		return false;

	record->retry_at = now + ((u64)SECOND_CHANCE_MS << 2 * min(record->misses - 1, 4U));
	return !was_missing;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_missed);

/* Returns a bit for each kind whose waveform is taken to be missing. */
unsigned int ssd16xx_policy_missing(const struct ssd16xx_policy *policy)
{
	unsigned int kinds = 0;

	for (unsigned int kind = 0; kind < SSD16XX_NUM_KINDS; kind++)
		kinds |= policy->record[kind].retry_at ? BIT(kind) : 0;
	return kinds;
}

void ssd16xx_policy_failed(struct ssd16xx_policy *policy, u64 now)
{
	policy->glass = SSD16XX_UNKNOWN;
	policy->retry_at = now + min(FIRST_RETRY_MS << min(policy->failures, 6U), MAX_RETRY_MS);
	policy->failures++;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_failed);
