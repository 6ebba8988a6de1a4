/* Whole campaigns on the virtual bench, with a clock that misbehaves on cue. */
#include "drivers/error.h"
#include "sequences/reliability/chamber-log.h"
#include "station/campaigns/book.h"
#include "station/campaigns/clock.h"
#include "station/campaigns/runner.h"
#include "tests/support/data-files.h"
#include "tests/support/records.h"

#include <gio/gio.h>
#include <math.h>

#define DATABASE scratch_path("records.db")
#define OPERATING "high-temperature-operation"
#define STORAGE "high-temperature-storage" /* at 80 °C */
#define FAULTS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define HOUR_MS G_GINT64_CONSTANT(3600000)

typedef struct Scene Scene;
struct Scene {
    LcdCampaignClock clock;
    double now_s;
    gint64 wall_offset_ms;
    char id[64];
    gint interrupt;
    double cue_hours; /* of stress, after which `mishap` happens once */
    void (*mishap)(Scene *self);
    gboolean impatient; /* a step that fails is answered with Ctrl+C */
};

static double scene_now_s(LcdCampaignClock *clock)
{
    return ((Scene *)clock)->now_s;
}

static gint64 scene_wall_ms(LcdCampaignClock *clock)
{
    return ((Scene *)clock)->wall_offset_ms + llround(((Scene *)clock)->now_s * 1000);
}

static void scene_sleep(LcdCampaignClock *clock, double seconds)
{
    ((Scene *)clock)->now_s += seconds;
}

static void on_progress(gpointer user, const LcdCampaignProgress *progress)
{
    Scene *self = user;
    void (*mishap)(Scene *) = self->mishap;
    if (mishap != NULL && progress->stress_hours >= self->cue_hours) {
        self->mishap = NULL;
        mishap(self);
    }
}

static void on_step_finished(gpointer user, const LcdStepResult *step)
{
    Scene *self = user;
    if (self->impatient && step->outcome == LCD_OUTCOME_FAIL)
        self->interrupt = 1;
}

/* One good virtual BC1602L, unless the request says otherwise. */
static char *create(LcdCampaignRequest request, GError **error)
{
    static const LcdCampaignUnitRequest good = {.serial = "A"};
    request.module = request.module != NULL ? request.module : "BC1602L";
    request.interval_s = request.interval_s != 0 ? request.interval_s : 1800;
    request.is_virtual = TRUE;
    if (request.units == NULL) {
        request.units = &good;
        request.n_units = 1;
    }
    return lcd_campaign_create(DATABASE, &request, error);
}

static Scene begin(LcdCampaignRequest request)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *id = create(request, &error);
    g_assert_no_error(error);
    Scene self = {.clock = {scene_now_s, scene_wall_ms, scene_sleep},
                  .wall_offset_ms = g_get_real_time() / 1000000 * 1000};
    g_strlcpy(self.id, id, sizeof self.id);
    return self;
}

static LcdDriveEnd try_drive(Scene *self, GError **error)
{
    const LcdDriveOptions options = {.interrupt = &self->interrupt, .clock = &self->clock};
    const LcdCampaignObserver observer = {.runs = {.step_finished = on_step_finished, .user = self},
                                          .progress = on_progress,
                                          .user = self};
    LcdDriveResult result;
    self->interrupt = 0;
    lcd_campaign_drive(DATABASE, self->id, &options, &observer, &result, error);
    return result.end;
}

static LcdCampaign *load(const Scene *self)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_READ);
    LcdCampaign *campaign = lcd_book_find(store, self->id, NULL);
    g_assert_nonnull(campaign);
    return campaign;
}

static void drive_to(Scene *self, LcdDriveEnd expected)
{
    g_autoptr(GError) error = NULL;
    const LcdDriveEnd end = try_drive(self, &error);
    g_assert_no_error(error);
    g_assert_cmpint(end, ==, expected);
}

/* `verdicts` is the campaign's, and then each unit's. */
static LcdCampaign *finish(Scene *self, const char *verdicts)
{
    drive_to(self, LCD_DRIVE_FINISHED);
    LcdCampaign *campaign = load(self);
    g_autoptr(GString) found = g_string_new(lcd_verdict_name(campaign->verdict));
    for (guint i = 0; i < campaign->units->len; i++)
        g_string_append_printf(found, " %s",
                               lcd_verdict_name(lcd_campaign_unit(campaign, i)->verdict));
    g_test_message("%s", campaign->diagnosis != NULL ? campaign->diagnosis : "no diagnosis");
    g_assert_cmpstr(found->str, ==, verdicts);
    return campaign;
}

static double hours(double seconds)
{
    return seconds / LCD_SECONDS_PER_HOUR;
}

/* From the beginning of the campaign to the end of its stress. */
static double hours_taken(void)
{
    return hours(g_ascii_strtod(
        records_sql(DATABASE, "SELECT min(clock_s) FROM campaign_ticks WHERE phase = 'recovery'"),
        NULL));
}

static void test_verdicts(void)
{
    const LcdCampaignUnitRequest units[] = {
        {.serial = "25", .faults = FAULTS("current-drift=25")},
        {.serial = "15", .faults = FAULTS("current-drift=15")},
        {.serial = "dropout", .faults = FAULTS("dropout=2+1")},
        {.serial = "bad", .faults = FAULTS("db3-open")},
    };
    Scene scene = begin((LcdCampaignRequest){
        .test = OPERATING, .hours = 5, .units = units, .n_units = G_N_ELEMENTS(units)});
    g_autoptr(LcdCampaign) campaign = finish(&scene, "fail fail pass fail fail");
    g_assert_cmpfloat(hours(campaign->last.stress_s), ==, 5);
    g_assert_cmpfloat(hours(campaign->last.recovery_s), ==, 4);
    const LcdCampaignUnit *drifter = lcd_campaign_unit(campaign, 0);
    g_assert_cmpfloat_with_epsilon(g_array_index(drifter->drifts, LcdCampaignDrift, 0).percent, 25,
                                   2);
    const LcdCampaignUnit *dropout = lcd_campaign_unit(campaign, 2);
    g_assert_cmpfloat_with_epsilon(dropout->failure_hours, 2.25, 0.26);
    g_assert_cmpint(lcd_campaign_unit_run(dropout, LCD_PHASE_FINAL, 0)->verdict, ==,
                    LCD_VERDICT_PASS);
    g_assert_cmpfloat(lcd_campaign_unit(campaign, 3)->last.stress_s, ==, 0);
    g_assert_true(isnan(lcd_campaign_unit(campaign, 3)->failure_hours));
}

static void test_lost_adapters(void)
{
    const LcdCampaignUnitRequest units[] = {
        {.serial = "short", .faults = FAULTS("adapter-loss=1+0.5")},
        {.serial = "long", .faults = FAULTS("adapter-loss=1+2.2")},
    };
    Scene scene =
        begin((LcdCampaignRequest){.test = OPERATING, .hours = 4, .units = units, .n_units = 2});
    g_autoptr(LcdCampaign) campaign = finish(&scene, "error pass error");
    g_assert_cmpfloat(hours(campaign->last.stress_s), ==, 4 + 3 * 0.5);
    g_assert_cmpfloat(hours(lcd_campaign_unit(campaign, 0)->last.stress_s), <=, 5.5 - 0.5);
    g_assert_cmpfloat(hours(lcd_campaign_unit(campaign, 1)->last.stress_s), <=, 5.5 - 2.2);
    g_assert_cmpuint(campaign->event_counts[LCD_EVENT_ADAPTER_BACK], ==, 2);
}

static void suspend_and_change_clock(Scene *self)
{
    self->now_s += 2 * LCD_SECONDS_PER_HOUR;
    self->wall_offset_ms += 100 * HOUR_MS;
}

static void test_unobserved_time(void)
{
    Scene scene = begin(
        (LcdCampaignRequest){.test = STORAGE,
                             .hours = 6,
                             .chamber_faults = FAULTS("chamber-door=2:30", "chamber-link=4:60")});
    scene.cue_hours = 5;
    scene.mishap = suspend_and_change_clock;
    g_autoptr(LcdCampaign) campaign = finish(&scene, "pass pass");
    g_assert_cmpfloat(hours_taken(), >, 6 + 0.5 + 1 + 2);
    g_assert_cmpfloat(hours_taken(), <, 11);
    const LcdEventKind kinds[] = {LCD_EVENT_EXCURSION_BEGINS,
                                  LCD_EVENT_EXCURSION_ENDS,
                                  LCD_EVENT_LINK_LOST,
                                  LCD_EVENT_LINK_BACK,
                                  LCD_EVENT_GAP,
                                  LCD_EVENT_CLOCK_CHANGE};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        g_assert_cmpuint(campaign->event_counts[kinds[i]], ==, 1);
}

static void test_weak_chamber(void)
{
    Scene scene =
        begin((LcdCampaignRequest){.test = STORAGE, .chamber_faults = FAULTS("chamber-weak")});
    g_autoptr(GError) error = NULL;
    try_drive(&scene, &error);
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    g_assert_true(lcd_campaign_stop(DATABASE, scene.id, "Ada", NULL));
    g_autoptr(LcdCampaign) campaign = finish(&scene, "aborted aborted");
    g_assert_cmpfloat(campaign->last.stress_s, ==, 0);
    g_assert_false(lcd_campaign_stop(DATABASE, scene.id, NULL, NULL));
}

static void stop(Scene *self)
{
    g_assert_true(lcd_campaign_stop(DATABASE, self->id, "Ada", NULL));
}

static void interrupt(Scene *self)
{
    self->interrupt = 1;
}

static void test_stop(void)
{
    const LcdCampaignUnitRequest units[] = {{.serial = "A"},
                                            {.serial = "B", .faults = FAULTS("wear-out=0.2")}};
    Scene timed = begin((LcdCampaignRequest){.test = OPERATING, .units = units, .n_units = 2});
    timed.cue_hours = 1;
    timed.mishap = stop;
    lcd_campaign_free(finish(&timed, "aborted aborted fail"));

    Scene life = begin((LcdCampaignRequest){.test = "life"});
    life.cue_hours = 1;
    life.mishap = stop;
    g_autoptr(LcdCampaign) campaign = finish(&life, "pass pass");
    g_assert_cmpfloat_with_epsilon(hours(campaign->last.stress_s), 1.25, 0.26);
}

static void break_store(G_GNUC_UNUSED Scene *self)
{
    records_sql(DATABASE, "CREATE TRIGGER full BEFORE INSERT ON campaign_samples "
                          "BEGIN SELECT raise(ABORT, 'the disk is full'); END");
}

/* Meanwhile the module's file changes, and the campaign must not notice. */
static void test_resume(void)
{
    g_autofree char *text = data_shipped("sequences/data/modules/BC1602L.yaml");
    Scene scene = begin((LcdCampaignRequest){
        .module = scratch_file("mine.yaml", text), .test = OPERATING, .hours = 3});
    scene.cue_hours = 0.5;
    scene.mishap = interrupt;
    drive_to(&scene, LCD_DRIVE_INTERRUPTED);
    scratch_file("mine.yaml", "spoilt");
    scene.now_s += 50 * LCD_SECONDS_PER_HOUR;

    g_autoptr(GError) error = NULL;
    scene.cue_hours = 1.5;
    scene.mishap = break_store;
    try_drive(&scene, &error);
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STORE);
    records_sql(DATABASE, "DROP TRIGGER full");
    g_autoptr(LcdCampaign) broken = load(&scene);
    g_assert_cmpfloat_with_epsilon(hours(broken->last.stress_s), 1.75, 0.26);

    g_autoptr(LcdCampaign) campaign = finish(&scene, "pass pass");
    g_assert_cmpfloat(hours(campaign->last.stress_s), ==, 3);
    g_assert_cmpuint(campaign->event_counts[LCD_EVENT_RESUMED], ==, 2);
    g_assert_cmpstr(records_sql(DATABASE, "SELECT count(*) FROM runs"), ==, "2");
}

static void test_cycle_with_read_out(void)
{
    Scene scene = begin((LcdCampaignRequest){.test = "temperature-cycle",
                                             .hours = 2,
                                             .read_out_hours = (const double[]){1},
                                             .n_read_outs = 1});
    g_autoptr(LcdCampaign) campaign = finish(&scene, "pass pass");
    g_assert_cmpfloat(
        lcd_campaign_unit_run(lcd_campaign_unit(campaign, 0), LCD_PHASE_READOUT, 1)->stress_s, ==,
        3600);
    g_assert_cmpstr(records_sql(DATABASE,
                                "SELECT group_concat(dwell, ' ') FROM (SELECT printf('%d:%d', "
                                "set_celsius, max(stress_s)) AS dwell FROM campaign_ticks "
                                "WHERE phase = 'stress' GROUP BY cycle, segment)"),
                    ==, "-30:1800 80:3600 -30:5400 80:7200");
    /* The virtual chamber takes over 5 minutes between the two, but not from the read-out. */
    g_assert_cmpstr(
        campaign->diagnosis, ==,
        "the campaign had its own conditions instead of -30 °C for 30 min / 80 °C for 30 min, "
        "10 cycles; 2 of the changes of temperature took longer than allowed");
}

static void test_own_conditions(void)
{
    Scene cool = begin(
        (LcdCampaignRequest){.test = "life", .hours = 0.1, .has_celsius = TRUE, .celsius = 25});
    g_autoptr(LcdCampaign) mild = finish(&cool, "pass pass");
    g_assert_cmpstr(mild->diagnosis, ==,
                    "the campaign had its own conditions instead of 30 °C, 60 % RH, until stopped");
    Scene timed = begin(
        (LcdCampaignRequest){.test = "life", .hours = 0.1, .has_celsius = TRUE, .celsius = 30});
    g_autoptr(LcdCampaign) same = finish(&timed, "pass pass");
    g_assert_null(same->diagnosis);
}

static void test_life_of_a_unit_that_was_lost(void)
{
    const LcdCampaignUnitRequest units[] = {{.serial = "A"},
                                            {.serial = "B", .faults = FAULTS("adapter-loss=1+20")}};
    Scene scene = begin((LcdCampaignRequest){.test = "life", .units = units, .n_units = 2});
    scene.cue_hours = 23;
    scene.mishap = stop;
    g_autoptr(LcdCampaign) campaign = finish(&scene, "pass pass pass");
    g_assert_true(
        g_regex_match_simple("^B was observed for only [23]\\.\\d h$", campaign->diagnosis, 0, 0));
}

/* A row a minute. The three moves of two cycles take 3, 20 and 3 minutes; 5 are allowed. */
static void test_slow_move_in_a_log(void)
{
    static const struct {
        guint minutes;
        double celsius;
    } spells[] = {{45, -30}, {2, 20}, {45, 80}, {19, 20}, {45, -30}, {2, 20}, {45, 80}};
    Scene scene =
        begin((LcdCampaignRequest){.test = "temperature-cycle", .hours = 2, .chamber = "log"});
    g_autoptr(GArray) log = g_array_new(FALSE, FALSE, sizeof(LcdChamberLogEntry));
    LcdImportSummary summary;
    drive_to(&scene, LCD_DRIVE_WAITING);
    for (guint i = 0; i < G_N_ELEMENTS(spells); i++) {
        for (guint minute = 0; minute < spells[i].minutes; minute++) {
            const LcdChamberLogEntry row = {
                (scene.wall_offset_ms + HOUR_MS + log->len * HOUR_MS / 60) * 1000,
                spells[i].celsius, NAN, log->len + 2};
            g_array_append_val(log, row);
        }
    }
    g_assert_true(lcd_campaign_import_log(DATABASE, scene.id, log, &summary, NULL));
    g_autoptr(LcdCampaign) campaign = finish(&scene, "pass pass");
    g_assert_nonnull(strstr(campaign->diagnosis, "; 1 of the changes of temperature"));
}

static void test_manual_and_guided(void)
{
    Scene manual =
        begin((LcdCampaignRequest){.test = "humidity-storage", .hours = 1, .chamber = "manual"});
    lcd_campaign_free(finish(&manual, "pass pass"));
    g_assert_cmpfloat(hours_taken(), >, 1.02);
    Scene guided = begin((LcdCampaignRequest){.test = "vibration"});
    g_assert_false(lcd_campaign_record_step(DATABASE, guided.id, "Ada", "shaker", NULL, NULL));
    g_autoptr(LcdCampaign) campaign = finish(&guided, "pass pass");
    g_assert_cmpuint(campaign->event_counts[LCD_EVENT_GUIDED_STEP], ==, 1);
}

/* A row every 10 minutes, from an hour before `start_ms`. `rows` has a letter for each: in
 * tolerance, out of it, blank, or missing. */
static double import(const Scene *scene, gint64 start_ms, double celsius, const char *rows)
{
    g_autoptr(GArray) log = g_array_new(FALSE, FALSE, sizeof(LcdChamberLogEntry));
    for (guint i = 0; rows[i] != '\0'; i++) {
        const double off = rows[i] == 'o' ? 5 : 0;
        const LcdChamberLogEntry row = {(start_ms - HOUR_MS + i * HOUR_MS / 6) * 1000,
                                        rows[i] == 'b' ? NAN : celsius + off, NAN, i + 2};
        if (rows[i] != 'm')
            g_array_append_val(log, row);
    }
    LcdImportSummary summary;
    g_autoptr(GError) error = NULL;
    lcd_campaign_import_log(DATABASE, scene->id, log, &summary, &error);
    g_assert_no_error(error);
    return summary.hours_added;
}

static void test_log(void)
{
    Scene scene = begin((LcdCampaignRequest){.test = STORAGE, .hours = 1.5, .chamber = "log"});
    const gint64 start_ms = scene.wall_offset_ms;
    drive_to(&scene, LCD_DRIVE_WAITING);
    g_assert_cmpfloat(import(&scene, start_ms, 20, "iiiiiiiiiiiiiiiiiiiiiiii"), ==, 0);
    g_assert_cmpfloat(import(&scene, start_ms, 80, "iiiiiiiiioiibiimiii"), ==, 1);
    g_assert_cmpfloat(import(&scene, start_ms, 80, "iiiiiiiiioiibiimiii"), ==, 0);
    drive_to(&scene, LCD_DRIVE_WAITING);
    g_assert_cmpfloat(import(&scene, start_ms, 80, "iiiiiiiiioiibiimiiiiiiiiii"), ==, 0.5);
    lcd_campaign_free(finish(&scene, "pass pass"));
}

static void interrupt_after_an_hour(Scene *self)
{
    self->interrupt = self->now_s >= LCD_SECONDS_PER_HOUR;
    self->mishap = self->interrupt ? NULL : interrupt_after_an_hour;
}

static void test_powered_log(void)
{
    static const char day[] = "iiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiii";
    Scene scene = begin((LcdCampaignRequest){.test = OPERATING, .hours = 2, .chamber = "log"});
    const gint64 start_ms = scene.wall_offset_ms;
    scene.mishap = interrupt_after_an_hour;
    drive_to(&scene, LCD_DRIVE_INTERRUPTED);
    g_assert_cmpfloat(import(&scene, start_ms, 70, day), ==, 1);
    scene.now_s += LCD_SECONDS_PER_HOUR;
    drive_to(&scene, LCD_DRIVE_WAITING);
    g_assert_cmpfloat(import(&scene, start_ms, 70, day), ==, 1);
    lcd_campaign_free(finish(&scene, "pass pass"));
}

/* The log is of a hot chamber, but the unit's own thermometer says that it was not in there. */
static void test_powered_log_of_another_chamber(void)
{
    Scene scene = begin((LcdCampaignRequest){.test = OPERATING, .hours = 2, .chamber = "log"});
    records_sql(DATABASE,
                "INSERT INTO campaign_settings VALUES (1, 'chamber_faults', 'chamber-door=0:240')");
    drive_to(&scene, LCD_DRIVE_WAITING);
    import(&scene, scene.wall_offset_ms, 70, "iiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiiii");
    g_autoptr(LcdCampaign) campaign = finish(&scene, "error error");
    g_assert_cmpfloat(lcd_campaign_unit(campaign, 0)->last.stress_s, ==, 0);
}

/* A failure that the campaign does not know of could be tested away at the next resume. */
static void test_run_that_cannot_be_linked(void)
{
    const LcdCampaignUnitRequest unit = {.serial = "A", .faults = FAULTS("db3-open")};
    Scene scene = begin((LcdCampaignRequest){.test = STORAGE, .units = &unit, .n_units = 1});
    records_sql(DATABASE, "CREATE TRIGGER full BEFORE INSERT ON campaign_runs "
                          "BEGIN SELECT raise(ABORT, 'the disk is full'); END");
    g_autoptr(GError) error = NULL;
    try_drive(&scene, &error);
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STORE);
    g_assert_cmpstr(records_sql(DATABASE, "SELECT verdict FROM verdicts"), ==, "error");
    g_assert_cmpstr(records_sql(DATABASE, "SELECT count(*) FROM steps"), ==, "0");
    records_sql(DATABASE, "DROP TRIGGER full");
    lcd_campaign_free(finish(&scene, "fail fail"));
}

/* A second test might miss a fault that comes and goes. */
static void test_failure_before_an_interrupt(void)
{
    const LcdCampaignUnitRequest unit = {.serial = "A", .faults = FAULTS("high-idd")};
    Scene scene = begin((LcdCampaignRequest){.test = STORAGE, .units = &unit, .n_units = 1});
    scene.impatient = TRUE;
    drive_to(&scene, LCD_DRIVE_INTERRUPTED);
    scene.impatient = FALSE;
    g_autoptr(LcdCampaign) campaign = finish(&scene, "fail fail");
    g_assert_cmpstr(records_sql(DATABASE, "SELECT group_concat(verdict) FROM verdicts"), ==,
                    "aborted");
    g_assert_nonnull(strstr(campaign->diagnosis, "Idd high"));
}

/* An Espec on loopback whose air is at its set point at once. */
static gint espec_celsius = 25;

static gpointer serve_espec(gpointer listener)
{
    for (GSocketConnection *link;
         (link = g_socket_listener_accept(listener, NULL, NULL, NULL)) != NULL;
         g_object_unref(link)) {
        g_autoptr(GDataInputStream) input =
            g_data_input_stream_new(g_io_stream_get_input_stream(G_IO_STREAM(link)));
        GOutputStream *output = g_io_stream_get_output_stream(G_IO_STREAM(link));
        for (char *line; (line = g_data_input_stream_read_line(input, NULL, NULL, NULL)) != NULL;
             g_free(line)) {
            if (g_str_has_prefix(line, "TEMP, S"))
                g_atomic_int_set(&espec_celsius, (gint)g_ascii_strtod(strchr(line, 'S') + 1, NULL));
            const gint celsius = g_atomic_int_get(&espec_celsius);
            g_autofree char *reply =
                g_str_has_prefix(line, "MON?") ? g_strdup_printf("%d.0,CONSTANT,0", celsius)
                : g_str_has_prefix(line, "TEMP?")
                    ? g_strdup_printf("%d.0,%d.0,100.0,-45.0", celsius, celsius)
                : g_str_has_prefix(line, "MODE?") ? g_strdup("CONSTANT")
                : g_str_has_prefix(line, "HUMI?") ? g_strdup("50,OFF,100,0")
                                                  : g_strconcat("OK:", g_strchomp(line), NULL);
            g_output_stream_printf(output, NULL, NULL, NULL, "%s\r\n", reply);
        }
    }
    return NULL;
}

static void test_chamber_returns_to_room(void)
{
    static GSocketListener *listener; /* its thread serves until the process ends */
    listener = g_socket_listener_new();
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_autoptr(GSocketAddress) bound = NULL;
    g_assert_true(g_socket_listener_add_address(listener, any, G_SOCKET_TYPE_STREAM,
                                                G_SOCKET_PROTOCOL_TCP, NULL, &bound, NULL));
    g_thread_unref(g_thread_new("espec", serve_espec, listener));
    g_autofree char *address =
        g_strdup_printf("espec:127.0.0.1:%u,pause-ms=0",
                        g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    Scene scene =
        begin((LcdCampaignRequest){.test = STORAGE, .chamber = address, .interval_s = 60});
    void (*const mishaps[])(Scene *) = {interrupt, break_store};
    for (gsize i = 0; i < G_N_ELEMENTS(mishaps); i++) {
        scene.cue_hours += 0.05;
        scene.mishap = mishaps[i];
        g_assert_cmpint(try_drive(&scene, NULL), ==, LCD_DRIVE_INTERRUPTED);
        g_assert_null(scene.mishap);
        g_assert_cmpint(g_atomic_int_get(&espec_celsius), ==, 25);
    }
    records_sql(DATABASE, "DROP TRIGGER full");

    /* Though its units are virtual, the campaign holds the chamber against a real one. */
    const LcdCampaignRequest rival = {.module = "BC1602L",
                                      .test = STORAGE,
                                      .units = &(LcdCampaignUnitRequest){.serial = "B"},
                                      .n_units = 1,
                                      .chamber = address};
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_campaign_create(DATABASE, &rival, &error));
    data_assert_refused(error, "still needs the chamber");

    g_atomic_int_set(&espec_celsius, 80); /* as a killed driver leaves it */
    stop(&scene);
    g_assert_cmpint(g_atomic_int_get(&espec_celsius), ==, 25);
}

static void test_refusals(void)
{
    const LcdCampaignUnitRequest twice[] = {{.serial = "A"}, {.serial = "A"}};
    const LcdCampaignUnitRequest two[] = {{.serial = "A", .adapter = "FT1"}, {.serial = "B"}};
    const LcdCampaignUnitRequest unknown = {.serial = "A", .faults = FAULTS("gremlins")};
    const struct {
        LcdCampaignRequest request;
        const char *cause;
    } cases[] = {
        {{.test = "baking"}, "baking"},
        {{.test = STORAGE, .units = twice, .n_units = 2}, "named twice"},
        {{.test = STORAGE, .units = &unknown, .n_units = 1}, "gremlins"},
        {{.test = OPERATING, .has_celsius = TRUE, .celsius = 80}, "80"},
        {{.test = STORAGE, .hours = NAN}, "the hours"},
        {{.test = STORAGE, .interval_s = -1}, "interval"},
        {{.test = STORAGE, .read_out_hours = (const double[]){96}, .n_read_outs = 1},
         "before the end"},
        {{.test = "temperature-cycle", .hours = 1.5}, "whole cycles"},
        {{.test = "life", .chamber = "log"}, "number of hours"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(create(cases[i].request, &error));
        data_assert_refused(error, cases[i].cause);
    }
    const char *const chambers[][2] = {
        {NULL, "needs a chamber"}, {"virtual", "real units"}, {"manual", "an adapter for each"}};
    for (gsize i = 0; i < G_N_ELEMENTS(chambers); i++) {
        const LcdCampaignRequest real = {.module = "BC1602L",
                                         .test = OPERATING,
                                         .units = two,
                                         .n_units = 2,
                                         .chamber = chambers[i][0]};
        g_autoptr(GError) error = NULL;
        g_assert_null(lcd_campaign_create(DATABASE, &real, &error));
        data_assert_refused(error, chambers[i][1]);
    }
    g_assert_false(g_file_test(DATABASE, G_FILE_TEST_EXISTS));
}

static void test_adapters_by_port(void)
{
    LcdCampaignUnitRequest units[] = {{.serial = "A", .adapter = "1-4.1"},
                                      {.serial = "B", .adapter = "1-4.1"}};
    const LcdCampaignRequest request = {
        .module = "BC1602L", .test = OPERATING, .units = units, .n_units = 2, .chamber = "manual"};
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_campaign_create(DATABASE, &request, &error));
    data_assert_refused(error, "an adapter for each");
    units[1].adapter = "1-4.2";
    g_autofree char *id = lcd_campaign_create(DATABASE, &request, NULL);
    g_assert_nonnull(id);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/runner/verdicts", test_verdicts);
    data_add_test("/runner/lost-adapters", test_lost_adapters);
    data_add_test("/runner/unobserved-time", test_unobserved_time);
    data_add_test("/runner/weak-chamber", test_weak_chamber);
    data_add_test("/runner/stop", test_stop);
    data_add_test("/runner/resume", test_resume);
    data_add_test("/runner/cycle-with-read-out", test_cycle_with_read_out);
    data_add_test("/runner/own-conditions", test_own_conditions);
    data_add_test("/runner/life-of-a-unit-that-was-lost", test_life_of_a_unit_that_was_lost);
    data_add_test("/runner/slow-move-in-a-log", test_slow_move_in_a_log);
    data_add_test("/runner/manual-and-guided", test_manual_and_guided);
    data_add_test("/runner/log", test_log);
    data_add_test("/runner/powered-log", test_powered_log);
    data_add_test("/runner/powered-log-of-another-chamber", test_powered_log_of_another_chamber);
    data_add_test("/runner/run-that-cannot-be-linked", test_run_that_cannot_be_linked);
    data_add_test("/runner/failure-before-an-interrupt", test_failure_before_an_interrupt);
    data_add_test("/runner/refusals", test_refusals);
    data_add_test("/runner/adapters-by-port", test_adapters_by_port);
    data_add_test("/runner/chamber-returns-to-room", test_chamber_returns_to_room);
    return g_test_run();
}
