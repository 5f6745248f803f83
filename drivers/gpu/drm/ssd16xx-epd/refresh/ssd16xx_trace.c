// SPDX-License-Identifier: GPL-2.0-only

/* sparse cannot follow the tracing macros. */
#ifndef __CHECKER__
#define CREATE_TRACE_POINTS
#include "ssd16xx_trace.h"
#endif
