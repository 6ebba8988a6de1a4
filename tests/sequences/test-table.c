/* Tables as spreadsheets save them. */
#include "drivers/error.h"
#include "sequences/files/table.h"
#include "tests/support/data-files.h"

#include <archive.h>
#include <archive_entry.h>

enum {
    NAME,
    SIZE,
    COUNT,
    DATE,
    N_COLUMNS
};

static const LcdColumn columns[N_COLUMNS] = {
    {"name", TRUE, NULL}, {"size_mm", TRUE, "size"}, {"count", FALSE, NULL}, {"date", FALSE, NULL}};

static gboolean append_row(GString *text, const LcdTable *table, guint row, GError **error)
{
    LcdExact size = 0;
    guint count = 0;
    GDate date;
    char day[16] = "";
    if (!lcd_table_decimal(table, row, SIZE, &size, error) ||
        (*lcd_table_text(table, row, COUNT) && !lcd_table_whole(table, row, COUNT, &count, error)))
        return FALSE;
    if (*lcd_table_text(table, row, DATE) != '\0') {
        if (!lcd_table_date(table, row, DATE, &date, error))
            return FALSE;
        g_date_strftime(day, sizeof day, " %F", &date);
    }
    g_string_append_printf(text, "[%s %s %u%s]", lcd_table_text(table, row, NAME),
                           lcd_exact_text(size).text, count, day);
    return TRUE;
}

/* The rows as text, or NULL. */
static char *read_all(const char *path, GError **error)
{
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, N_COLUMNS, error);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint row = 0; table != NULL && row < lcd_table_n_rows(table); row++) {
        if (!append_row(text, table, row, error))
            return NULL;
    }
    return table != NULL ? g_strdup(text->str) : NULL;
}

/* An outcome that begins with ":" is part of the refusal. */
static void expect_file(char *owned_path, const char *outcome)
{
    g_autofree char *path = owned_path;
    g_autoptr(GError) error = NULL;
    g_autofree char *rows = read_all(path, &error);
    if (outcome[0] == ':') {
        data_assert_refused(error, outcome);
        return;
    }
    g_assert_no_error(error);
    g_assert_cmpstr(rows, ==, outcome);
}

static void test_csv(void)
{
    static const char *const cases[][2] = {
        {"name,size_mm\n", ""},
        {"name,size_mm\na,0.30\nb,-1E-2", "[a 0.3 0][b -0.01 0]"},
        {"\uFEFFSize (mm);NAME\r\n0,3;a\r\n;\r\n\r\n", "[a 0.3 0]"},
        {"sep=|\nname|size\na,b|1", "[a,b 1 0]"},
        {"Goods in, May\n\nname\tsize\tnote\n a \t 2 \tx;y,z", "[a 2 0]"},
        {"name,size\n\"a \"\"b\"\"\nc\",\"0,25\"\nname,size\n=\"007\",1",
         "[a \"b\" c 0.25 0][007 1 0]"},
        {"name,size\na,0.30000000000000004\nb,0.29999999999999999", "[a 0.3 0][b 0.3 0]"},
        {"name,size\na,1.250", "[a 1.25 0]"},
        {"name;size\na;1,250\nb;0,5", "[a 1.25 0][b 0.5 0]"},
        {"name;size\na;1.250\nb;0,5", "[a 1250 0][b 0.5 0]"},
        {"name;size\na;1,250", ":2: size_mm: \"1,250\" could have decimals or thousands"},
        {"name;size;count\na;1;1.200\nb;1;1 000\nc;1;1,000\nd;1;5.0",
         "[a 1 1200][b 1 1000][c 1 1000][d 1 5]"},
        {"name;size;count\na;1.200E+03;1.200E+03\nb;1;5", "[a 1200 1200][b 1 5]"},
        {"name;size;count\na;1;1.000", ":2: count: \"1.000\" could have"},
        {"name,size,count\na,1,2.5", ":2: count: \"2.5\" is not a whole number"},
        {"name,size,count\na,1,-2", ":2: count: \"-2\" is not a whole number"},
        {"name,size,date\na,1,03/04/2025\nb,1,13/04/25", "[a 1 0 2025-04-03][b 1 0 2025-04-13]"},
        {"name,size,date\na,1,03/04/2025\nb,1,4/13/2025 9:30 AM",
         "[a 1 0 2025-03-04][b 1 0 2025-04-13]"},
        {"name,size,date\na,1,3.4.2025\nb,1,3-Apr-25\nc,1,\"April 3, 2025\"\nd,1,2025-04-03T10:00Z",
         "[a 1 0 2025-04-03][b 1 0 2025-04-03][c 1 0 2025-04-03][d 1 0 2025-04-03]"},
        {"name,size,date\na,1,03/04/2025", ":2: date: \"03/04/2025\" could begin with the day"},
        {"name,size,date\na,1,2025-02-30", ":2: date: \"2025-02-30\" is not a date"},
        {"name,size\n\n\"a\nb\",1\nc,nan", ":5: size_mm: \"nan\" is not a number"},
        {"name;size\na;1 234,567\nb;0,5", "[a 1234.567 0][b 0.5 0]"},
        {"name;size\na;1 234.567,8", ":2: size_mm: \"1 234.567,8\" is not a number"},
        {"name,size\na,10²", ":2: size_mm: \"10²\" is not a number"},
        {"name,size\na,999999999.9999999999", ":2: size_mm: \"999999999.9999999999\" is not"},
        {"name,size\na,1e12", ":2: size_mm: \"1e12\" is not a number"},
        {"name,size\na,0,3", ":2: \"3\" is under no heading"},
        {"name,size\na,1\n\"b,2\nc,3", ":3: a quotation mark is never closed"},
        {"name,size,cuont\n", ":1: the column \"cuont\" is unknown; did you mean \"count\""},
        {"name,size (inch)\n", ":1: the column \"size (inch)\" is unknown"},
        {"name,size,Size mm\n", ":1: there are two columns"},
        {"name\n", ":1: there is no column \"size_mm\""},
        {"", ":1: there is no row of headings"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        expect_file(data_write("table.csv", cases[i][0]), cases[i][1]);
    gsize size = 0;
    g_autofree char *wide =
        g_convert("\uFEFFname\tsize\r\né\t1\r\n", -1, "UTF-16LE", "UTF-8", NULL, &size, NULL);
    expect_file(data_write_bytes("table.csv", wide, size), "[é 1 0]");
}

static char *write_workbook(const char *properties, const char *row, gsize cut_bytes)
{
    g_autofree char *book = g_strdup_printf(
        "<workbook><workbookPr %s/><sheets><sheet r:id='a'/><sheet r:id='b'/></sheets></workbook>",
        properties);
    g_autofree char *sheet = g_strdup_printf(
        "<worksheet><row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c>"
        "<c r='AA2' t='inlineStr'><is><t>Date</t></is></c></row><row r='7'>%s</row></worksheet>",
        row);
    const char *const parts[][2] = {
        {"xl/workbook.xml", book},
        {"xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='a' Target='notes.xml'/>"
                                       "<Relationship Id='b' Target='/xl/s.xml'/></Relationships>"},
        {"xl/sharedStrings.xml", "<sst><si><t>Name</t><rPh><t>x</t></rPh></si>"
                                 "<si><r><t>Si</t></r><r><t>ze</t></r></si></sst>"},
        {"xl/notes.xml", "<worksheet/>"},
        {"xl/s.xml", sheet}};
    char bytes[16384];
    gsize size = 0;
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_set_bytes_in_last_block(zip, 1);
    archive_write_open_memory(zip, bytes, sizeof bytes, &size);
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, parts[i][0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, parts[i][1], strlen(parts[i][1]));
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    return data_write_bytes("table.xlsx", bytes, size - cut_bytes);
}

/* Microsoft's documentation gives 5 July 2011 as day 40729 from 1900, and 39267 from 1904. */
static void test_xlsx(void)
{
#define ROW(size, day)                                                                             \
    "<c r='B7' t='str'><v>A&amp;B</v></c><c r='C7'>" size "</c><c r='AA7'><v>" day "</v></c>"
    expect_file(write_workbook("", ROW("<v>1.125</v>", "40729.5"), 0), "[A&B 1.125 0 2011-07-05]");
    expect_file(
        write_workbook("date1904='1'", ROW("<f>X</f><v>7.0000000000000007E-2</v>", "39267"), 0),
        "[A&B 0.07 0 2011-07-05]");
    expect_file(write_workbook("", ROW("<f>X</f>", "40729"), 0), ":7: size_mm: \"#FORMULA\"");
    expect_file(write_workbook("", ROW("<v>1</v>", "2011"), 0), ":7: date: \"2011\" is not a date");
    expect_file(write_workbook("", "<c t='s'><v>2</v></c>", 0), ":7: the workbook is damaged");
    expect_file(write_workbook("", "", 600), ": the workbook is damaged");
}

static gboolean loads(const char *path, GError **error)
{
    g_autofree char *rows = read_all(path, error);
    return rows != NULL;
}

static void test_damage(void)
{
    data_assert_survives_damage("Title\nname;size;count;date\n\"a;b\";0,25;1.200;13/04/2025\n"
                                "c;1e-1;7;3 Apr 2025\n",
                                loads);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/table/csv", test_csv);
    data_add_test("/table/xlsx", test_xlsx);
    data_add_test("/table/damage", test_damage);
    return g_test_run();
}
