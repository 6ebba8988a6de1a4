/* The limits in docs/reference/input-limits.md. The numbers are the page's, not the headers'. */
#include "drivers/camera/image-file.h"
#include "drivers/links/link.h"
#include "drivers/person.h"
#include "sequences/capture/vcd.h"
#include "sequences/cosmetic/defect-list.h"
#include "sequences/cosmetic/photo.h"
#include "sequences/files/table.h"
#include "sequences/files/value.h"
#include "sequences/files/yaml.h"
#include "sequences/labels/box-label.h"
#include "sequences/sequence.h"
#include "tests/fuzz/workbook.h"
#include "tests/support/data-files.h"

#include <glib-unix.h>
#include <signal.h>
#include <sys/stat.h>

#define KIB 1024U
#define MIB 1048576U
#define HEADING "format: 1\nname: x\n"
#define TIMESCALE "$timescale 1 ns $end "
#define BEGIN " $enddefinitions $end"

typedef void Reader(const char *path, GError **error);

static void read_yaml(const char *path, GError **error)
{
    lcd_yaml_free(lcd_yaml_read("module", path, error));
}

static void read_module(const char *path, GError **error)
{
    G_GNUC_UNUSED g_autoptr(LcdModule) module = lcd_module_load(path, error);
}

static void read_sequence(const char *path, GError **error)
{
    g_autoptr(LcdModule) module = lcd_module_load("BC1602L", NULL);
    G_GNUC_UNUSED g_autoptr(LcdSequence) sequence = lcd_sequence_load(path, module, error);
}

static void read_table(const char *path, GError **error)
{
    static const LcdColumn column = {"a", TRUE, NULL};
    lcd_table_free(lcd_table_read(path, &column, 1, error));
}

static void read_defects(const char *path, GError **error)
{
    g_autoptr(LcdModule) module = lcd_module_load("BC1602L", NULL);
    G_GNUC_UNUSED g_autoptr(GArray) defects = lcd_defect_list_read(path, module, error);
}

static void read_capture(const char *path, GError **error)
{
    G_GNUC_UNUSED g_autoptr(LcdVcd) vcd = lcd_vcd_open(path, error);
}

static void read_photo(const char *path, GError **error)
{
    G_GNUC_UNUSED g_autoptr(LcdPhoto) photo = lcd_photo_read(path, error);
}

static void read_picture(const char *path, GError **error)
{
    G_GNUC_UNUSED g_autoptr(LcdFrame) frame = lcd_image_load(path, error);
}

static void assert_refused(Reader *read, const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    read(path, &error);
    data_assert_refused(error, cause);
    data_assert_refused(error, path);
}

/* A "@" in the piece stands for its number. */
static char *repeat(const char *head, const char *piece, guint times, const char *tail)
{
    GString *text = g_string_new(head);
    const gsize before = strcspn(piece, "@");
    for (guint i = 0; i < times; i++) {
        g_string_append_len(text, piece, (gssize)before);
        if (piece[before] != '\0')
            g_string_append_printf(text, "%u%s", i, piece + before + 1);
    }
    return g_string_free(g_string_append(text, tail), FALSE);
}

/* `most` pieces are within the limit, and one more is past it. */
static void test_counts(void)
{
    static const struct {
        Reader *read;
        const char *head;
        const char *piece;
        guint most;
        const char *tail;
        const char *cause;
    } cases[] = {
        {read_yaml, "a", " ", 256 * KIB - 1, "", "limit of 256 KiB"},
        {read_yaml, "", "- ", 16, "a", "limit of 16 levels"},
        {read_yaml, "", "- a\n", 1000, "", "limit of 1000 entries"},
        {read_module, HEADING "borrow:\n", "  m@: []\n", 16, "", "limit of 16 files"},
        {read_module, HEADING "variants:\n", "  v@: {}\n", 64, "", "limit of 64 variants"},
        {read_sequence, HEADING "steps:\n- include: functional\n", "- {name: s@, check: bus}\n",
         996, "", "limit of 1000 steps"},
        {read_table, "a,b\n", "1,2\n", 100000, "", "limit of 100000 rows"},
        {read_table, "a", ",b", 255, "", "limit of 256 columns"},
        {read_table, "a\n", "x", 4096, "", "limit of 4096 bytes"},
        {read_defects, "kind,length_mm,width_mm\n", "bubble,1,1\n", 1000, "",
         "limit of 1000 defects"},
        {read_capture, "", "$", 64 * KIB, "", "longer than 65536 bytes"},
        {read_capture, "", "\n", MIB, TIMESCALE BEGIN, "limit of 1048576 blanks"},
        {read_capture, TIMESCALE, "$scope module a $end ", 64, BEGIN, "more than 64 deep"},
        {read_capture, TIMESCALE, "$var w 1 a a $end ", 100000, BEGIN, "more than 100000 signals"},
        {read_capture, TIMESCALE "$var w 1 a ", "n", 1024 - 6, " $end" BEGIN,
         "longer than 1024 bytes"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (guint times = cases[i].most; times <= cases[i].most + 1; times++) {
            g_autofree char *text = repeat(cases[i].head, cases[i].piece, times, cases[i].tail);
            g_autofree char *path = data_write("input.yaml", text);
            g_autoptr(GError) error = NULL;
            cases[i].read(path, &error);
            if (times > cases[i].most)
                data_assert_refused(error, cases[i].cause);
            else if (error != NULL && strstr(error->message, cases[i].cause) != NULL)
                g_test_fail_printf("within its limit: %s", error->message);
        }
    }
}

static void assert_text_refused(Reader *read, char *owned_text, const char *cause)
{
    g_autofree char *text = owned_text;
    g_autofree char *path = data_write("input.yaml", text);
    assert_refused(read, path, cause);
}

static void test_totals(void)
{
    g_autofree char *values = repeat("- [", "a,", 100, "]\n");
    g_autofree char *cells = repeat("a", ",1", 249, "\n");
    assert_text_refused(read_yaml, repeat("", values, 500, ""), "limit of 50000 values");
    assert_text_refused(read_yaml, repeat("", "[", 256 * KIB, ""), "limit of 16 levels");
    assert_text_refused(read_table, repeat("", cells, 8000, "1"), "limit of 2000000 cells");
}

static void assert_workbook_refused(const char *const *parts, const char *cause)
{
    g_autoptr(GString) zip = workbook_pack(parts, "deflate");
    g_autofree char *path = data_write_bytes("input.xlsx", zip->str, zip->len);
    assert_refused(read_table, path, cause);
}

static void test_workbooks(void)
{
    g_autofree char *blanks = g_strnfill(64 * MIB + 1, ' ');
    g_autofree char *deep = repeat("", "<a>", 33, "");
    g_autofree char *sheets = repeat("<workbook>", "<sheet r:id='1'/>", 257, "</workbook>");
    g_autofree char *string = repeat("<sst><si><t>", " ", 4 * KIB, "</t></si></sst>");
    g_autofree char *uses = repeat("<row>", "<c t='s'><v>0</v></c>", 16 * KIB + 1, "</row>");
    assert_workbook_refused((const char *[]){blanks, NULL},
                            "unpacks to more than the limit of 64 MiB");
    assert_workbook_refused((const char *[]){deep, NULL}, "deeper than the limit of 32");
    assert_workbook_refused((const char *[]){"<a/>", "<a/>", sheets, NULL}, "limit of 256 sheets");
    assert_workbook_refused((const char *[]){uses, string, NULL},
                            "hold more than the limit of 64 MiB");
}

static const struct {
    Reader *read;
    gint64 most_bytes;
    const char *cause;
} files[] = {
    {read_yaml, 256LL * KIB, "256 KiB"},     {read_table, 16LL * MIB, "16 MiB"},
    {read_photo, 16LL * MIB, "16 MiB"},      {read_picture, 128LL * MIB, "128 MiB"},
    {read_capture, 16384LL * MIB, "16 GiB"},
};

/* The files are holes: a reader that looked at their zeros would give another cause. */
static void test_sizes(void)
{
    g_autofree char *path = data_write("hole", "");
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_assert_no_errno(truncate(path, files[i].most_bytes + 1));
        assert_refused(files[i].read, path, files[i].cause);
    }
}

/* Nothing ever writes to it, so a reader that opened it would hang. */
static void test_named_pipe(void)
{
    g_autofree char *path = data_write("pipe", "");
    g_assert_no_errno(unlink(path));
    g_assert_no_errno(mkfifo(path, 0600));
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        if (files[i].read != read_capture)
            assert_refused(files[i].read, path, "not an ordinary file");
    }
}

typedef struct {
    int descriptor;
    char *block;
} Flood;

static gpointer flood(gpointer data)
{
    const Flood *self = data;
    const gsize size = strlen(self->block);
    while (write(self->descriptor, self->block, size) > 0)
        continue;
    return NULL;
}

static void test_endless_captures(void)
{
    static const char *const cases[][2] = {
        {"\n", "limit of 1048576 blanks"},
        {"$", "longer than 65536 bytes"},
        {"$comment ", "$end is missing within the limit of 1 MiB"},
        {"$version the-same-line-again-and-again-and-again $end\n", "limit of 16 MiB"},
    };
    (void)signal(SIGPIPE, SIG_IGN);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        int ends[2];
        g_assert_true(g_unix_open_pipe(ends, FD_CLOEXEC, NULL));
        g_autofree char *block = repeat("", cases[i][0], 4 * KIB, "");
        g_autofree char *path = g_strdup_printf("/dev/fd/%d", ends[0]);
        Flood source = {ends[1], block};
        GThread *writer = g_thread_new("flood", flood, &source);
        assert_refused(read_capture, path, cases[i][1]);
        close(ends[0]);
        g_thread_join(writer);
        close(ends[1]);
    }
}

static void test_lines(void)
{
    const LcdQuestion question = {.task = LCD_TASK_READ, .unit = LCD_IN_VOLT};
    for (guint over = 0; over <= 1; over++) {
        g_autofree char *scan = repeat("{pm:X,qty:1}", " ", 8192 - 12 + over, "");
        g_autofree char *quantity = repeat("", "0", 100 - 2 + over, "1V");
        g_autofree char *answer = repeat("", "0", 64 - 2 + over, "1V");
        g_autoptr(LcdBoxLabel) label = lcd_box_label_parse(scan, NULL);
        LcdResponse response;
        double volts = 0;
        g_assert_cmpint(label == NULL, ==, over);
        g_assert_cmpint(!lcd_value_parse(quantity, LCD_UNIT_VOLT, &volts, NULL), ==, over);
        g_assert_cmpint(!lcd_response_parse(&question, answer, &response, NULL), ==, over);
    }
}

static gssize babble(G_GNUC_UNUSED gpointer handle, char *bytes, gsize size,
                     G_GNUC_UNUSED guint timeout_ms, G_GNUC_UNUSED GError **error)
{
    memset(bytes, '1', size);
    return (gssize)size;
}

static void count_close(gpointer closes)
{
    ++*(guint *)closes;
}

static gint64 stand_still(G_GNUC_UNUSED gpointer handle)
{
    return 0;
}

/* The limits of a reply are among the inputs that test-replay.c runs. */
static void test_endless_instrument(void)
{
    static const LcdPortKind kind = {.close = count_close, .read = babble};
    guint closes = 0;
    const LcdStandInPort port = {&kind, &closes, stand_still, NULL};
    g_autoptr(LcdLink) link =
        lcd_link_new(&(LcdLinkSettings){.terminator = "\n", .stand_in = &port});
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_link_send(link, "*IDN?", &error));
    g_assert_nonnull(strstr(error->message, "keeps sending"));
    g_assert_cmpuint(closes, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/limits/counts", test_counts);
    data_add_test("/limits/totals", test_totals);
    data_add_test("/limits/workbooks", test_workbooks);
    data_add_test("/limits/sizes", test_sizes);
    data_add_test("/limits/named-pipe", test_named_pipe);
    data_add_test("/limits/endless-captures", test_endless_captures);
    data_add_test("/limits/lines", test_lines);
    data_add_test("/limits/endless-instrument", test_endless_instrument);
    return g_test_run();
}
