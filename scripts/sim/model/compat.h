/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernels that the model runs on, from Debian's 6.1 to its newest. */
#ifndef EPM_COMPAT_H
#define EPM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/version.h>

#if __has_include(<linux/unaligned.h>)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if __has_include(<linux/hex.h>)
#include <linux/hex.h>
#endif

#define EPM_BEFORE(major, minor)	(LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

#if EPM_BEFORE(6, 13)
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object)	kzalloc(sizeof(object), GFP_KERNEL)
#endif

#ifndef abs_diff
#define abs_diff(a, b)		abs((int)(a) - (int)(b))
#endif

#endif
