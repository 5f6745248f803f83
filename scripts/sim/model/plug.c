// SPDX-License-Identifier: GPL-2.0-only
/* Creates panels from their description, and wires them to the board. */

#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "panel.h"

#define MAX_SPECS	32

/* Changed under both locks, so either is enough to read it. */
LIST_HEAD(epm_panels);
static DEFINE_MUTEX(plug_mutex);

struct epm_panel *epm_panel_at(int bus, int cs)
{
	struct epm_panel *p;

	list_for_each_entry(p, &epm_panels, node)
		if (p->bus == bus && p->cs == cs)
			return p;
	return NULL;
}

static char *next_word(char **text)
{
	char *word;

	do {
		word = strsep(text, " \t\n");
	} while (word && !*word);
	return word;
}

static bool below(const char *word, const char *key, int limit, int *result)
{
	size_t length = str_has_prefix(word, key);
	int value;

	if (!length || kstrtoint(word + length, 10, &value) || value < 0 || value >= limit)
		return false;
	*result = value;
	return true;
}

static bool parse_wiring(struct epm_panel *p, const char *word)
{
	return below(word, "bus=", EPM_BUSES, &p->bus) ||
	       below(word, "cs=", EPM_SELECTS, &p->cs) ||
	       below(word, "reset=", EPM_LINES, &p->reset_line) ||
	       below(word, "busy=", EPM_LINES, &p->busy_line) ||
	       below(word, "dc=", EPM_LINES, &p->dc_line) ||
	       below(word, "power=", EPM_LINES, &p->power_line);
}

static bool parse_generic(struct epm_part *part, const char *word)
{
	size_t length = str_has_prefix(word, "controller=");
	int value;

	for (value = 0; length && value < EPM_CHIPS; value++) {
		if (!strcmp(word + length, epm_chips[value].name)) {
			part->chip = value;
			return true;
		}
	}
	if (below(word, "width=", U16_MAX, &value))
		part->width = value;
	else if (below(word, "height=", U16_MAX, &value))
		part->height = value;
	else if (below(word, "fast-slot=", S8_MAX + 1, &value))
		part->fast_at[0] = value;
	else if (below(word, "gray-slot=", S8_MAX + 1, &value))
		part->gray_at = value;
	else if (!strcmp(word, "partial"))
		part->mode2 = true;
	else if (!strcmp(word, "inks=bw") || !strcmp(word, "inks=bwr"))
		part->red = !strcmp(word, "inks=bwr");
	else if (!strcmp(word, "mirror"))
		part->mirrored = true;
	else
		return false;
	return true;
}

static bool valid_name(const char *name)
{
	if (!isalnum(*name))
		return false;
	while (isalnum(*name) || *name == '-' || *name == '_' || *name == '.')
		name++;
	return !*name;
}

static bool is_input(const struct epm_panel *p, int line)
{
	return line == p->reset_line || line == p->dc_line || line == p->power_line;
}

/* Words that are not wiring or geometry go to @specs, which ends in NULL. */
static int parse(struct epm_panel *p, char *text, const char **specs)
{
	const char *name = next_word(&text), *word = next_word(&text);
	const struct epm_part *part = word ? epm_find_part(word) : NULL;
	unsigned int count = 0;
	bool generic;

	if (!part || !valid_name(name) || strscpy(p->name, name, sizeof(p->name)) < 0)
		return -EINVAL;
	p->part = *part;
	generic = part->chip == EPM_CHIPS;
	p->reset_line = 17;
	p->busy_line = 24;
	p->dc_line = EPM_NO_LINE;
	p->power_line = EPM_NO_LINE;

	while ((word = next_word(&text))) {
		if (parse_wiring(p, word) || (generic && parse_generic(&p->part, word)))
			continue;
		if (count == MAX_SPECS)
			return -E2BIG;
		specs[count++] = word;
	}
	specs[count] = NULL;

	if (is_input(p, p->busy_line) || p->reset_line == p->dc_line ||
	    p->reset_line == p->power_line)
		return -EINVAL;
	return generic ? epm_complete_generic(&p->part) : 0;
}

static int check_free(const struct epm_panel *p)
{
	struct epm_panel *other;

	list_for_each_entry(other, &epm_panels, node) {
		if (!strcmp(other->name, p->name))
			return -EEXIST;
		if (other->busy_line == p->busy_line || is_input(other, p->busy_line) ||
		    is_input(p, other->busy_line))
			return -EBUSY;
	}
	return epm_panel_at(p->bus, p->cs) ? -EBUSY : 0;
}

static int allocate(struct epm_panel *p)
{
	unsigned int plane;

	p->chip = &epm_chips[p->part.chip];
	for (plane = 0; plane < EPM_PLANES; plane++) {
		p->ram[plane] = kvmalloc(epm_plane_size(p), GFP_KERNEL);
		p->written[plane] = kvmalloc(epm_plane_size(p), GFP_KERNEL);
		if (!p->ram[plane] || !p->written[plane])
			return -ENOMEM;
	}
	p->glass = kvmalloc_array(p->part.height, p->part.width, GFP_KERNEL);
	return p->glass ? 0 : -ENOMEM;
}

static void release(struct epm_panel *p)
{
	unsigned int plane;

	for (plane = 0; plane < EPM_PLANES; plane++) {
		kvfree(p->ram[plane]);
		kvfree(p->written[plane]);
	}
	kvfree(p->glass);
	epm_log_clear(&p->trace);
	epm_log_clear(&p->refreshes);
	epm_log_clear(&p->breaches);
	epm_log_clear(&p->film);
	kfree(p);
}

static void unplug(struct epm_panel *p)
{
	debugfs_remove(p->dir);
	scoped_guard(spinlock_irqsave, &epm_lock) {
		list_del_init(&p->node);
		epm_line_drive(p->busy_line, false);
		epm_line_deny_irq(p->busy_line, false);
		epm_host_limit(p->bus, 0);
		epm_host_nine_bit(p->bus, false);
		if (list_empty(&epm_panels))
			epm_lines_forget_released();
	}
	hrtimer_cancel(&p->timer);
	release(p);
}

int epm_plug(char *text)
{
	const char *specs[MAX_SPECS + 1], **spec;
	struct epm_panel *p;
	int ret;

	guard(mutex)(&plug_mutex);
	p = kzalloc_obj(*p);
	if (!p)
		return -ENOMEM;
	epm_log_init(&p->trace);
	epm_log_init(&p->refreshes);
	epm_log_init(&p->breaches);
	epm_log_init(&p->film);

	ret = parse(p, text, specs) ?: check_free(p) ?: allocate(p);
	if (ret) {
		release(p);
		return ret;
	}
	epm_panel_init(p);

	scoped_guard(spinlock_irqsave, &epm_lock) {
		epm_panel_connect(p);
		list_add_tail(&p->node, &epm_panels);
		for (spec = specs; *spec && !ret; spec++)
			ret = epm_apply_spec(p, *spec);
	}
	ret = ret ?: epm_debugfs_add_panel(p);
	if (ret)
		unplug(p);
	return ret;
}

int epm_unplug(const char *name)
{
	struct epm_panel *p;

	guard(mutex)(&plug_mutex);
	list_for_each_entry(p, &epm_panels, node) {
		if (!strcmp(p->name, name)) {
			unplug(p);
			return 0;
		}
	}
	return -ENOENT;
}

void epm_visit_panels(void (*visit)(struct epm_panel *p))
{
	struct epm_panel *p, *next;

	guard(mutex)(&plug_mutex);
	list_for_each_entry_safe(p, next, &epm_panels, node)
		visit(p);
}

void epm_unplug_all(void)
{
	epm_visit_panels(unplug);
}
