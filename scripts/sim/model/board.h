/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated board that panels plug into. */
#ifndef EPM_BOARD_H
#define EPM_BOARD_H

#include <linux/cleanup.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "compat.h"

#define EPM_LINES	54
#define EPM_BUSES	8
#define EPM_SELECTS	3

/* Guards the board and every panel. Functions expect it held unless they say that they sleep. */
extern spinlock_t epm_lock;

/* gpio.c */
extern struct platform_driver epm_gpio_driver;
bool epm_line_level(unsigned int line);
bool epm_line_claimed(unsigned int line);
void epm_line_drive(unsigned int line, bool level);
void epm_line_deny_irq(unsigned int line, bool deny);
void epm_lines_forget_released(void);

/* spi.c */
extern struct platform_driver epm_spi_driver;
void epm_host_limit(unsigned int bus, unsigned int max_transfer);
void epm_host_nine_bit(unsigned int bus, bool supported);

/* touch.c */
extern struct platform_driver epm_touch_driver;
int epm_touch_store(const char *text);

/* pwm.c */
extern struct platform_driver epm_pwm_driver;
void epm_pwm_show(struct seq_file *s);

/* thermal.c */
extern struct platform_driver epm_thermal_driver;
void epm_thermal_show(struct seq_file *s);
int epm_thermal_store(const char *text);

/* overlay.c; these sleep */
int epm_overlay_apply(const void *blob, size_t size);
int epm_overlay_remove_all(void);

/* poweroff.c; these sleep */
void epm_poweroff_init(void);
void epm_poweroff_exit(void);
int epm_poweroff_store(const char *path);

/* debugfs.c; these sleep */
void epm_debugfs_init(void);
void epm_debugfs_exit(void);

#endif
