/* Made-up captures: the forms of VCD, each timing rule, and bad input. The times are those of the
 * LC2041's sheet: cycle 500, pulse 230, set-up 40 and 80, hold 10 ns; 43 us a character. */
#include "drivers/error.h"
#include "sequences/capture/decode.h"
#include "sequences/virtual-spec.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#define WIRES "$var wire 1 r RS $end $var wire 1 w R/W $end $var wire 1 e EN $end\n"
#define BUS "$var wire 8 d DB [7:0] $end\n"
#define BEGIN "$enddefinitions $end\n"
#define HEADER "$comment sampled at 1 GHz $end $timescale 1 ns $end\n" WIRES BUS BEGIN
/* Writes an A, with room to spare. */
#define LETTER "#0 0e 0w 1r b1000001 d\n#1000 1e\n#2000 0e\n"

static const LcdDecodeOptions running = {.initialised = TRUE};

static LcdDecoded *decode_bytes(const char *module_name, const char *bytes, gssize length,
                                const LcdDecodeOptions *options, GError **error)
{
    g_autoptr(LcdModule) module = lcd_module_load(module_name, NULL);
    g_autofree char *path = NULL;
    g_assert_true(g_close(g_file_open_tmp("XXXXXX-capture.vcd", &path, NULL), NULL));
    g_assert_true(
        g_file_set_contents_full(path, bytes, length, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    const SimSpec spec = lcd_module_virtual_spec(module);
    LcdDecoded *decoded = lcd_capture_decode(path, &spec, options, error);
    g_assert_no_errno(g_remove(path));
    return decoded;
}

static LcdDecoded *decode(const char *text, const LcdDecodeOptions *options)
{
    g_autoptr(GError) error = NULL;
    LcdDecoded *decoded = decode_bytes("LC2041", text, -1, options, &error);
    g_assert_no_error(error);
    return decoded;
}

static void expect_screen(const char *text, const LcdDecodeOptions *options, const char *line)
{
    g_autoptr(LcdDecoded) decoded = decode(text, options);
    g_assert_cmpstr(g_strchomp(decoded->screen[0]), ==, line);
    g_assert_cmpuint(decoded->violations.kept->len, ==, 0);
}

static void test_forms(void)
{
    expect_screen(HEADER LETTER, &running, "A");
    expect_screen("$date today $end $timescale\n100fs\n$end $scope module top $end\n"
                  "$var real 64 v vdd $end $var wire 1 $ lcd_rs $end $scope module lcd $end\n"
                  "$var reg 1 $ RS $end $var reg 1 #1 e $end $var wire 8 b data[0:7] $end\n"
                  "$upscope $end $upscope $end " BEGIN "$dumpvars x#1 z$ bx b r4.9 v $end\n"
                  "#10000000 b1 #1 B10000010 b $comment #1 $end #20000000 0#1",
                  &running, "A");
    expect_screen("META samplerate: 1000000\n$timescale 1us $end " WIRES
                  "$var wire 4 d D [3:0] $end " BEGIN
                  "#0 0e 0w 1r b100 d #1 1e #2 0e b10 d #3 1e #4 0e",
                  &running, "B");
    expect_screen(HEADER "#0 1e 0w 1r b1000011 d #20 0e", &running, "C");
    expect_screen(HEADER "#0 0e 0w 1r bz0 d #1000 1e #2000 0e", &running, "?");
}

static void test_encodings(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    const char *marked = "\xEF\xBB\xBF$comment 5 \xC2\xB5s\r\n$end\r\n" HEADER LETTER;
    for (guint i = 0; i < 2 * G_N_ELEMENTS(encodings); i++) {
        gsize length = 0;
        g_autofree char *bytes = g_convert(i % 2 == 0 ? marked : marked + 3, -1, encodings[i / 2],
                                           "UTF-8", NULL, &length, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdDecoded) decoded =
            decode_bytes("LC2041", bytes, (gssize)length, &running, &error);
        g_assert_no_error(error);
        g_assert_cmpint(decoded->screen[0][0], ==, 'A');
    }
}

static void test_chosen_signals(void)
{
    const char *const signals[] = {"RS=high", "e=D2",   "DB7=port[3]", "DB6=a.port[2]",
                                   "DB5=low", "DB4=D4", NULL};
    const char *text = "$timescale 1 us $end $var wire 1 0 D0 $end $var wire 1 2 D2 $end\n"
                       "$var wire 1 4 D4 $end $scope module a $end $var wire 16 p port $end " BEGIN
                       "#0 00 02 04 b0 p #1 12 #2 02 b100 p #3 12 #4 02 b0 p 14 #5 12 #6 02";
    const LcdDecodeOptions options = {.signals = signals, .initialised = TRUE, .skipped_pulses = 1};
    expect_screen(text, &options, "A");
}

static void test_rules(void)
{
    static const struct {
        const char *changes;
        SimRule rule;
        gint64 seen_ns;
        gint64 limit_ns;
    } cases[] = {
        {"#100000 1e #100200 0e", SIM_RULE_PULSE, 200, 230},
        {"#3000 0r 1w #4000 1e #4240 0e #4480 1e #4800 0e", SIM_RULE_CYCLE, 480, 500},
        {"#100000 0r #100030 1e #101000 0e", SIM_RULE_ADDRESS_SETUP, 30, 40},
        {"#2005 0r", SIM_RULE_ADDRESS_HOLD, 5, 10},
        {"#100000 1e #100500 0r #101000 0e", SIM_RULE_ADDRESS_HOLD, -1, 10},
        {"#100000 1e #100930 b1 d #101000 0e", SIM_RULE_DATA_SETUP, 70, 80},
        {"#2005 b1 d", SIM_RULE_DATA_HOLD, 5, 10},
        {"#40000 1e #41000 0e", SIM_RULE_BUSY, 38000, 43000},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(HEADER LETTER, cases[i].changes, NULL);
        g_autoptr(LcdDecoded) decoded = decode(text, &running);
        g_assert_cmpuint(decoded->violations.kept->len, ==, 1);
        const SimViolation *violation = &g_array_index(decoded->violations.kept, SimViolation, 0);
        g_assert_cmpint(violation->rule, ==, cases[i].rule);
        g_assert_cmpint(violation->seen_ns, ==, cases[i].seen_ns);
        g_assert_cmpint(violation->limit_ns, ==, cases[i].limit_ns);
        g_assert_cmpint(decoded->unjudged_ns[cases[i].rule], ==, 0);
    }
}

static void test_coarse_capture(void)
{
    const char *text = HEADER LETTER "#100000 1e #100200 0e b1 d";
    g_autoptr(LcdDecoded) decoded =
        decode(text, &(LcdDecodeOptions){.initialised = TRUE, .sample_hz = 5e6});
    g_assert_cmpuint(decoded->violations.kept->len, ==, 0);
    g_assert_cmpint(decoded->unjudged_ns[SIM_RULE_PULSE], ==, 230);
    g_assert_cmpint(decoded->unjudged_ns[SIM_RULE_DATA_HOLD], ==, 10);
    g_assert_cmpint(decoded->unjudged_ns[SIM_RULE_BUSY], ==, 0);
}

static void test_resolution_from_timestamps(void)
{
    static const double rates_hz[] = {200e3, 3e6, 12e6, 16e6, 24e6, 100e6};
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(GString) text = g_string_new("$timescale 1 ns $end " WIRES BUS BEGIN);
        const double period_ns = 1e9 / rates_hz[i];
        for (gint edge = 0, sample = 0; edge < 200; edge++) {
            sample += g_rand_int_range(rand, 3, 60);
            g_string_append_printf(text, "#%lld %de\n", llround(sample * period_ns), edge % 2);
        }
        g_autoptr(LcdDecoded) decoded = decode(text->str, &running);
        g_assert_cmpfloat_with_epsilon((double)decoded->resolution_ns, period_ns + 1, 1.01);
    }
}

static void test_clock(void)
{
    /* The flag is clear after 35 us, so writes at that pace are sound. */
    expect_screen(HEADER LETTER "#3000 0r 1w b0 d #36000 1e #37000 0e #37100 1r 0w b1000010 d\n"
                                "#38000 1e #39000 0e #75000 1e #76000 0e",
                  &running, "ABB");
    const char *text = HEADER LETTER "#52000 1e #53000 0e";
    expect_screen(text, &running, "AA");
    g_autoptr(LcdDecoded) slow =
        decode(text, &(LcdDecodeOptions){.initialised = TRUE, .clock_hz = 190e3});
    g_assert_cmpuint(slow->violations.count[SIM_RULE_BUSY], ==, 1);
    g_assert_cmpstr(g_strchomp(slow->screen[0]), ==, "A");
}

/* `writes` holds pairs of an LC7981's register and its value. A reset ends the capture. */
static LcdDecoded *decode_lc7981(const char *writes, const LcdDecodeOptions *options)
{
    g_autoptr(GString) text = g_string_new("$var wire 1 n nRES $end " HEADER "#0 0e 0w 1n\n");
    g_auto(GStrv) bytes = g_strsplit(writes, " ", -1);
    for (guint i = 0; bytes[i] != NULL; i++) {
        const guint64 byte = g_ascii_strtoull(bytes[i], NULL, 16);
        g_string_append_printf(text, "#%u0000 %ur b", 5 * i + 1, 1 - i % 2);
        for (guint bit = 8; bit-- > 0;)
            g_string_append_c(text, "01"[byte >> bit & 1U]);
        g_string_append_printf(text, " d #%u0000 1e #%u0000 0e\n", 5 * i + 2, 5 * i + 3);
    }
    g_string_append(text, "#9000000 0n");
    return decode_bytes("BG128128A", text->str, -1, options, NULL);
}

static void test_lc7981(void)
{
    g_autoptr(LcdDecoded) graphic = decode_lc7981("0A 11 0B 00 0C 0D", &running);
    g_assert_true(graphic->graphic && graphic->display_on);
    g_assert_cmpuint(g_strv_length(graphic->screen), ==, 128);
    g_assert_null(strchr(graphic->screen[0], '#'));
    g_assert_true(g_str_has_prefix(graphic->screen[1], "........#.##......"));

    g_autoptr(LcdDecoded) text =
        decode_lc7981("00 30 01 75 02 13 03 3F 0A 14 0B 00 0C 4F 0C 4B", &(LcdDecodeOptions){0});
    g_assert_false(text->graphic);
    g_assert_cmpuint(g_strv_length(text->screen), ==, 16);
    g_assert_cmpstr(text->screen[1], ==, "OK??????????????????");
}

static void expect_refusal(const char *text, const char *signal, const char *words)
{
    g_autoptr(GError) error = NULL;
    const LcdDecodeOptions options = {.signals = (const char *const[]){signal, NULL}};
    g_assert_null(decode_bytes("LC2041", text, -1, &options, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    assert_contains(error->message, words);
}

static void test_refusals(void)
{
    expect_refusal("", NULL, "capture.vcd:1: the file ends before");
    expect_refusal("PK\x03\x04", NULL, "control character 0x03");
    expect_refusal("\r\n\r\nTime,D0", NULL, ":3: 'Time,D0' has no place");
    expect_refusal("$comment never ends", NULL, "$end is missing");
    expect_refusal("$timescale 1 day $end", NULL, "not a timescale");
    expect_refusal("$var wire x $end", NULL, "a type, a width");
    expect_refusal(WIRES BUS BEGIN, NULL, "$timescale");
    expect_refusal(HEADER LETTER "#5", NULL, ":8: time goes back");
    expect_refusal(HEADER "#1.5", NULL, "whole number");
    expect_refusal(HEADER "#9000000000000000000", NULL, "30 years");
    expect_refusal(HEADER "1q", NULL, "code 'q'");
    expect_refusal(HEADER "b12 d", NULL, "neither a time nor a value");
    expect_refusal(HEADER "#0 0e", NULL, "no enable pulse");
    expect_refusal("$timescale 1 s $end " WIRES BEGIN, NULL, "DB7=NAME (its signals: RS, R/W, EN)");
    expect_refusal("$var wire 1 f E $end " HEADER, NULL, "several signals could be E");
    expect_refusal(HEADER, "E=CLK", "no one-bit signal 'CLK'");
    expect_refusal(HEADER, "E=DB", "no one-bit signal 'DB'");
    expect_refusal(HEADER, "CS=EN", "this module's lines");
    expect_refusal(HEADER, "E", "--signal E: expected");
}

static void test_damage(void)
{
    const char *whole = HEADER LETTER "$dumpall b0x d $end #60000 1e #61000 0e";
    const gint length = (gint)strlen(whole);
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint decodable = 0;
    for (guint round = 0; round < 200; round++) {
        g_autofree char *text = g_strdup(whole);
        text[g_rand_int_range(rand, 0, length)] = whole[g_rand_int_range(rand, 0, length)];
        if (round % 3 == 0)
            text[g_rand_int_range(rand, 0, length)] = (char)g_rand_int(rand);
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdDecoded) decoded =
            decode_bytes("LC2041", text, length - (gint)(round % 20), &running, &error);
        decodable += decoded != NULL;
        if (decoded != NULL)
            g_assert_cmpuint(strlen(decoded->screen[3]), ==, 20);
        else
            assert_contains(error->message, "capture.vcd:");
    }
    g_assert_cmpuint(decodable, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decode/forms", test_forms);
    g_test_add_func("/decode/encodings", test_encodings);
    g_test_add_func("/decode/chosen-signals", test_chosen_signals);
    g_test_add_func("/decode/rules", test_rules);
    g_test_add_func("/decode/coarse-capture", test_coarse_capture);
    g_test_add_func("/decode/resolution-from-timestamps", test_resolution_from_timestamps);
    g_test_add_func("/decode/clock", test_clock);
    g_test_add_func("/decode/lc7981", test_lc7981);
    g_test_add_func("/decode/refusals", test_refusals);
    g_test_add_func("/decode/damage", test_damage);
    return g_test_run();
}
