#include "station/store/pictures.h"

#include "station/reviews.h"
#include "station/store/cosmetics.h"
#include "station/store/schema.h"

const char *const lcd_schema_pictures[] = {
    "CREATE TABLE pictures (\n"
    "  run INTEGER NOT NULL, step INTEGER NOT NULL, photo INTEGER NOT NULL REFERENCES photos,\n"
    "  name TEXT NOT NULL, PRIMARY KEY (run, step), FOREIGN KEY (run, step) REFERENCES steps)\n"
    "WITHOUT ROWID;",
    WHILE_OPEN("pictures"),
    APPEND_ONLY("pictures"),
    NULL,
};

gboolean lcd_store_insert_picture(LcdSql *sql, gint64 run, gint64 position, const LcdPhoto *picture,
                                  GError **error)
{
    return picture == NULL ||
           (lcd_store_keep_photo(sql, picture, error) &&
            lcd_sql_run(sql,
                        "INSERT INTO pictures "
                        "VALUES (?, ?, (SELECT number FROM photos WHERE sha256 = ?), ?)",
                        LCD_VALUES(LCD_INTEGER(run), LCD_INTEGER(position),
                                   LCD_TEXT(picture->sha256), LCD_TEXT(picture->name)),
                        error));
}

static void read_picture(LcdRow *row, gpointer run)
{
    LcdStepResult *step = lcd_row_step(row, run);
    if (step != NULL)
        step->picture = lcd_row_photo(row);
}

gboolean lcd_store_read_pictures(const LcdStretch *stretch, GError **error)
{
    return lcd_stretch_read(stretch,
                            "SELECT run, step, sha256, name, media_type, length(contents) "
                            "FROM pictures CROSS JOIN photos ON number = photo " LCD_IN_STRETCH,
                            read_picture, error);
}

gboolean lcd_store_fill_pictures(LcdStore *store, const GPtrArray *runs, GError **error)
{
    for (guint i = 0; i < runs->len; i++) {
        const GPtrArray *steps = ((const LcdRun *)g_ptr_array_index(runs, i))->steps;
        for (guint s = 0; s < steps->len; s++) {
            LcdPhoto *picture = ((LcdStepResult *)g_ptr_array_index(steps, s))->picture;
            if (picture == NULL)
                continue;
            picture->contents = lcd_store_load_photo(store, picture, error);
            if (picture->contents == NULL)
                return FALSE;
        }
    }
    return TRUE;
}
