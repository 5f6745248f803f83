/* SPDX-License-Identifier: GPL-2.0-only */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM ssd16xx

#if !defined(SSD16XX_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define SSD16XX_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include <drm/drm_rect.h>

#include "ssd16xx_policy.h"

#define SSD16XX_TRACE_NAME_LEN	16

TRACE_DEFINE_ENUM(SSD16XX_REFRESH_FULL);
TRACE_DEFINE_ENUM(SSD16XX_REFRESH_FAST);
TRACE_DEFINE_ENUM(SSD16XX_REFRESH_PARTIAL);
TRACE_DEFINE_ENUM(SSD16XX_REFRESH_GRAY);
TRACE_DEFINE_ENUM(SSD16XX_REFRESH_KINDS);

#define ssd16xx_show_kind(kind)						\
	__print_symbolic(kind,						\
			 { SSD16XX_REFRESH_FULL, "full" },		\
			 { SSD16XX_REFRESH_FAST, "fast" },		\
			 { SSD16XX_REFRESH_PARTIAL, "partial" },	\
			 { SSD16XX_REFRESH_GRAY, "gray" },		\
			 { SSD16XX_REFRESH_NONE, "none" })

TRACE_EVENT(ssd16xx_commit,
	    TP_PROTO(const struct device *dev, const struct drm_rect *changed, bool cursor),
	    TP_ARGS(dev, changed, cursor),
	    TP_STRUCT__entry(__array(char, dev, SSD16XX_TRACE_NAME_LEN)
			     __field(int, x)
			     __field(int, y)
			     __field(int, width)
			     __field(int, height)
			     __field(bool, cursor)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), SSD16XX_TRACE_NAME_LEN);
			   __entry->x = changed->x1;
			   __entry->y = changed->y1;
			   __entry->width = drm_rect_width(changed);
			   __entry->height = drm_rect_height(changed);
			   __entry->cursor = cursor;),
	    TP_printk("%s changed=%dx%d+%d+%d cursor=%d", __entry->dev, __entry->width,
		      __entry->height, __entry->x, __entry->y, __entry->cursor)
);

TRACE_EVENT(ssd16xx_decision,
	    TP_PROTO(const struct device *dev, enum ssd16xx_refresh kind,
		     const struct ssd16xx_change *change, const struct ssd16xx_glass *glass),
	    TP_ARGS(dev, kind, change, glass),
	    TP_STRUCT__entry(__array(char, dev, SSD16XX_TRACE_NAME_LEN)
			     __field(int, kind)
			     __field(unsigned int, changed)
			     __field(unsigned int, bytes)
			     __field(unsigned int, ghosts)
			     __field(bool, forced)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), SSD16XX_TRACE_NAME_LEN);
			   __entry->kind = kind;
			   __entry->changed = change->changed;
			   __entry->bytes = change->bytes;
			   __entry->ghosts = glass->ghosts;
			   __entry->forced = change->forced;),
	    TP_printk("%s kind=%s changed=%u/%u ghosts=%u forced=%d", __entry->dev,
		      ssd16xx_show_kind(__entry->kind), __entry->changed, __entry->bytes,
		      __entry->ghosts, __entry->forced)
);

TRACE_EVENT(ssd16xx_refresh,
	    TP_PROTO(const struct device *dev, enum ssd16xx_refresh kind, unsigned int ms,
		     bool failed),
	    TP_ARGS(dev, kind, ms, failed),
	    TP_STRUCT__entry(__array(char, dev, SSD16XX_TRACE_NAME_LEN)
			     __field(int, kind)
			     __field(unsigned int, ms)
			     __field(bool, failed)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), SSD16XX_TRACE_NAME_LEN);
			   __entry->kind = kind;
			   __entry->ms = ms;
			   __entry->failed = failed;),
	    TP_printk("%s kind=%s ms=%u failed=%d", __entry->dev,
		      ssd16xx_show_kind(__entry->kind), __entry->ms, __entry->failed)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE ssd16xx_trace
#include <trace/define_trace.h>
