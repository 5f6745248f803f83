// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling a blinking caret, and an area that never rests, from a change that is
 * worth a refresh at once. Each tile is judged by its own history, so one area
 * never delays another. Nothing here touches a device or reads a clock.
 */

#include <linux/minmax.h>

#include <drm/drm_rect.h>

#include "../render/ssd16xx_content.h"
#include "../render/ssd16xx_render.h"
#include "../ssd16xx_compat.h"
#include "ssd16xx_activity.h"
#include "ssd16xx_time.h"

/* The largest console font has 32x64 cells, which can touch 3x5 tiles. */
#define SSD16XX_BLINK_MAX_PIXELS	2048
#define SSD16XX_BLINK_COLUMNS		3
#define SSD16XX_BLINK_ROWS		5
/* Most carets are a bar or an underline. */
#define SSD16XX_CARET_THICKNESS		3
#define SSD16XX_CARET_LENGTH		64

/* A clock that ticks each second rests in between. */
#define SSD16XX_REST_MS			900
#define SSD16XX_RESTLESS_AFTER_MS	60000
#define SSD16XX_RESTLESS_INTERVAL_MS	1000
/*
 * A tile that wakes joins the busy area beside it if it has had a turn before, as
 * a spinner's spokes have, or if the change is wide, as a film's is. Typing is neither.
 */
#define SSD16XX_REVISIT_MS		30000
#define SSD16XX_WIDE_PIXELS		8192
#define SSD16XX_MOVING_STREAK		4

enum ssd16xx_shape {
	SSD16XX_SHAPE_LARGE,
	SSD16XX_SHAPE_SMALL,
	SSD16XX_SHAPE_BAR,
	SSD16XX_SHAPE_BAR_GONE,
};

/* Return: the tiles that @area touches. */
static struct drm_rect ssd16xx_activity_span(const struct drm_rect *area)
{
	return (struct drm_rect) {
		area->x1 / SSD16XX_TILE_SIDE, area->y1 / SSD16XX_TILE_SIDE,
		DIV_ROUND_UP(area->x2, SSD16XX_TILE_SIDE), DIV_ROUND_UP(area->y2, SSD16XX_TILE_SIDE)
	};
}

static struct ssd16xx_tile *ssd16xx_tile_at(const struct ssd16xx_activity *activity, int x, int y)
{
	return &activity->tiles[y * activity->columns + x];
}

static struct drm_rect ssd16xx_tile_pixels(int x, int y)
{
	return DRM_RECT_INIT(x * SSD16XX_TILE_SIDE, y * SSD16XX_TILE_SIDE, SSD16XX_TILE_SIDE,
			     SSD16XX_TILE_SIDE);
}

static u32 ssd16xx_tile_hash(const struct ssd16xx_activity *activity, int x, int y)
{
	const struct drm_rect pixels = ssd16xx_tile_pixels(x, y);

	return ssd16xx_canvas_hash(activity->canvas, &pixels);
}

static bool ssd16xx_tile_is_restless(const struct ssd16xx_activity *activity,
				     const struct ssd16xx_tile *tile)
{
	return activity->guard && tile->since &&
	       !ssd16xx_within(tile->since, SSD16XX_RESTLESS_AFTER_MS, tile->changed);
}

/**
 * ssd16xx_activity_size() - the memory that the records need
 * @width: of the panel
 * @height: of the panel
 *
 * Return: bytes, for either rotation.
 */
size_t ssd16xx_activity_size(unsigned int width, unsigned int height)
{
	return DIV_ROUND_UP(width, SSD16XX_TILE_SIDE) * DIV_ROUND_UP(height, SSD16XX_TILE_SIDE) *
	       sizeof(struct ssd16xx_tile);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_activity_size);

/**
 * ssd16xx_activity_init() - start with no history
 * @activity: the record
 * @zeroed_mem: ssd16xx_activity_size() bytes, which stay the caller's to free
 * @canvas: the frame to watch
 */
void ssd16xx_activity_init(struct ssd16xx_activity *activity, void *zeroed_mem,
			   const struct ssd16xx_canvas *canvas)
{
	*activity = (struct ssd16xx_activity) {
		.canvas = canvas,
		.tiles = zeroed_mem,
		.columns = DIV_ROUND_UP(canvas->width, SSD16XX_TILE_SIDE),
		.rows = DIV_ROUND_UP(canvas->height, SSD16XX_TILE_SIDE),
	};
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_activity_init);

static bool ssd16xx_tile_returns(const struct ssd16xx_activity *activity,
				 const struct ssd16xx_tile *tile, u32 hash, ktime_t now)
{
	return hash == tile->before && ssd16xx_within(tile->changed, activity->blink_ms, now);
}

/**
 * ssd16xx_activity_blinks() - look at a change without recording it
 * @activity: the record
 * @area: the bounds of the change
 * @now: the time
 *
 * Return: whether all that has changed is going back and forth.
 */
bool ssd16xx_activity_blinks(const struct ssd16xx_activity *activity, const struct drm_rect *area,
			     ktime_t now)
{
	const struct drm_rect span = ssd16xx_activity_span(area);
	int x, y;

	for (y = span.y1; y < span.y2; y++) {
		for (x = span.x1; x < span.x2; x++) {
			const struct ssd16xx_tile *tile = ssd16xx_tile_at(activity, x, y);
			u32 hash = ssd16xx_tile_hash(activity, x, y);

			if (hash != tile->hash &&
			    !(tile->returned && ssd16xx_tile_returns(activity, tile, hash, now)))
				return false;
		}
	}

	return true;
}

/* Return: since when the area around a tile that has just woken has had no rest. */
static ktime_t ssd16xx_activity_around(const struct ssd16xx_activity *activity, int column,
				       int row, ktime_t now)
{
	ktime_t since = now;
	int x, y;

	for (y = max(row - 1, 0); y < min(row + 2, activity->rows); y++) {
		for (x = max(column - 1, 0); x < min(column + 2, activity->columns); x++) {
			const struct ssd16xx_tile *tile = ssd16xx_tile_at(activity, x, y);

			/* One scroll must not carry it across the whole frame. */
			if (tile->streak == 1 && tile->changed == now)
				continue;
			if (ssd16xx_within(tile->changed, SSD16XX_REST_MS, now))
				since = min(since, tile->since);
		}
	}

	return since;
}

static void ssd16xx_tile_note(struct ssd16xx_activity *activity, int x, int y, u32 hash,
			      bool wide, ktime_t now)
{
	struct ssd16xx_tile *tile = ssd16xx_tile_at(activity, x, y);
	bool returns = ssd16xx_tile_returns(activity, tile, hash, now);
	s64 gap_ms = ktime_ms_delta(now, tile->changed);

	if (!ssd16xx_within(tile->changed, SSD16XX_REST_MS, now)) {
		tile->streak = 0;
		tile->since = wide || ssd16xx_within(tile->changed, SSD16XX_REVISIT_MS, now) ?
			      ssd16xx_activity_around(activity, x, y, now) : now;
	}
	if (tile->streak < SSD16XX_MOVING_STREAK)
		tile->streak++;

	/* One return is a key and a backspace. It takes two to make a blink. */
	tile->blinks = returns && tile->returned && gap_ms + tile->gap_ms <= activity->blink_ms;
	tile->gap_ms = min_t(s64, gap_ms, U16_MAX);
	tile->returned = returns;
	tile->before = tile->hash;
	tile->hash = hash;
	tile->changed = now;
}

/* Return: how many tiles in a line from here have just blinked. */
static int ssd16xx_blink_run(const struct ssd16xx_activity *activity, int x, int y, int dx, int dy,
			     ktime_t now)
{
	int count = 0;

	for (; x < activity->columns && y < activity->rows; x += dx, y += dy, count++) {
		const struct ssd16xx_tile *tile = ssd16xx_tile_at(activity, x, y);

		if (!tile->blinks || tile->changed != now)
			break;
	}

	return count;
}

/* Several carets may blink in one frame, but a menu's highlight is no caret. */
static bool ssd16xx_activity_is_small(const struct ssd16xx_activity *activity,
				      const struct drm_rect *area, ktime_t now)
{
	const struct drm_rect span = ssd16xx_activity_span(area);
	int x, y;

	if (drm_rect_width(area) * drm_rect_height(area) <= SSD16XX_BLINK_MAX_PIXELS)
		return true;

	for (y = span.y1; y < span.y2; y++)
		for (x = span.x1; x < span.x2; x++)
			if (ssd16xx_blink_run(activity, x, y, 1, 0, now) > SSD16XX_BLINK_COLUMNS ||
			    ssd16xx_blink_run(activity, x, y, 0, 1, now) > SSD16XX_BLINK_ROWS)
				return false;

	return true;
}

static enum ssd16xx_shape ssd16xx_activity_shape(const struct ssd16xx_activity *activity,
						 const struct drm_rect *area, ktime_t now)
{
	if (!ssd16xx_activity_is_small(activity, area, now))
		return SSD16XX_SHAPE_LARGE;
	if (min(drm_rect_width(area), drm_rect_height(area)) > SSD16XX_CARET_THICKNESS ||
	    max(drm_rect_width(area), drm_rect_height(area)) > SSD16XX_CARET_LENGTH)
		return SSD16XX_SHAPE_SMALL;

	return ssd16xx_content_is_erased(activity->canvas, area) ? SSD16XX_SHAPE_BAR_GONE :
								   SSD16XX_SHAPE_BAR;
}

static unsigned int ssd16xx_tile_news(const struct ssd16xx_activity *activity,
				      struct ssd16xx_tile *tile, enum ssd16xx_shape shape)
{
	bool soon = activity->blink_ms && tile->gap_ms < SSD16XX_REST_MS;
	bool gone = soon && shape == SSD16XX_SHAPE_BAR_GONE;

	/* A caret is held as it first goes off, so that the glass keeps showing where it is. */
	tile->blinks = shape != SSD16XX_SHAPE_LARGE && (tile->blinks || (gone && tile->returned));
	if (tile->blinks) {
		tile->since = tile->changed;
		return 0;
	}
	if (ssd16xx_tile_is_restless(activity, tile))
		return SSD16XX_NEWS_RESTLESS;

	/* Beside a new letter it has to go off and on once, but that ends no pause. */
	if (soon && shape == SSD16XX_SHAPE_BAR && tile->returned && tile->doubted)
		return 0;
	tile->doubted = gone && !tile->doubted;

	return tile->doubted ? 0 : SSD16XX_NEWS_FRESH;
}

/**
 * ssd16xx_activity_note() - record a change to the canvas
 * @activity: the record
 * @area: the bounds of the change
 * @now: its time
 *
 * Return: the SSD16XX_NEWS_ bits that it amounts to.
 */
unsigned int ssd16xx_activity_note(struct ssd16xx_activity *activity, const struct drm_rect *area,
				   ktime_t now)
{
	const struct drm_rect span = ssd16xx_activity_span(area);
	bool wide = drm_rect_width(area) * drm_rect_height(area) > SSD16XX_WIDE_PIXELS;
	enum ssd16xx_shape shape;
	unsigned int news = 0;
	int x, y;

	for (y = span.y1; y < span.y2; y++) {
		for (x = span.x1; x < span.x2; x++) {
			u32 hash = ssd16xx_tile_hash(activity, x, y);

			if (hash != ssd16xx_tile_at(activity, x, y)->hash)
				ssd16xx_tile_note(activity, x, y, hash, wide, now);
		}
	}

	shape = ssd16xx_activity_shape(activity, area, now);
	for (y = span.y1; y < span.y2; y++) {
		for (x = span.x1; x < span.x2; x++) {
			struct ssd16xx_tile *tile = ssd16xx_tile_at(activity, x, y);

			if (tile->changed == now)
				news |= ssd16xx_tile_news(activity, tile, shape);
		}
	}

	return news;
}

/**
 * ssd16xx_activity_backlog() - say when the frame is next worth taking
 * @activity: the record
 * @taken: when the last refresh began
 *
 * A blink is held back only while the glass has its other phase, and only until
 * the next one is overdue.
 *
 * Return: the answer.
 */
struct ssd16xx_backlog ssd16xx_activity_backlog(const struct ssd16xx_activity *activity,
						ktime_t taken)
{
	const struct ssd16xx_tile *tile, *end = ssd16xx_tile_at(activity, 0, activity->rows);
	struct ssd16xx_backlog backlog = { .due = KTIME_MAX };

	for (tile = activity->tiles; tile < end && backlog.due; tile++) {
		ktime_t due = 0;

		if (tile->hash == tile->shown)
			continue;

		if (tile->blinks && tile->shown == tile->before &&
		    tile->gap_ms < activity->blink_ms) {
			due = ssd16xx_after(tile->changed, activity->blink_ms - tile->gap_ms);
		} else {
			backlog.waiting = true;
			if (ssd16xx_tile_is_restless(activity, tile))
				due = ssd16xx_after(taken, SSD16XX_RESTLESS_INTERVAL_MS);
		}
		backlog.due = min(backlog.due, due);
	}

	return backlog;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_activity_backlog);

/**
 * ssd16xx_activity_take() - record that the whole canvas is on its way to the glass
 * @activity: the record, which has been told of every change
 *
 * Return: what kind of change that is.
 */
struct ssd16xx_survey ssd16xx_activity_take(struct ssd16xx_activity *activity)
{
	struct ssd16xx_survey survey = { };
	int x, y;

	for (y = 0; y < activity->rows; y++) {
		for (x = 0; x < activity->columns; x++) {
			struct ssd16xx_tile *tile = ssd16xx_tile_at(activity, x, y);
			const struct drm_rect pixels = ssd16xx_tile_pixels(x, y);
			bool was_tonal = tile->tonal;

			if (tile->hash == tile->shown)
				continue;

			tile->shown = tile->hash;
			tile->tonal = ssd16xx_content_is_tonal(activity->canvas, &pixels);
			survey.changed++;
			survey.tonal += was_tonal || tile->tonal;
			survey.moving += tile->streak == SSD16XX_MOVING_STREAK;
		}
	}

	return survey;
}

/**
 * ssd16xx_activity_forget() - take every area's next change for its first
 * @activity: the record
 */
void ssd16xx_activity_forget(struct ssd16xx_activity *activity)
{
	struct ssd16xx_tile *tile, *end = ssd16xx_tile_at(activity, 0, activity->rows);

	for (tile = activity->tiles; tile < end; tile++)
		*tile = (struct ssd16xx_tile) {
			.hash = tile->hash, .shown = tile->shown, .tonal = tile->tonal,
		};
}
