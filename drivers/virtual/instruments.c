#include "drivers/virtual/instruments.h"

#include "drivers/units.h"

#include <math.h>
#include <string.h>

#define COMMAND_NS (2 * LCD_MS)
#define SUPPLY_READING_NS (30 * LCD_MS)
#define METER_READING_NS (200 * LCD_MS) /* ten cycles of the mains */
#define KORAD_DEAF_NS (50 * LCD_MS)
#define QUEUE_LENGTH 20

typedef enum {
    VOLTS,
    AMPS,
    CELSIUS
} Function;

typedef struct {
    SimInstruments *owner;
    guint index;
    const LcdDialect *dialect;
    SimSupply output[LCD_MAX_OUTPUTS];
    guint selected;
    Function function;
    GQueue errors; /* of static texts */
    gboolean mute;
    gint64 deaf_until_ns;
    GString *unread; /* of its port, from `ready_ns` on */
    gint64 ready_ns;
} Instrument;

struct SimInstruments {
    SimBench *bench;
    LcdFixture fixture;
    LcdTransport *clock;
    Instrument instrument[LCD_N_ROLES];
    LcdStandInPort ports[LCD_N_ROLES];
};

/* One command, taken apart. */
typedef struct {
    guint channel; /* from 0 */
    const char *argument;
    GString *reply;
    gint64 busy_ns;
} Order;

static gboolean is_korad(const Instrument *self)
{
    return self->dialect->terminator[0] == '\0';
}

static gboolean serves(const Instrument *self, LcdRole role, guint channel)
{
    const LcdInstrument *filling = &self->owner->fixture.instrument[role];
    return filling->device == LCD_DEVICE_BENCH && filling->bench == self->index &&
           filling->channel == channel + 1;
}

static void complain(Instrument *self, const char *text)
{
    if (self->errors.length < QUEUE_LENGTH)
        g_queue_push_tail(&self->errors, (gpointer)text);
}

static void say_number(const Instrument *self, Order *order, double value, Function function)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    const char *format = self->dialect->n_outputs == 0 ? "%+.6E" : "%.3f";
    if (is_korad(self) && function == VOLTS)
        format = "%05.2f";
    g_string_append(order->reply, g_ascii_formatd(text, sizeof text, format, value));
}

static void apply(const Instrument *self, guint channel)
{
    for (LcdRole role = 0; lcd_role_is_supply(role); role++) {
        if (serves(self, role, channel))
            sim_bench_set_supply(self->owner->bench, role, self->output[channel]);
    }
}

/* A supply sees its own terminals, and a meter whatever its leads are on. */
static double true_value(const Instrument *self, guint channel, Function function)
{
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        if (!serves(self, role, channel))
            continue;
        const SimProbe probe = sim_bench_probe(self->owner->bench, role);
        if (self->dialect->n_outputs > 0)
            return function == AMPS ? probe.amps : probe.volts;
        if (lcd_role_reads_current(role) && function == AMPS)
            return probe.amps;
        if (!lcd_role_reads_current(role) &&
            function == (role == LCD_ROLE_THERMOMETER ? CELSIUS : VOLTS))
            return probe.level / self->owner->fixture.instrument[role].scale;
    }
    return 0;
}

static void measure(Instrument *self, Order *order, Function function)
{
    const SimInstrumentFault fault = sim_bench_unit(self->owner->bench)->instrument_fault;
    const double value = true_value(self, order->channel, function);
    order->busy_ns = self->dialect->n_outputs > 0 ? SUPPLY_READING_NS : METER_READING_NS;
    self->mute = fault == SIM_INSTRUMENT_SILENT;
    if (fault == SIM_INSTRUMENT_ERROR)
        complain(self, "-240,\"Hardware error\"");
    /* A Korad has no way to tell of trouble but to make no sense. */
    if (fault == SIM_INSTRUMENT_OVERLOAD || (fault == SIM_INSTRUMENT_ERROR && is_korad(self)))
        g_string_append(order->reply, is_korad(self) ? "-----" : "+9.90000000E+37");
    else
        say_number(self, order, value, function);
}

static void measure_present(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    measure(self, order, self->function);
}

static void configure(Instrument *self, G_GNUC_UNUSED Order *order, Function function)
{
    self->function = function;
}

static void set(Instrument *self, Order *order, Function function)
{
    char *end = NULL;
    const double value = g_ascii_strtod(order->argument, &end);
    const double *most = function == VOLTS ? self->dialect->most_v : self->dialect->most_a;
    SimSupply *output = &self->output[order->channel];
    if (end == order->argument || *end != '\0' || !(value >= 0 && value <= most[order->channel])) {
        complain(self, "-222,\"Data out of range\"");
        return;
    }
    *(function == VOLTS ? &output->volts : &output->limit_a) = value;
    apply(self, order->channel);
}

static void get(Instrument *self, Order *order, Function function)
{
    const SimSupply *output = &self->output[order->channel];
    say_number(self, order, function == VOLTS ? output->volts : output->limit_a, function);
}

static void set_state(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    self->output[order->channel].on = strpbrk(order->argument, "N1") != NULL;
    apply(self, order->channel);
}

static void get_state(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    g_string_append_c(order->reply, self->output[order->channel].on ? '1' : '0');
}

static void get_status(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    if (is_korad(self))
        g_string_append_c(order->reply, self->output[0].on ? 0x41 : 0x01);
    else
        g_string_append_printf(order->reply, "0x%X",
                               4 + 16 * self->output[0].on + 32 * self->output[1].on);
}

static void choose(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    self->selected = order->channel;
}

static void identify(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    g_string_append_printf(order->reply, "Virtual instrument,%s,0,1.0",
                           self->dialect->identity + strspn(self->dialect->identity, ","));
}

static void next_error(Instrument *self, Order *order, G_GNUC_UNUSED Function function)
{
    const char *text = g_queue_pop_head(&self->errors);
    g_string_append(order->reply, text != NULL ? text : "+0,\"No error\"");
}

typedef enum {
    SCPI_METER = 1,
    SCPI_SUPPLY = 2,
    KORAD = 4,
    SCPI = 3,
    ANY = 7
} Kind;

#define CHANNEL "(?<channel>\\d)"
#define VALUE "(?<argument>.+)"
#define SOURCE "(SOUR(CE)?:|CH" CHANNEL ":)?"
#define OF_CHANNEL "( CH" CHANNEL ")?"
#define VOLTAGE "VOLT(AGE)?(:DC)?"
#define CURRENT "CURR(ENT)?(:DC)?"

static const struct {
    const char *form;
    void (*obey)(Instrument *self, Order *order, Function function); /* NULL: nothing to do */
    Kind kinds;
    Function function;
} vocabulary[] = {
    {"\\*IDN\\?", identify, ANY, 0},
    {"SYST(EM)?:ERR(OR)?(:NEXT)?\\?", next_error, SCPI, 0},
    {"SYST(EM)?:REM(OTE)?|UNIT:TEMP(ERATURE)? C", NULL, SCPI, 0},
    {"INST(RUMENT)?:NSEL(ECT)? " CHANNEL, choose, SCPI_SUPPLY, 0},
    {SOURCE VOLTAGE " " VALUE, set, SCPI_SUPPLY, VOLTS},
    {SOURCE CURRENT " " VALUE, set, SCPI_SUPPLY, AMPS},
    {SOURCE VOLTAGE "\\?", get, SCPI_SUPPLY, VOLTS},
    {SOURCE CURRENT "\\?", get, SCPI_SUPPLY, AMPS},
    {"OUTP(UT)?(:STATE?)? (CH" CHANNEL ",)?(?<argument>ON|OFF|0|1)", set_state, SCPI_SUPPLY, 0},
    {"OUTP(UT)?(:STATE?)?\\?" OF_CHANNEL, get_state, SCPI_SUPPLY, 0},
    {"SYST(EM)?:STAT(US)?\\?", get_status, SCPI_SUPPLY, 0},
    {"MEAS(URE)?:" VOLTAGE "\\?" OF_CHANNEL, measure, SCPI, VOLTS},
    {"MEAS(URE)?:" CURRENT "\\?" OF_CHANNEL, measure, SCPI, AMPS},
    {"MEAS(URE)?:TEMP(ERATURE)?\\?( .+)?", measure, SCPI_METER, CELSIUS},
    {"CONF(IGURE)?:" VOLTAGE "( .+)?", configure, SCPI_METER, VOLTS},
    {"CONF(IGURE)?:" CURRENT "( .+)?", configure, SCPI_METER, AMPS},
    {"CONF(IGURE)?:TEMP(ERATURE)?( .+)?", configure, SCPI_METER, CELSIUS},
    {"READ\\?", measure_present, SCPI_METER, 0},
    {"VSET" CHANNEL ":" VALUE, set, KORAD, VOLTS},
    {"ISET" CHANNEL ":" VALUE, set, KORAD, AMPS},
    {"VSET" CHANNEL "\\?", get, KORAD, VOLTS},
    {"ISET" CHANNEL "\\?", get, KORAD, AMPS},
    {"VOUT" CHANNEL "\\?", measure, KORAD, VOLTS},
    {"IOUT" CHANNEL "\\?", measure, KORAD, AMPS},
    {"OUT(?<argument>[01])", set_state, KORAD, 0},
    {"STATUS\\?", get_status, KORAD, 0},
};

static GRegex *const *forms(void)
{
    static GRegex *compiled[G_N_ELEMENTS(vocabulary)];
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        for (guint i = 0; i < G_N_ELEMENTS(vocabulary); i++) {
            g_autofree char *whole = g_strdup_printf("^:?(%s)$", vocabulary[i].form);
            compiled[i] = g_regex_new(whole, G_REGEX_RAW, 0, NULL);
        }
        g_once_init_leave(&ready, 1);
    }
    return compiled;
}

static void interpret(Instrument *self, const char *command, Order *order)
{
    const Kind scpi = self->dialect->n_outputs > 0 ? SCPI_SUPPLY : SCPI_METER;
    const Kind kind = is_korad(self) ? KORAD : scpi;
    for (guint i = 0; i < G_N_ELEMENTS(vocabulary); i++) {
        g_autoptr(GMatchInfo) match = NULL;
        if ((vocabulary[i].kinds & kind) == 0 || !g_regex_match(forms()[i], command, 0, &match))
            continue;
        g_autofree char *channel = g_match_info_fetch_named(match, "channel");
        g_autofree char *argument = g_match_info_fetch_named(match, "argument");
        order->channel =
            channel != NULL && *channel != '\0' ? (guint)(*channel - '1') : self->selected;
        order->argument = argument;
        if (order->channel >= MAX(self->dialect->n_outputs, 1))
            complain(self, "-224,\"Illegal parameter value\"");
        else if (vocabulary[i].obey != NULL)
            vocabulary[i].obey(self, order, vocabulary[i].function);
        order->argument = NULL;
        return;
    }
    complain(self, "-113,\"Undefined header\"");
}

gint64 sim_instruments_obey(SimInstruments *self, guint index, const char *command, GString *reply)
{
    Instrument *instrument = &self->instrument[index];
    g_autofree char *capitals = g_ascii_strup(command, -1);
    g_autoptr(GString) answer = g_string_new(NULL);
    Order order = {.reply = answer, .busy_ns = COMMAND_NS};
    const gint64 now_ns = sim_bench_now_ns(self->bench);
    if (now_ns < instrument->deaf_until_ns)
        return 0;
    if (is_korad(instrument))
        instrument->deaf_until_ns = now_ns + KORAD_DEAF_NS;
    instrument->mute = FALSE;
    interpret(instrument, capitals, &order);
    if (answer->len > 0 && !instrument->mute)
        g_string_append_printf(reply, "%s%s", answer->str, instrument->dialect->terminator);
    return order.busy_ns;
}

static gint64 port_now_us(gpointer handle)
{
    return sim_bench_now_ns(((Instrument *)handle)->owner->bench) / LCD_US;
}

static void port_wait_us(gpointer handle, gint64 us)
{
    LcdTransport *clock = ((Instrument *)handle)->owner->clock;
    clock->wait(clock, us * LCD_US);
}

static void port_close(gpointer handle)
{
    g_string_truncate(((Instrument *)handle)->unread, 0);
}

static gboolean port_write(gpointer handle, const char *bytes, gsize size,
                           G_GNUC_UNUSED guint timeout_ms, G_GNUC_UNUSED GError **error)
{
    Instrument *self = handle;
    g_autofree char *command = g_strchomp(g_strndup(bytes, size));
    self->ready_ns = sim_bench_now_ns(self->owner->bench) +
                     sim_instruments_obey(self->owner, self->index, command, self->unread);
    return TRUE;
}

static gssize port_read(gpointer handle, char *bytes, gsize size, guint timeout_ms,
                        G_GNUC_UNUSED GError **error)
{
    Instrument *self = handle;
    const gint64 left_us = self->ready_ns / LCD_US - port_now_us(self);
    const gint64 timeout_us = timeout_ms * G_TIME_SPAN_MILLISECOND;
    const gsize count = left_us <= timeout_us ? MIN(size, self->unread->len) : 0;
    port_wait_us(self, count > 0 ? MAX(left_us, 0) : timeout_us);
    memcpy(bytes, self->unread->str, count);
    g_string_erase(self->unread, 0, (gssize)count);
    return (gssize)count;
}

const LcdStandInPort *sim_instruments_ports(SimInstruments *self, LcdTransport *clock)
{
    static const LcdPortKind kind = {NULL, port_close, port_write, port_read};
    self->clock = clock;
    for (guint i = 0; i < self->fixture.n_bench; i++)
        self->ports[i] = (LcdStandInPort){&kind, &self->instrument[i], port_now_us, port_wait_us};
    return self->ports;
}

SimInstruments *sim_instruments_new(SimBench *bench, const LcdFixture *fixture)
{
    SimInstruments *self = g_new0(SimInstruments, 1);
    self->bench = bench;
    self->fixture = *fixture;
    for (guint i = 0; i < fixture->n_bench; i++) {
        Instrument *instrument = &self->instrument[i];
        *instrument = (Instrument){.owner = self,
                                   .index = i,
                                   .dialect = &self->fixture.bench[i].dialect,
                                   .unread = g_string_new(NULL)};
        for (guint channel = 0; channel < instrument->dialect->n_outputs; channel++) {
            instrument->output[channel].limit_a = instrument->dialect->most_a[channel];
            apply(instrument, channel);
        }
    }
    return self;
}

void sim_instruments_free(SimInstruments *self)
{
    if (self == NULL)
        return;
    for (guint i = 0; i < self->fixture.n_bench; i++) {
        g_queue_clear(&self->instrument[i].errors);
        g_string_free(self->instrument[i].unread, TRUE);
    }
    g_free(self);
}
