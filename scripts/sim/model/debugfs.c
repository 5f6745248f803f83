// SPDX-License-Identifier: GPL-2.0-only
/* The files in /sys/kernel/debug/epd-model. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "panel.h"

static struct dentry *root;

static const char *json(bool value)
{
	return value ? "true" : "false";
}

static int glass_show(struct epm_panel *p, struct seq_file *s)
{
	seq_printf(s, "%u %u\n", p->part.width, p->part.height);
	seq_write(s, p->glass, p->part.width * p->part.height);
	return 0;
}

static int clear_log(struct epm_log *log, const char *text)
{
	if (strcmp(text, "clear"))
		return -EINVAL;
	epm_log_clear(log);
	return 0;
}

static int switch_log(struct epm_log *log, bool *on, const char *text)
{
	if (strcmp(text, "on") && strcmp(text, "off"))
		return clear_log(log, text);
	*on = !strcmp(text, "on");
	return 0;
}

static int trace_show(struct epm_panel *p, struct seq_file *s)
{
	return epm_log_show(&p->trace, s);
}

static int trace_store(struct epm_panel *p, const char *text)
{
	return switch_log(&p->trace, &p->tracing, text);
}

static int film_show(struct epm_panel *p, struct seq_file *s)
{
	return epm_log_show(&p->film, s);
}

static int film_store(struct epm_panel *p, const char *text)
{
	return switch_log(&p->film, &p->filming, text);
}

static int refreshes_show(struct epm_panel *p, struct seq_file *s)
{
	int ret = epm_log_show(&p->refreshes, s);

	epm_glass_show_running(p, s);
	return ret;
}

static int refreshes_store(struct epm_panel *p, const char *text)
{
	return clear_log(&p->refreshes, text);
}

static int breaches_show(struct epm_panel *p, struct seq_file *s)
{
	return epm_log_show(&p->breaches, s);
}

static int breaches_store(struct epm_panel *p, const char *text)
{
	return clear_log(&p->breaches, text);
}

static int status_show(struct epm_panel *p, struct seq_file *s)
{
	seq_printf(s, "{\"busy\":%s,\"asleep\":%s,\"powered\":%s,\"high_voltage\":%s,",
		   json(epm_working(p)), json(p->asleep), json(p->powered && !p->faults.no_panel),
		   json(p->high_voltage));
	seq_printf(s, "\"high_voltage_us\":%lld,\"claimed\":%s,", epm_panel_high_voltage_us(p),
		   json(epm_line_claimed(p->reset_line)));
	seq_printf(s, "\"border\":\"%s\",\"transfers\":%llu,\"bytes\":%llu,",
		   epm_shade_names[p->border], p->transfer_count, p->byte_count);
	seq_printf(s, "\"resets\":%u,\"refreshes\":%u,\"max_write_hz\":%u,\"max_read_hz\":%u,",
		   p->reset_count, p->refresh_count, p->max_write_hz, p->max_read_hz);
	seq_printf(s, "\"user_id\":\"%*phN\",\"waveform_version\":\"%*phN\",",
		   (int)sizeof(p->user_id), p->user_id, (int)sizeof(p->waveform_version),
		   p->waveform_version);
	seq_printf(s, "\"factory_vcom_mv\":%d}\n", VCOM_STEP_MV * p->factory_vcom);
	return 0;
}

static int pm_store(struct epm_panel *p, char *data, size_t size)
{
	return epm_pm_call(p, strim(data));
}

const struct epm_file epm_panel_files[] = {
	{ "glass", glass_show },
	{ "trace", trace_show, trace_store },
	{ "film", film_show, film_store },
	{ "refreshes", refreshes_show, refreshes_store },
	{ "breaches", breaches_show, breaches_store },
	{ "status", status_show },
	{ "fault", NULL, epm_apply_spec },
	{ "pm", .store_sleeping = pm_store },
	{ }
};

static int board_show(struct epm_panel *p, struct seq_file *s)
{
	unsigned int line;

	seq_puts(s, "{\"gpio\":[");
	for (line = 0; line < EPM_LINES; line++)
		seq_printf(s, "%s%d", line ? "," : "", epm_line_level(line));
	seq_puts(s, "],\"pwm\":[");
	if (IS_ENABLED(CONFIG_PWM))
		epm_pwm_show(s);
	seq_puts(s, "]}\n");
	return 0;
}

static int plug_store(struct epm_panel *p, char *data, size_t size)
{
	return epm_plug(data);
}

static int unplug_store(struct epm_panel *p, char *data, size_t size)
{
	return epm_unplug(strim(data));
}

static int overlay_store(struct epm_panel *p, char *data, size_t size)
{
	return IS_ENABLED(CONFIG_OF_OVERLAY) ? epm_overlay_apply(data, size) : -EOPNOTSUPP;
}

static int overlay_remove_store(struct epm_panel *p, char *data, size_t size)
{
	return IS_ENABLED(CONFIG_OF_OVERLAY) ? epm_overlay_remove_all() : -EOPNOTSUPP;
}

static int at_poweroff_store(struct epm_panel *p, char *data, size_t size)
{
	return epm_poweroff_store(strim(data));
}

static int touch_store(struct epm_panel *p, const char *text)
{
	return IS_ENABLED(CONFIG_I2C) ? epm_touch_store(text) : -EOPNOTSUPP;
}

static int thermal_show(struct epm_panel *p, struct seq_file *s)
{
	if (!IS_ENABLED(CONFIG_THERMAL_OF))
		return -EOPNOTSUPP;
	epm_thermal_show(s);
	return 0;
}

static int thermal_store(struct epm_panel *p, const char *text)
{
	return IS_ENABLED(CONFIG_THERMAL_OF) ? epm_thermal_store(text) : -EOPNOTSUPP;
}

static const struct epm_file board_files[] = {
	{ "board", board_show },
	{ "plug", .store_sleeping = plug_store },
	{ "unplug", .store_sleeping = unplug_store },
	{ "overlay", .store_sleeping = overlay_store },
	{ "overlay_remove", .store_sleeping = overlay_remove_store },
	{ "at_poweroff", .store_sleeping = at_poweroff_store },
	{ "touch", NULL, touch_store },
	{ "thermal", thermal_show, thermal_store },
	{ }
};

static struct epm_panel *panel_of(const struct file *file)
{
	return d_inode(file->f_path.dentry->d_parent)->i_private;
}

static int file_show(struct seq_file *s, void *unused)
{
	const struct epm_file *entry = s->private;

	if (!entry->show)
		return -EINVAL;
	guard(spinlock_irqsave)(&epm_lock);
	return entry->show(panel_of(s->file), s);
}

static int file_open(struct inode *inode, struct file *file)
{
	const struct epm_file *entry = inode->i_private;
	struct epm_panel *p = panel_of(file);

	if (entry->show == glass_show)
		return single_open_size(file, file_show, inode->i_private,
					p->part.width * p->part.height + sizeof("65535 65535\n"));
	return single_open(file, file_show, inode->i_private);
}

static ssize_t file_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	const struct epm_file *entry = file_inode(file)->i_private;
	int ret = -EINVAL;
	char *data;

	if (size > SZ_128K)
		return -E2BIG;
	data = memdup_user_nul(from, size);
	if (IS_ERR(data))
		return PTR_ERR(data);

	if (entry->store_sleeping) {
		ret = entry->store_sleeping(panel_of(file), data, size);
	} else if (entry->store) {
		guard(spinlock_irqsave)(&epm_lock);
		ret = entry->store(panel_of(file), strim(data));
	}
	kfree(data);
	return ret ?: size;
}

static const struct file_operations file_ops = {
	.owner = THIS_MODULE,
	.open = file_open,
	.read = seq_read,
	.write = file_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static void create_files(struct dentry *dir, const struct epm_file *entry)
{
	for (; entry->name; entry++) {
		umode_t mode = entry->show ? 0444 : 0;

		if (entry->store || entry->store_sleeping)
			mode |= 0200;
		debugfs_create_file(entry->name, mode, dir, (void *)entry, &file_ops);
	}
}

int epm_debugfs_add_panel(struct epm_panel *p)
{
	p->dir = debugfs_create_dir(p->name, root);
	if (IS_ERR(p->dir))
		return PTR_ERR(p->dir);
	d_inode(p->dir)->i_private = p;
	create_files(p->dir, epm_panel_files);
	return 0;
}

void epm_debugfs_init(void)
{
	root = debugfs_create_dir("epd-model", NULL);
	create_files(root, board_files);
}

void epm_debugfs_exit(void)
{
	debugfs_remove(root);
}
