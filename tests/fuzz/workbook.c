#include "tests/fuzz/workbook.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static const struct {
    const char *name;
    const char *xml;
} usual[WORKBOOK_N_PARTS] = {
    {"xl/sheet.xml", "<worksheet/>"},
    {"xl/sharedStrings.xml", "<sst/>"},
    {"xl/workbook.xml", "<workbook><sheet r:id='1'/></workbook>"},
    {"xl/_rels/workbook.xml.rels",
     "<Relationships><Relationship Id='1' Target='sheet.xml'/></Relationships>"},
};

static la_ssize_t append(G_GNUC_UNUSED struct archive *zip, void *packed, const void *bytes,
                         size_t size)
{
    g_string_append_len(packed, bytes, (gssize)size);
    return (la_ssize_t)size;
}

GString *workbook_pack(const char *const *parts, const char *compression)
{
    GString *packed = g_string_new(NULL);
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_set_format_option(zip, "zip", "compression", compression);
    archive_write_set_bytes_per_block(zip, 0);
    g_assert_cmpint(archive_write_open(zip, packed, NULL, append, NULL), ==, ARCHIVE_OK);
    for (guint i = 0; i < WORKBOOK_N_PARTS; i++) {
        const char *xml = *parts != NULL ? *parts++ : usual[i].xml;
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, usual[i].name);
        archive_entry_set_filetype(entry, AE_IFREG);
        g_assert_cmpint(archive_write_header(zip, entry), ==, ARCHIVE_OK);
        archive_write_data(zip, xml, strlen(xml));
        archive_entry_free(entry);
    }
    g_assert_cmpint(archive_write_free(zip), ==, ARCHIVE_OK);
    return packed;
}
