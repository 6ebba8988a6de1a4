/* The registers of an HD44780, after Hitachi's datasheet. */
#include "drivers/virtual/chip.h"
#include "drivers/virtual/ram.h"

#define POWER_ON_RESET_NS 40000000
#define BLINK_NS 400000000
#define COUNTER_SETTLING_NS 4000

typedef struct {
    SimChip chip;
    guint8 ddram_cells[128];
    guint8 cgram_cells[64];
    SimRam ddram;
    SimRam cgram;
    guint counter;
    guint old_counter;
    gboolean in_cgram;
    guint8 data_register;
    gboolean two_lines;
    gboolean increments;
    gboolean follows; /* the display shifts with each write */
    gboolean cursor;
    gboolean blink;
    guint shift;
    guint wake_ups; /* function sets since power-on */
} Core;

static guint line_length(const Core *core)
{
    return core->two_lines ? 40 : 80;
}

static void clear(Core *core)
{
    if (!sim_chip_has_flaw(&core->chip, SIM_FLAW_CLEAR_KEEPS_RAM)) {
        for (guint address = 0; address < core->ddram.size; address++)
            core->ddram_cells[address] = 0x20;
    }
    core->counter = core->shift = 0;
    core->in_cgram = FALSE;
    core->increments = TRUE;
}

static void power_on(SimChip *chip, gint64 now_ns)
{
    Core *core = (Core *)chip;
    const SimRamFault *faults =
        chip->is_second ? chip->unit->second.ram_fault : chip->unit->ram_fault;
    core->ddram = (SimRam){core->ddram_cells, 128, 0xFF, &faults[0]};
    core->cgram =
        (SimRam){core->cgram_cells, 64, chip->unit->seed % 2 == 0 ? 0x1F : 0xFF, &faults[1]};
    sim_ram_scramble(&core->cgram, chip->unit->seed);
    clear(core);
    core->two_lines = core->follows = core->cursor = core->blink = FALSE;
    core->wake_ups = chip->replayed ? 2 : 0;
    chip->busy_until_ns = now_ns + (chip->replayed ? 0 : POWER_ON_RESET_NS);
}

static SimRam *ram_of(Core *core)
{
    return core->in_cgram ? &core->cgram : &core->ddram;
}

static void fetch(Core *core)
{
    core->data_register = sim_ram_read(ram_of(core), core->counter);
}

static void step_counter(Core *core, gboolean up)
{
    const guint last = core->two_lines ? 0x67 : 0x4F;
    const gboolean wraps = !sim_chip_has_flaw(&core->chip, SIM_FLAW_COUNTER_SKIPS_WRAP);
    const guint at = core->counter;
    if (core->in_cgram)
        core->counter = (up ? at + 1 : at - 1) & 0x3FU;
    else if (wraps && at == (up ? last : 0))
        core->counter = up ? 0 : last;
    else if (core->two_lines && at == (up ? 0x27U : 0x40U))
        core->counter = up ? 0x40 : 0x27;
    else
        core->counter = (up ? at + 1 : at - 1) & 0x7FU;
}

static void shift_display(Core *core, gboolean left)
{
    core->shift = (core->shift + (left ? 1 : line_length(core) - 1)) % line_length(core);
}

static gboolean has(guint8 value, guint bit)
{
    return ((guint)value >> bit & 1U) != 0;
}

static void set_function(Core *core, gint64 now_ns, guint8 value)
{
    static const gint64 wake_up_ns[] = {4100000, 100000};
    core->chip.four_bit = !has(value, 4);
    core->two_lines = has(value, 3);
    if (core->wake_ups >= G_N_ELEMENTS(wake_up_ns))
        return;
    core->chip.busy_until_ns = MAX(core->chip.busy_until_ns, now_ns + wake_up_ns[core->wake_ups]);
    core->wake_ups++;
}

static void instruct(Core *core, gint64 now_ns, guint8 value)
{
    const SimRatings *rated = &core->chip.unit->ratings;
    if (value == 0)
        return;
    sim_chip_go_busy(&core->chip, now_ns, value < 4 ? rated->clear_ns : rated->instruction_ns);
    switch (g_bit_nth_msf(value, -1)) {
    case 7:
    case 6:
        core->in_cgram = !has(value, 7);
        core->counter = value & (core->in_cgram ? 0x3FU : 0x7FU);
        /* Hosts do reach the second line through 28H, and real parts let them. */
        if (!core->in_cgram && core->two_lines && core->counter == 0x28)
            core->counter = 0x40;
        fetch(core);
        break;
    case 5:
        set_function(core, now_ns, value);
        break;
    case 4:
        if (has(value, 3)) {
            shift_display(core, !has(value, 2));
        } else {
            step_counter(core, has(value, 2));
            fetch(core);
        }
        break;
    case 3:
        core->chip.display_on = has(value, 2);
        core->cursor = has(value, 1);
        core->blink = has(value, 0);
        break;
    case 2:
        core->increments = has(value, 1);
        core->follows = has(value, 0);
        break;
    case 1:
        core->counter = core->shift = 0;
        core->in_cgram = FALSE;
        break;
    default:
        clear(core);
    }
}

static void write_register(SimChip *chip, gint64 now_ns, gboolean rs, guint8 value)
{
    Core *core = (Core *)chip;
    core->old_counter = core->counter;
    if (!rs) {
        instruct(core, now_ns, value);
        return;
    }
    sim_chip_count_access(chip, now_ns, TRUE);
    sim_chip_go_busy(chip, now_ns, chip->unit->ratings.data_ns);
    sim_ram_write(ram_of(core), core->counter, value, sim_chip_is_starved(chip));
    core->data_register = value;
    step_counter(core, core->increments);
    if (core->follows && !core->in_cgram)
        shift_display(core, core->increments);
}

static guint8 peek(const SimChip *chip, gint64 now_ns, gboolean rs)
{
    const Core *core = (const Core *)chip;
    if (rs)
        return core->data_register;
    const gint64 settled_ns = chip->busy_until_ns + sim_chip_scale_ns(chip, COUNTER_SETTLING_NS);
    const gboolean moving = now_ns < settled_ns && chip->busy_from_ns == chip->last_access_ns;
    return (guint8)((now_ns < chip->busy_until_ns ? 0x80U : 0) |
                    (moving ? core->old_counter : core->counter));
}

static void finish_read(SimChip *chip, gint64 now_ns, gboolean rs)
{
    Core *core = (Core *)chip;
    if (!rs)
        return;
    sim_chip_count_access(chip, now_ns, FALSE);
    sim_chip_go_busy(chip, now_ns, chip->unit->ratings.data_ns);
    core->old_counter = core->counter;
    step_counter(core, core->increments);
    fetch(core);
}

/* `row` counts from the first that this controller drives. */
static gint address_at(const Core *core, guint column, guint row)
{
    const LcdPart *part = &core->chip.unit->part;
    if (part->layout == LCD_LAYOUT_SPLIT_ROW) {
        row = column / (part->geometry.columns / 2);
        column %= part->geometry.columns / 2;
    }
    if (row % 2 == 1 && !core->two_lines)
        return -1;
    const guint place = row / 2 * part->geometry.columns + column + core->shift;
    return (gint)(row % 2 * 0x40 + place % line_length(core));
}

static gint code_at(const SimChip *chip, guint column, guint row)
{
    const Core *core = (const Core *)chip;
    const gint address = address_at(core, column, row);
    return address < 0 ? ' ' : sim_ram_read(&core->ddram, (guint)address);
}

static gboolean text_size(const SimChip *chip, guint *columns, guint *rows)
{
    *columns = chip->unit->part.geometry.columns;
    *rows = chip->unit->part.geometry.rows / lcd_part_controllers(&chip->unit->part);
    return TRUE;
}

static guint glyph_row(const Core *core, gint64 now_ns, guint column, guint row, guint y)
{
    const guint code = (guint)code_at(&core->chip, column, row);
    if (!core->in_cgram && address_at(core, column, row) == (gint)core->counter &&
        ((core->cursor && y == 7) || (core->blink && now_ns / BLINK_NS % 2 == 0)))
        return 0x1F;
    return code < 16 ? sim_ram_read(&core->cgram, code % 8 * 8 + y)
                     : core->chip.unit->font.glyph[code].rows[y];
}

static void render(const SimChip *chip, gint64 now_ns, LcdPicture *picture)
{
    const guint height = picture->height / lcd_part_controllers(&chip->unit->part);
    const guint top = chip->is_second ? height : 0;
    for (guint y = 0; y < height; y++) {
        for (guint column = 0; column < picture->width / 5; column++) {
            const guint bits = glyph_row((const Core *)chip, now_ns, column, y / 8, y % 8);
            for (guint x = 0; x < 5; x++)
                lcd_picture_set(picture, column * 5 + x, top + y, bits >> (4 - x) & 1U);
        }
    }
}

SimChip *sim_hd44780_new(guint controllers)
{
    static const SimCore ops = {power_on, NULL,    write_register, peek, finish_read,
                                render,   code_at, text_size,      FALSE};
    Core *cores = g_new0(Core, controllers);
    for (guint i = 0; i < controllers; i++) {
        cores[i].chip.core = &ops;
        cores[i].chip.second = i + 1 < controllers ? &cores[i + 1].chip : NULL;
    }
    return &cores->chip;
}
