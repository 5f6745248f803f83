/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated panel: an SSD16xx controller and its glass. */
#ifndef EPM_PANEL_H
#define EPM_PANEL_H

#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/prandom.h>

#include "board.h"
#include "catalog.h"

#define EPM_NO_LINE	(-1)
#define EPM_NO_SENSOR	INT_MIN

enum epm_opcode {
	OP_GATES		= 0x01,
	OP_GATE_VOLTAGE		= 0x03,
	OP_SOURCE_VOLTAGE	= 0x04,
	OP_BURN_INITIAL_CODE	= 0x08,
	OP_SOFT_START		= 0x0c,
	OP_SLEEP		= 0x10,
	OP_ENTRY_MODE		= 0x11,
	OP_SOFT_RESET		= 0x12,
	OP_DETECT_HV		= 0x14,
	OP_DETECT_VCI		= 0x15,
	OP_BURN_PASSWORD	= 0x16,
	OP_BURN_AUTOMATED	= 0x17,
	OP_SENSOR		= 0x18,
	OP_TEMPERATURE		= 0x1a,
	OP_READ_TEMPERATURE	= 0x1b,
	OP_SENSOR_COMMAND	= 0x1c,
	OP_ACTIVATE		= 0x20,
	OP_RAM_OPTIONS		= 0x21,
	OP_SEQUENCE		= 0x22,
	OP_WRITE_BW		= 0x24,
	OP_WRITE_DITHERED	= 0x25,
	OP_WRITE_RED		= 0x26,
	OP_READ_RAM		= 0x27,
	OP_SENSE_VCOM		= 0x28,
	OP_BURN_VCOM		= 0x2a,
	OP_VCOM			= 0x2c,
	OP_READ_OPTIONS		= 0x2d,
	OP_READ_USER_ID		= 0x2e,
	OP_READ_STATUS		= 0x2f,
	OP_BURN_WAVEFORM	= 0x30,
	OP_LOAD_WAVEFORM	= 0x31,
	OP_LUT			= 0x32,
	OP_CRC			= 0x34,
	OP_READ_CRC		= 0x35,
	OP_BURN_OPTIONS		= 0x36,
	OP_DISPLAY_OPTIONS	= 0x37,
	OP_BURN_MODE		= 0x39,
	OP_BORDER		= 0x3c,
	OP_LUT_END		= 0x3f,
	OP_READ_PLANE		= 0x41,
	OP_X_WINDOW		= 0x44,
	OP_Y_WINDOW		= 0x45,
	OP_FILL_RED		= 0x46,
	OP_FILL_BW		= 0x47,
	OP_DITHERING		= 0x4d,
	OP_X_COUNTER		= 0x4e,
	OP_Y_COUNTER		= 0x4f,
	OP_NOP			= 0x7f,
	OP_COUNT,
	/* What the decoder holds when data has no command to go to. */
	OP_NONE			= 0x100,
	OP_IGNORED,
};

/* Third byte of OP_GATES */
#define SCAN_TB		BIT(0)
#define SCAN_SM		BIT(1)
#define SCAN_GD		BIT(2)

#define ENTRY_X_UP	BIT(0)
#define ENTRY_Y_UP	BIT(1)
#define ENTRY_Y_FIRST	BIT(2)

#define SENSOR_EXTERNAL	0x48
#define SENSOR_INTERNAL	0x80

#define STATUS_CHIP_ID	0x01
#define STATUS_BUSY	BIT(2)
#define STATUS_VCI_LOW	BIT(4)
#define STATUS_NO_HV	BIT(5)

#define VCOM_STEP_MV	(-25)

enum epm_plane { PLANE_BW, PLANE_RED, EPM_PLANES };
enum epm_shade { BLACK, DARK_GRAY, LIGHT_GRAY, WHITE, RED, UNDRIVEN };
enum epm_after_partial { PLANES_KEEP, PLANES_SWAP, PLANES_COPY };
enum epm_phase { PHASE_NONE, PHASE_OPENING, PHASE_WAVEFORM, PHASE_CLOSING };
enum epm_lut_source { LUT_NONE, LUT_NO_SLOT, LUT_OTP, LUT_REGISTER };

struct epm_log {
	struct list_head chunks;
	size_t size;
	bool incomplete;
};

/* All that a reset puts back, apart from the settings. */
struct epm_registers {
	u8 lut[233];
	enum epm_lut_source lut_source;
	enum epm_kind otp_kind;
	bool otp_mode2;
	bool table_outlived;
	int lut_millidegrees;
	bool temperature_sensed;
	unsigned int x, y;	/* address counters; x counts bytes on every chip */
	bool x_unaligned;
	u8 status;
	bool clock, analog;
};

struct epm_decoder {
	unsigned int opcode;
	unsigned int count;	/* data bytes since the command */
	bool deselected;	/* CS# has risen since the command */
	bool dropping;		/* the RAM access has no valid address */
	unsigned int shift, bits;
};

struct epm_refresh {
	bool running;
	enum epm_kind kind;
	bool mode2, from_otp;
	u8 shade[4];		/* by LUT index: 2 * the 0x26 bit + the 0x24 bit */
	u8 border_shade;
	const char *border;
	int vcom_mv, millidegrees;
	s64 start_us;
	unsigned int changed;	/* pixels; the first and last of their columns and rows follow */
	unsigned int left, right, top, bottom;
};

struct epm_faults {
	bool busy_stuck, no_panel, spi_dead, low_supply, no_high_voltage, no_read_back;
	bool ultrachip, dc_error;
	bool loss_armed;
	unsigned int loss_ms, spi_error_in, corrupt_writes;
};

struct epm_traits {
	unsigned int refresh_ms, busy_delay_ms, reset_hang_ms;
	bool reset_loses_ram, busy_low_in_sleep, table_outlives_load;
	enum epm_after_partial after_partial;
	int millidegrees, external_millidegrees;
};

struct epm_panel {
	struct list_head node;
	char name[32];
	struct dentry *dir;
	struct epm_part part;
	const struct epm_chip *chip;
	int bus, cs, reset_line, busy_line, dc_line, power_line;
	u8 user_id[10], waveform_version[4], factory_vcom;

	struct epm_faults faults;
	struct epm_traits traits;
	bool blameless;		/* a fault has reset the chip behind the host's back */
	bool bus_failed;	/* a transfer has failed since the last reset */

	bool powered, in_reset, asleep, hung, busy_level;
	ktime_t settled_at, reset_at;
	int glitch_us;		/* the last RES# pulse if it was too short, or -1 */

	/* The operation that holds BUSY. A deadline of 0 is not pending. */
	struct hrtimer timer;
	ktime_t rise_at, done_at, loss_at;
	enum epm_phase phase;	/* of a master activation */
	u8 steps;

	bool high_voltage;
	s64 high_voltage_since_us, earlier_high_voltage_us;

	u8 arg[OP_COUNT][10];	/* the settings: each command's data */
	struct epm_registers regs;
	struct epm_decoder in;
	u8 *ram[EPM_PLANES];
	u8 *written[EPM_PLANES];	/* a flag for each byte of RAM */
	bool wrote_flipped;		/* the last write counted down in one direction only */
	struct rnd_state noise;

	u8 *glass;
	u8 border;
	struct epm_refresh refresh;

	struct epm_log trace, refreshes, breaches, film;
	bool tracing, trace_line_open, filming;
	char last_breach[128];
	u64 transfer_count, byte_count;
	unsigned int reset_count, refresh_count;
	u32 max_write_hz, max_read_hz;
};

/* One transfer, as the panel's pins see it. */
struct epm_wire {
	const void *tx;		/* NULL: the host sends zeros */
	void *rx;		/* NULL unless the host has released SDA */
	unsigned int words, bits_per_word;
	u32 hz;
	bool samples_on_rise;
};

/* A debugfs file. @show and @store run under epm_lock; @p is NULL in the board's files. */
struct epm_file {
	const char *name;
	int (*show)(struct epm_panel *p, struct seq_file *s);
	int (*store)(struct epm_panel *p, const char *text);
	int (*store_sleeping)(struct epm_panel *p, char *data, size_t size);
};

static inline unsigned int epm_arg16(const struct epm_panel *p, u8 opcode, unsigned int at)
{
	return p->arg[opcode][at] | p->arg[opcode][at + 1] << 8;
}

static inline unsigned int epm_stride(const struct epm_panel *p)
{
	return p->chip->sources / 8;
}

static inline unsigned int epm_rows(const struct epm_panel *p)
{
	return p->part.gates ?: p->chip->gates;
}

static inline size_t epm_plane_size(const struct epm_panel *p)
{
	return epm_stride(p) * epm_rows(p);
}

static inline bool epm_has(const struct epm_panel *p, enum epm_mercy mercy)
{
	return p->part.mercies & mercy;
}

/* Whether there is an SSD16xx on the connector. */
static inline bool epm_present(const struct epm_panel *p)
{
	return !p->faults.no_panel && !p->faults.ultrachip;
}

static inline bool epm_working(const struct epm_panel *p)
{
	return p->done_at;
}

/* plug.c; all but the last sleep */
extern struct list_head epm_panels;
int epm_plug(char *text);
int epm_unplug(const char *name);
void epm_unplug_all(void);
void epm_visit_panels(void (*visit)(struct epm_panel *p));
struct epm_panel *epm_panel_at(int bus, int cs);

/* panel.c */
void epm_panel_init(struct epm_panel *p);
void epm_panel_connect(struct epm_panel *p);
void epm_panel_line_changed(struct epm_panel *p, int line, bool level);
void epm_panel_check_power_cut(struct epm_panel *p);
void epm_panel_check_glitch(struct epm_panel *p);
void epm_panel_lose_power(struct epm_panel *p);
void epm_panel_sleep(struct epm_panel *p, bool keep_ram);
void epm_panel_work(struct epm_panel *p, unsigned int ms);
void epm_panel_work_on(struct epm_panel *p, unsigned int ms);
void epm_panel_update_levels(struct epm_panel *p);
s64 epm_panel_high_voltage_us(const struct epm_panel *p);

/* serial.c */
void epm_serial_transfer(struct epm_panel *p, const struct epm_wire *wire);
void epm_serial_deselect(struct epm_panel *p);

/* defaults.c */
void epm_reset_state(struct epm_panel *p);
void epm_reset_settings(struct epm_panel *p);

/* commands.c */
void epm_command(struct epm_panel *p, u8 opcode);
void epm_data(struct epm_panel *p, const u8 *data, size_t size);
void epm_end_command(struct epm_panel *p);

/* readback.c */
void epm_make_identity(struct epm_panel *p);
void epm_read(struct epm_panel *p, u8 *data, size_t size);

/* ram.c */
void epm_ram_lose(struct epm_panel *p, bool host_knows);
void epm_ram_load_counter(struct epm_panel *p, u8 opcode);
void epm_ram_rewind(struct epm_panel *p);
void epm_ram_write(struct epm_panel *p, enum epm_plane plane, const u8 *data, size_t size);
void epm_ram_read(struct epm_panel *p, u8 *data, size_t size);
void epm_ram_fill(struct epm_panel *p, enum epm_plane plane, u8 pattern);
void epm_ram_after_mode2(struct epm_panel *p);

/* update.c */
void epm_update_start(struct epm_panel *p);
void epm_update_proceed(struct epm_panel *p);
bool epm_update_displays(const struct epm_panel *p);

/* lut.c */
bool epm_lut_classify(const struct epm_panel *p, bool mode2, enum epm_kind *kind);

/* glass.c */
extern const char *const epm_shade_names[];
void epm_glass_start(struct epm_panel *p, enum epm_kind kind, bool mode2);
void epm_glass_finish(struct epm_panel *p);
void epm_glass_cut(struct epm_panel *p);
void epm_glass_show_running(struct epm_panel *p, struct seq_file *s);

/* film.c */
void epm_film_add(struct epm_panel *p, const char *kind);

/* pm.c; the function sleeps */
int epm_pm_call(const struct epm_panel *p, const char *step);

/* faults.c */
int epm_apply_spec(struct epm_panel *p, const char *spec);

/* log.c */
void epm_log_init(struct epm_log *log);
void epm_log_clear(struct epm_log *log);
void epm_log_add(struct epm_log *log, const char *text, size_t size);
int epm_log_show(struct epm_log *log, struct seq_file *s);
s64 epm_now_us(void);
__printf(2, 3) void epm_trace(struct epm_panel *p, const char *fmt, ...);
void epm_trace_bytes(struct epm_panel *p, const char *event, const u8 *data, size_t size);
void epm_trace_end_line(struct epm_panel *p);
__printf(2, 3) void epm_breach(struct epm_panel *p, const char *fmt, ...);

/* debugfs.c; the function sleeps */
extern const struct epm_file epm_panel_files[];
int epm_debugfs_add_panel(struct epm_panel *p);

#endif
