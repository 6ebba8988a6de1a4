/* The chamber drivers against chamber-server.py, on loopback and on ptys. */
#include "drivers/chambers/chamber.h"
#include "drivers/links/link.h"
#include "tests/drivers/pty-ports.h"
#include "tests/support/data-files.h"
#include "tests/support/program.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static struct {
    GPid pid;
    FILE *commands;
    FILE *answers;
    char place[256];
} server;

static const char *next_answer(void)
{
    static char line[256];
    g_assert_nonnull(fgets(line, sizeof line, server.answers));
    return g_strchomp(line);
}

static void start_server(const char *protocol, gboolean serial)
{
    static const char script[] = LCD_SOURCE_DIR "/tests/drivers/chamber-server.py";
    g_autoptr(GError) error = NULL;
    int in = -1;
    int out = -1;
    g_spawn_async_with_pipes(
        NULL,
        (char **)WORDS("/usr/bin/python3", script, protocol, serial ? scratch_path("tty") : "tcp"),
        NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &server.pid, &in, &out, NULL, &error);
    g_assert_no_error(error);
    server.commands = fdopen(in, "w");
    server.answers = fdopen(out, "r");
    g_strlcpy(server.place, next_answer(), sizeof server.place);
}

static void stop_server(void)
{
    fclose(server.commands);
    fclose(server.answers);
    g_assert_cmpint(waitpid(server.pid, NULL, 0), ==, server.pid);
}

/* Commands are separated by ";". Returns the last one's answer. */
static const char *tell(const char *commands)
{
    g_auto(GStrv) each = g_strsplit(commands, ";", -1);
    const char *answer = NULL;
    for (guint i = 0; each[i] != NULL; i++) {
        fprintf(server.commands, "%s\n", g_strchug(each[i]));
        fflush(server.commands);
        answer = next_answer();
    }
    return answer;
}

static LcdChamber *connect_to(const char *kind, const char *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *address =
        g_strdup_printf("%s:%s,timeout-ms=1500,pause-ms=0%s", kind, server.place, options);
    LcdChamber *chamber = lcd_chamber_new(address, &error);
    g_assert_no_error(error);
    return chamber;
}

static void assert_reads(LcdChamber *chamber, double celsius, double percent, guint alarms)
{
    g_autoptr(GError) error = NULL;
    LcdChamberReading reading = {0};
    lcd_chamber_read(chamber, &reading, &error);
    g_assert_no_error(error);
    g_assert_cmpfloat_with_epsilon(reading.temperature_c, celsius, 1e-4);
    g_assert_true(isnan(percent) ? isnan(reading.humidity_percent)
                                 : fabs(reading.humidity_percent - percent) < 1e-4);
    g_assert_cmpuint(reading.alarms, ==, alarms);
}

static void assert_unreadable(LcdChamber *chamber, const char *cause)
{
    g_autoptr(GError) error = NULL;
    LcdChamberReading reading = {.temperature_c = 1234};
    g_assert_false(lcd_chamber_read(chamber, &reading, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    assert_contains(error->message, cause);
    assert_contains(error->message, server.place);
    g_assert_null(strchr(error->message, '\x1b'));
    g_assert_cmpfloat(reading.temperature_c, ==, 1234);
}

static void assert_sets(LcdChamber *chamber, double celsius, double percent)
{
    g_autoptr(GError) error = NULL;
    lcd_chamber_set(chamber, celsius, percent, &error);
    g_assert_no_error(error);
}

static void assert_not_set(LcdChamber *chamber, double celsius, double percent, gint code,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_chamber_set(chamber, celsius, percent, &error));
    g_assert_error(error, LCD_ERROR, code);
    assert_contains(error->message, cause);
}

/* After each mishap the temperature changes, so an old reply would show. `reach` is how many
 * replies come before the temperature's. This ends the server. */
static void assert_recovers(LcdChamber *chamber, guint reach, const char *const to_10_and_20[2])
{
    static const char *const mishaps[] = {"late", "drop", "garbage", "flood", "cut"};
    tell(to_10_and_20[0]);
    assert_reads(chamber, 10, NAN, 0);
    for (guint i = 0; i < G_N_ELEMENTS(mishaps); i++) {
        g_autofree char *command = g_strdup_printf("after %u %s", reach, mishaps[i]);
        g_test_message("%s", command);
        tell(command);
        assert_unreadable(chamber, i == 0 ? "no reply within 1500 ms" : "");
        tell(to_10_and_20[(i + 1) % 2]);
        assert_reads(chamber, i % 2 == 0 ? 20 : 10, NAN, 0);
    }
    tell("hang-up");
    assert_reads(chamber, 20, NAN, 0);
    stop_server();
    if (server.place[0] == '/')
        g_assert_cmpint(unlink(server.place), ==, 0); /* the pty's number will be another's */
    assert_unreadable(chamber, "");
}

static void check_f4_values(void)
{
    g_autoptr(LcdChamber) chamber = connect_to("f4", ",unit=7,humidity-loop=2");
    tell("set 901 1; set 606 1; set 100 65331; set 616 0; set 104 90; set 612 10");
    assert_reads(chamber, -20.5, 90, 0);
    assert_sets(chamber, -30, 85);
    g_assert_cmpstr(tell("get 300"), ==, "65236");
    g_assert_cmpstr(tell("get 319"), ==, "85");
    assert_sets(chamber, -30, 85);
    g_assert_cmpstr(tell("get writes"), ==, "2");

    tell("set 901 0; set 606 0; set 100 65532; set 616 1; set 104 455");
    assert_reads(chamber, -20, 45.5, 0);
    assert_sets(chamber, 70, 90);
    g_assert_cmpstr(tell("get 300"), ==, "158");
    g_assert_cmpstr(tell("get 319"), ==, "900");
    g_assert_true(lcd_chamber_return_to_room(chamber, NULL));
    g_assert_cmpstr(tell("get 300"), ==, "77");
    g_assert_cmpstr(tell("get 319"), ==, "10");

    tell("set 606 2; set 100 15800");
    assert_reads(chamber, 70, 45.5, 0);
    assert_not_set(chamber, 200, NAN, LCD_ERROR_STATION, "does not fit");
    tell("set locked 300");
    assert_not_set(chamber, 60, NAN, LCD_ERROR_STATION, "reads back as 0.77, not 140");
    tell("set 200 2");
    assert_not_set(chamber, 60, NAN, LCD_ERROR_STATION, "profile");
    tell("set 105 3");
    assert_unreadable(chamber, "humidity sensor has error 3");
    tell("set 105 0; set 606 1; set 100 32767");
    assert_unreadable(chamber, "not a plausible temperature");
    tell("set 606 9");
    assert_unreadable(chamber, "9 decimal places");
    tell("set 901 1; set 606 1; set 100 250");
    assert_reads(chamber, 25, 45.5, 0);

    g_autoptr(LcdChamber) rival = connect_to("f4", ",unit=7");
    assert_unreadable(rival, "another program");
}

static void test_f4(void)
{
    start_server("modbus", TRUE);
    check_f4_values();
    g_autoptr(LcdChamber) chamber = connect_to("f4", ",unit=7,baud=19200");
    assert_recovers(chamber, 2, WORDS("set 100 100", "set 100 200"));
}

static void check_f4t_values(void)
{
    g_autoptr(LcdChamber) chamber =
        connect_to("f4t", ",unit=7,humidity-loop=2,alarms=2,run-event=1,humidity-event=5");
    tell("set 6730 15; set 2820f -20.3; set 2980f 88.7; set 1356 61; set 1456 88");
    assert_reads(chamber, -20.3, 88.7, 0);
    assert_sets(chamber, -30.1, 90);
    g_assert_cmpstr(tell("get 2782f"), ==, "-30.1");
    g_assert_cmpstr(tell("get 2942f"), ==, "90");
    g_assert_cmpstr(tell("get 16594"), ==, "63");
    g_assert_cmpstr(tell("get 16822"), ==, "63");

    /* 0x431E0000 is 158.0. */
    tell("set 6730 30; set 2820 0; set 2821 17182; set 1456 37");
    assert_reads(chamber, 70, 88.7, 1);
    g_assert_true(lcd_chamber_return_to_room(chamber, NULL));
    g_assert_cmpstr(tell("get 2782f"), ==, "77");
    g_assert_cmpstr(tell("get 16822"), ==, "62");

    tell("set locked 2942");
    assert_not_set(chamber, 40, 60, LCD_ERROR_STATION, "humidity set point reads back as 90");
    tell("set 16568 149");
    assert_not_set(chamber, 40, NAN, LCD_ERROR_STATION, "profile");
    tell("set 2980f nan");
    assert_unreadable(chamber, "no plausible number");
    tell("set 2980f 140");
    assert_unreadable(chamber, "not a plausible humidity");
    tell("set 2820f 99999");
    assert_unreadable(chamber, "not a plausible temperature");
    tell("set 6730 0");
    assert_unreadable(chamber, "neither");
}

static void test_f4t(void)
{
    start_server("modbus", FALSE);
    check_f4t_values();
    g_autoptr(LcdChamber) chamber = connect_to("f4t", ",unit=7,temperature-loop=3");
    tell("set 6730 15; set writes 0");
    assert_not_set(chamber, 60, 90, LCD_ERROR_UNAVAILABLE, "humidity-loop=2");
    assert_not_set(chamber, NAN, NAN, LCD_ERROR_INPUT, "plausible");
    assert_not_set(chamber, 600, NAN, LCD_ERROR_INPUT, "plausible");
    g_assert_cmpstr(tell("get writes"), ==, "0");
    assert_recovers(chamber, 1, WORDS("set 3140f 10", "set 3140f 20"));
}

static void check_espec_readings(LcdChamber *chamber)
{
    static const char *const bad[] = {"",           "23.0",           "nan,50,CONSTANT,0",
                                      ",50,RUN,0",  "23,0,50,RUN,0",  "23.0,50,CONSTANT,",
                                      "OK:MON?",    "999.9,50,RUN,0", "23.0,101,RUN,0",
                                      "NA:CMD ERR", "23.0,50,100.0,0"};
    assert_reads(chamber, 23, 45, 0);
    tell("set MON -20.5,,CONSTANT,2");
    assert_reads(chamber, -20.5, NAN, 2);
    tell("set MON 70.1, RUN, 0");
    assert_reads(chamber, 70.1, NAN, 0);
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autofree char *command = g_strconcat("set MON ", bad[i], NULL);
        tell(command);
        assert_unreadable(chamber, "");
    }
}

static void check_espec_settings(LcdChamber *chamber)
{
    assert_sets(chamber, -20, 90);
    g_assert_cmpstr(tell("get TEMP"), ==, "-20.0");
    g_assert_cmpstr(tell("get HUMI"), ==, "90");
    g_assert_cmpstr(tell("get MODE"), ==, "CONSTANT");
    tell("set locked HUMI");
    assert_not_set(chamber, 40, 60, LCD_ERROR_STATION, "reads back as 90");
    assert_not_set(chamber, 40, NAN, LCD_ERROR_STATION, "stays on");
    tell("set locked TEMP");
    assert_not_set(chamber, 50, NAN, LCD_ERROR_STATION, "reads back as 40");
    tell("set locked MODE; set MODE STANDBY");
    assert_not_set(chamber, 50, NAN, LCD_ERROR_STATION, "STANDBY");
    tell("set locked nothing; set refusal NA:PROTECT ON");
    assert_not_set(chamber, 50, 60, LCD_ERROR_STATION, "NA:PROTECT ON");
    tell("set refusal");
    g_assert_true(lcd_chamber_return_to_room(chamber, NULL));
    g_assert_cmpstr(tell("get HUMI"), ==, "OFF");
    tell("set HUMI none");
    assert_not_set(chamber, 60, 90, LCD_ERROR_UNAVAILABLE, "no humidity control");
    g_assert_cmpstr(tell("get TEMP"), ==, "25.0");
    assert_sets(chamber, 80, NAN);
}

static void test_espec(gconstpointer serial)
{
    start_server("espec", serial != NULL);
    g_autoptr(LcdChamber) chamber = connect_to("espec", serial != NULL ? ",unit=3" : "");
    tell(serial != NULL ? "set prefix 3," : "set prefix");
    check_espec_readings(chamber);
    check_espec_settings(chamber);
    if (serial != NULL) {
        g_autoptr(LcdChamber) rival = connect_to("espec", "");
        assert_unreadable(rival, "another program");
    }
    assert_recovers(chamber, 0, WORDS("set MON 10.0,,CONSTANT,0", "set MON 20.0,,CONSTANT,0"));
}

/* With no terminator, as some power supplies talk. */
static void test_bare_link(void)
{
    start_server("espec", TRUE);
    const LcdLinkSettings settings = {.kind = &lcd_serial_port,
                                      .place = server.place,
                                      .number = 9600,
                                      .terminator = "",
                                      .silence_ms = 20,
                                      .timeout_ms = 5000,
                                      .pause_ms = 100,
                                      .longest_reply = 9};
    g_autoptr(LcdLink) link = lcd_link_new(&settings);
    g_autoptr(GError) error = NULL;
    g_assert_true(lcd_link_send(link, "MODE?\r\n", NULL));
    const gint64 sent_us = g_get_monotonic_time();
    g_autoptr(GString) reply = lcd_link_receive(link, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(reply->str, ==, "STANDBY\r\n");
    g_assert_true(lcd_link_send(link, "MON?\r\n", NULL));
    g_assert_cmpint(g_get_monotonic_time() - sent_us, >=, 100000);
    g_assert_null(lcd_link_receive(link, &error));
    assert_contains(error->message, "longer than 9 bytes");
    stop_server();
}

static void test_addresses(void)
{
    static const char *const refused[][2] = {
        {"", "use manual"},
        {"watlow:x", "use manual"},
        {"manual:x", "nothing may follow"},
        {"f4t", "f4t:HOST"},
        {"f4t:/dev/x", "f4t:HOST"},
        {"f4:oven", "f4:/dev/PORT"},
        {"f4t:tcp://oven", "f4t:HOST"},
        {"f4t:oven:0", "1 to 65535"},
        {"f4t:oven:", "1 to 65535"},
        {"espec:oven,baud=9600", "options: unit, timeout-ms"},
        {"f4:/dev/x,baud=9601", "usual"},
        {"f4:/dev/x,unit=1,unit=2", "twice"},
        {"f4:/dev/x,unit", "1 to 247"},
        {"f4:/dev/x,humidity-loop=3", "1 to 2"},
        {"f4t:oven,humidity-loop=1", "a loop each"},
        {"f4t:oven,humidity-event=1", "needs humidity-loop"},
        {"f4t:\x1b[2J", "plain text"},
    };
    LcdChamberAddress address;
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(lcd_chamber_address_parse(refused[i][0], &address, &error));
        data_assert_refused(error, refused[i][1]);
    }
    g_assert_true(lcd_chamber_address_parse("F4T:[::1], Humidity-Loop=2", &address, NULL));
    g_assert_cmpstr(address.place, ==, "::1");
    g_assert_cmpuint(address.port, ==, 502);
    g_assert_cmpuint(address.humidity_loop, ==, 2);
    g_assert_true(lcd_chamber_address_parse("espec:/dev/serial/by-path/0:1.2", &address, NULL));
    g_assert_cmpstr(address.place, ==, "/dev/serial/by-path/0:1.2");
    g_assert_cmpuint(address.port, ==, 0);
    g_assert_true(lcd_chamber_address_parse("log", &address, NULL));
    g_assert_cmpint(address.kind, ==, LCD_CHAMBER_LOG);
    g_assert_null(lcd_chamber_new("manual", NULL));
}

/* Whatever is accepted must be safe to index the drivers' tables with. */
static void test_damaged_addresses(void)
{
    static const char marks[] = ",:=/[]-0159 a\xff";
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    guint accepted = 0;
    for (guint i = 0; i < 2000; i++) {
        char text[] = "f4t:oven:502,temperature-loop=3,humidity-loop=2,run-event=8";
        LcdChamberAddress address;
        g_autoptr(GError) error = NULL;
        text[g_rand_int(random) % (sizeof text - 1)] = marks[g_rand_int(random) % sizeof marks];
        if (!lcd_chamber_address_parse(text, &address, &error)) {
            data_assert_refused(error, "chamber");
            continue;
        }
        accepted++;
        g_assert_cmpuint(address.temperature_loop - 1, <, 4);
        g_assert_cmpuint(address.humidity_loop, <=, 4);
        g_assert_cmpuint(address.run_event, <=, 8);
    }
    g_assert_cmpuint(accepted, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chambers/addresses", test_addresses);
    g_test_add_func("/chambers/damaged-addresses", test_damaged_addresses);
    g_test_add_func("/chambers/f4", test_f4);
    g_test_add_func("/chambers/f4t", test_f4t);
    g_test_add_data_func("/chambers/espec-tcp", NULL, test_espec);
    g_test_add_data_func("/chambers/espec-serial", "serial", test_espec);
    g_test_add_func("/chambers/bare-link", test_bare_link);
    return g_test_run();
}
