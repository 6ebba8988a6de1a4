#include "sequences/reliability/chamber-log.h"
#include "tests/support/data-files.h"
#include "tests/support/records.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#define HEAD "Time,Temp (°C),RH %\n"
#define BERLIN                                                                                     \
    {                                                                                              \
        .time_zone = "Europe/Berlin"                                                               \
    }

typedef struct {
    const char *text;
    const char *expected;
    LcdChamberLogOptions options;
} Case;

/* The entries in UTC, or the message. */
static char *describe(const char *path, LcdChamberLogOptions options)
{
    g_autoptr(GError) error = NULL;
    options.time_zone = options.time_zone != NULL ? options.time_zone : "UTC";
    g_autoptr(GArray) entries = lcd_chamber_log_read(path, &options, &error);
    if (entries == NULL) {
        data_assert_refused(error, "");
        return g_strdup(error->message);
    }
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < entries->len; i++) {
        const LcdChamberLogEntry *entry = &g_array_index(entries, LcdChamberLogEntry, i);
        g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(entry->time_us / G_USEC_PER_SEC);
        g_autofree char *stamp = g_date_time_format(time, "%F %T");
        g_string_append_printf(text, "%s%s %g %g", i > 0 ? "|" : "", stamp, entry->temperature_c,
                               entry->humidity_percent);
    }
    return g_string_free(text, FALSE);
}

static void test_notations(void)
{
    static const Case cases[] = {
        {HEAD "2025-04-03T13:05:00Z,-20,45.5\n", NULL, BERLIN},
        {HEAD "2025-04-03T21:05:00.250+08:00,-20,45.5\n", NULL, {0}},
        {HEAD "2025-04-03 15:05,-20,45.5\n", NULL, BERLIN},
        {HEAD "2025/4/3 21:05,-20,45.5\n", NULL, {.time_zone = "UTC+08"}},
        {HEAD "4/3/2025 1:05:00 PM,-20,45.5\n", NULL, {.date_order = "mdy"}},
        {HEAD "03-04-25 13:05,-20,45.5\n", NULL, {.date_order = "DMY"}},
        {HEAD "25/04/03 13:05,-20,45.5\n", NULL, {.date_order = "ymd"}},
        {HEAD "\"Apr 3, 2025 1:05 p.m.\",-20,45.5\n", NULL, {0}},
        {"\xEF\xBB\xBFOfen 3\r\n\r\nDatum;Uhrzeit;Temperatur [°C];Feuchte [%]\r\n"
         "03.04.2025;13:05:00;-20,0;45,5\r\n",
         NULL,
         {0}},
        {"DATE\tTIME\tTEMP SP\tTEMP PV (\xB0"
         "F)\tHUMI SP\tHUMI PV\tRate\n"
         "20250403\t13:05\t0\t-4\t50\t45.5\t1\n",
         NULL,
         {0}},
        {"Date,Temperature,Humidity\n,°F,%\n2025-04-03 13:05,-4,45.5\n", NULL, {0}},
        {"Timestamp,Temp,RH\n2025-04-03 13:05,-4,45.5\n", NULL, {.unit = "f"}},
        {"When,Temp C,Air 2 degF,Wet\n2025-04-03 13:05,9,-4,45.5\n",
         NULL,
         {.time_column = "when", .temperature_column = "Air 2 degF", .humidity_column = "Wet"}},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = describe(scratch_file("log.csv", cases[i].text), cases[i].options);
        g_assert_cmpstr(found, ==, "2025-04-03 13:05:00 -20 45.5");
    }
}

static void test_order_and_gaps(void)
{
    static const Case cases[] = {
        {HEAD "12/04/2025 12:00 AM,1,\n13/04/2025 12:00 PM,,2\n14/04/2025 0:00,---,NaN\n",
         "2025-04-12 00:00:00 1 nan|2025-04-13 12:00:00 nan 2|2025-04-14 00:00:00 nan nan",
         {0}},
        {HEAD "04/12/2025 1:00,1,1\n04/13/2025 1:00,2,2\n" HEAD "04/12/2025 1:00,1,1\n",
         "2025-04-12 01:00:00 1 1|2025-04-13 01:00:00 2 2",
         {0}},
        /* Summer time ended at 03:00 that day, which was 01:00 UTC. */
        {HEAD "2025-10-26 02:40,1,\n2025-10-26 02:10,2,\n2025-10-26 02:50,3,\n",
         "2025-10-26 00:40:00 1 nan|2025-10-26 01:10:00 2 nan|2025-10-26 01:50:00 3 nan", BERLIN},
        {HEAD "2025-10-26 03:10,3,\n2025-10-26 02:10,2,\n2025-10-26 02:40,1,\n",
         "2025-10-26 00:40:00 1 nan|2025-10-26 01:10:00 2 nan|2025-10-26 02:10:00 3 nan", BERLIN},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = describe(scratch_file("log.csv", cases[i].text), cases[i].options);
        g_assert_cmpstr(found, ==, cases[i].expected);
    }
}

static void test_refusals(void)
{
    static const Case cases[] = {
        {HEAD "03/04/2025 1:00,1,1\n",
         "log.csv:2: time of reading: \"03/04/2025\" could begin",
         {0}},
        {HEAD "13/04/2025 1:00,1,1\n04/14/2025 1:00,1,1\n", ":3: time of reading: \"04/14", {0}},
        {HEAD "2025-03-30 02:30,1,1\n", "skipped that time", BERLIN},
        {HEAD "2025-04-03 25:00,1,1\n", "not a time", {0}},
        {HEAD "2025-04-03,1,1\n", "not a time", {0}},
        {HEAD "13:05,1,1\n", "has no date", {0}},
        {HEAD "45750.5,1,1\n", "not a date", {0}},
        {"Date,Time,Temp C\n2025-04-03,0.5,1\n", "not a time", {0}},
        {HEAD "2025-04-03 1:00,9999,1\n", ":2: 9999 °C is not a plausible", {0}},
        {HEAD "2025-04-03 1:00,warm,1\n", "not a number", {0}},
        {HEAD "2025-04-03 1:00,1,1\n2025-04-03 1:00,2,1\n", ":3: line 2 has the same time", {0}},
        {HEAD "2025-04-03 1:00,1,1\n", "disagree", {.unit = "F"}},
        {HEAD "2025-04-03 1:00,1,1\n", "C or F", {.unit = "K"}},
        {HEAD "2025-04-03 1:00,1,1\n", "--time-zone is", {.time_zone = "Mars/Olympus"}},
        {HEAD "2025-04-03 1:00,1,1\n", "--date-order is", {.date_order = "dym"}},
        {HEAD "2025-04-03 1:00,1,1\n", "no column \"Wet\"", {.humidity_column = "Wet"}},
        {"Time,Temp\n2025-04-03 1:00,1\n", "--unit C", {0}},
        {"Time,Probe F\n2025-04-03 1:00,1\n", "--unit C", {.temperature_column = "Probe F"}},
        {"Time,Temp C,Temp F\n2025-04-03 1:00,0,32\n", "several temperatures", {0}},
        {"a,b\n1,2\n", "--time-column", {0}},
        {HEAD, "no temperatures", {0}},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = describe(scratch_file("log.csv", cases[i].text), cases[i].options);
        if (strstr(found, cases[i].expected) == NULL)
            g_assert_cmpstr(found, ==, cases[i].expected);
    }
}

#define TEXT(words) "<c t='inlineStr'><is><t>" words "</t></is></c>"
#define NUMBER(digits) "<c><v>" digits "</v></c>"

/* Day 45750 is 3 April 2025. */
static void test_workbook(void)
{
    static const char *const parts[][2] = {
        {"xl/workbook.xml", "<workbook><sheets><sheet r:id='a'/></sheets></workbook>"},
        {"xl/_rels/workbook.xml.rels",
         "<Relationships><Relationship Id='a' Target='log.xml'/></Relationships>"},
        {"xl/log.xml",
         "<worksheet><row>" TEXT("Date") TEXT("Time") TEXT("Temp C") "</row><row>" NUMBER("45750")
             NUMBER("0.54513888888888884") NUMBER("-20") "</row><row>" NUMBER("45750") TEXT("13:06")
                 NUMBER("1") "</row><row>" NUMBER("45750.75") TEXT("")
                     NUMBER("2") "</row></worksheet>"},
    };
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    g_assert_cmpint(archive_write_open_filename(zip, scratch_path("log.xlsx")), ==, ARCHIVE_OK);
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, parts[i][0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, parts[i][1], strlen(parts[i][1]));
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    g_autofree char *found = describe(scratch_path("log.xlsx"), (LcdChamberLogOptions){0});
    g_assert_cmpstr(found, ==,
                    "2025-04-03 13:05:00 -20 nan|2025-04-03 13:06:00 1 nan|"
                    "2025-04-03 18:00:00 2 nan");
}

static void test_damage(void)
{
    static const char marks[] = ",;:/-+. \n\"0139TZe";
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (guint i = 0; i < 60; i++) {
        char text[] = HEAD "2025-04-13T01:00+02:00,-20.5,45\n13/04/2025 1:05 PM,70,\n";
        g_autoptr(GError) error = NULL;
        text[g_rand_int_range(random, sizeof HEAD - 1, sizeof text - 1)] =
            marks[g_rand_int(random) % sizeof marks];
        g_autoptr(GArray) entries =
            lcd_chamber_log_read(scratch_file("log.csv", text), NULL, &error);
        if (entries == NULL)
            data_assert_refused(error, "log.csv:");
        for (guint n = 1; entries != NULL && n < entries->len; n++)
            g_assert_cmpint(g_array_index(entries, LcdChamberLogEntry, n).time_us, >,
                            g_array_index(entries, LcdChamberLogEntry, n - 1).time_us);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chamber-log/notations", test_notations);
    g_test_add_func("/chamber-log/order-and-gaps", test_order_and_gaps);
    g_test_add_func("/chamber-log/refusals", test_refusals);
    g_test_add_func("/chamber-log/workbook", test_workbook);
    g_test_add_func("/chamber-log/damage", test_damage);
    return g_test_run();
}
