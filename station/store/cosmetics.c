#include "station/store/cosmetics.h"

#include "station/reviews.h"
#include "station/store/private.h"
#include "station/store/schema.h"

#include <math.h>

const char *const lcd_schema_cosmetics[] = {
    "CREATE TABLE photos (\n"
    "  number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, media_type TEXT NOT NULL,\n"
    "  contents BLOB NOT NULL);",

    "CREATE TABLE cosmetics (\n"
    "  run INTEGER NOT NULL, step INTEGER NOT NULL, verdict TEXT NOT NULL,\n"
    "  major_rules INTEGER NOT NULL, minor_rules INTEGER NOT NULL, open_points INTEGER NOT NULL,\n"
    "  major_in_doubt INTEGER NOT NULL, photo INTEGER REFERENCES photos, photo_name TEXT,\n"
    "  PRIMARY KEY (run, step), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;",

    "CREATE TABLE cosmetic_reasons (\n"
    "  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,\n"
    "  text TEXT NOT NULL, PRIMARY KEY (run, step, position),\n"
    "  FOREIGN KEY (run, step) REFERENCES cosmetics) WITHOUT ROWID;",

    "CREATE TABLE defects (\n"
    "  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,\n"
    "  kind TEXT NOT NULL, zone TEXT NOT NULL, length_mm REAL, width_mm REAL, x_mm REAL,\n"
    "  y_mm REAL, table_row TEXT NOT NULL, verdict TEXT NOT NULL,\n"
    "  PRIMARY KEY (run, step, position),\n"
    "  FOREIGN KEY (run, step) REFERENCES cosmetics) WITHOUT ROWID;",

    "CREATE TABLE reviews (\n"
    "  run INTEGER PRIMARY KEY REFERENCES verdicts, accepted INTEGER NOT NULL,\n"
    "  major INTEGER NOT NULL, settled_by TEXT NOT NULL, reason TEXT NOT NULL,\n"
    "  settled_ms INTEGER NOT NULL);",

    WHILE_OPEN("cosmetics"),
    WHILE_OPEN("cosmetic_reasons"),
    WHILE_OPEN("defects"),
    APPEND_ONLY("photos"),
    APPEND_ONLY("cosmetics"),
    APPEND_ONLY("cosmetic_reasons"),
    APPEND_ONLY("defects"),
    APPEND_ONLY("reviews"),
    NULL,
};

static LcdValue millimetres(gboolean given, LcdExact mm)
{
    return given ? LCD_REAL(lcd_exact_to_double(mm)) : LCD_NULL;
}

static gboolean insert_defect(LcdSql *sql, gint64 run, gint64 step, guint position,
                              const LcdJudgedDefect *judged, GError **error)
{
    const LcdDefect *defect = &judged->defect;
    return lcd_sql_run(sql, "INSERT INTO defects VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(run), LCD_INTEGER(step), LCD_INTEGER(position),
                                  LCD_TEXT(lcd_defect_kind_names[defect->kind]),
                                  LCD_TEXT(lcd_zone_names[defect->zone]),
                                  millimetres(defect->length_mm > 0, defect->length_mm),
                                  millimetres(defect->width_mm > 0, defect->width_mm),
                                  millimetres(defect->placed, defect->x_mm),
                                  millimetres(defect->placed, defect->y_mm), LCD_TEXT(judged->row),
                                  LCD_TEXT(lcd_cosmetic_verdict_names[judged->verdict])),
                       error);
}

gboolean lcd_store_keep_photo(LcdSql *sql, const LcdPhoto *photo, GError **error)
{
    return lcd_sql_run(
        sql,
        "INSERT INTO photos (sha256, media_type, contents) VALUES (?, ?, ?) "
        "ON CONFLICT DO NOTHING",
        LCD_VALUES(LCD_TEXT(photo->sha256), LCD_TEXT(photo->media_type), LCD_BLOB(photo->contents)),
        error);
}

LcdPhoto *lcd_row_photo(LcdRow *row)
{
    char *sha256 = lcd_row_optional(row);
    if (sha256 == NULL)
        return NULL;
    LcdPhoto *photo = lcd_photo_new();
    photo->sha256 = sha256;
    photo->name = g_strdup(lcd_row_text(row));
    photo->media_type = g_strdup(lcd_row_text(row));
    photo->size = (gsize)lcd_row_integer(row);
    return photo;
}

gboolean lcd_store_insert_cosmetics(LcdSql *sql, gint64 run, gint64 position,
                                    const LcdStepResult *step, GError **error)
{
    const LcdJudgement *judgement = step->cosmetics;
    const LcdPhoto *photo = step->photo;
    if (judgement == NULL)
        return TRUE;
    gboolean done = (photo == NULL || lcd_store_keep_photo(sql, photo, error)) &&
                    lcd_sql_run(sql,
                                "INSERT INTO cosmetics VALUES (?, ?, ?, ?, ?, ?, ?, "
                                "(SELECT number FROM photos WHERE sha256 = ?), ?)",
                                LCD_VALUES(LCD_INTEGER(run), LCD_INTEGER(position),
                                           LCD_TEXT(lcd_cosmetic_verdict_names[judgement->verdict]),
                                           LCD_INTEGER(judgement->major_rules),
                                           LCD_INTEGER(judgement->minor_rules),
                                           LCD_INTEGER(judgement->open_points),
                                           LCD_INTEGER(judgement->major_in_doubt != FALSE),
                                           LCD_TEXT(photo != NULL ? photo->sha256 : NULL),
                                           LCD_TEXT(photo != NULL ? photo->name : NULL)),
                                error);
    for (guint i = 0; done && i < judgement->reasons->len; i++)
        done = lcd_sql_run(sql, "INSERT INTO cosmetic_reasons VALUES (?, ?, ?, ?)",
                           LCD_VALUES(LCD_INTEGER(run), LCD_INTEGER(position), LCD_INTEGER(i),
                                      LCD_TEXT(judgement->reasons->pdata[i])),
                           error);
    for (guint i = 0; done && i < judgement->defects->len; i++)
        done = insert_defect(sql, run, position, i,
                             &g_array_index(judgement->defects, LcdJudgedDefect, i), error);
    return done;
}

static void read_judgement(LcdRow *row, gpointer run)
{
    LcdStepResult *step = lcd_row_step(row, run);
    if (step == NULL)
        return;
    step->cosmetics = lcd_judgement_new();
    step->cosmetics->verdict = lcd_row_choice(row, lcd_cosmetic_verdict_names);
    step->cosmetics->major_rules = (guint)lcd_row_integer(row);
    step->cosmetics->minor_rules = (guint)lcd_row_integer(row);
    step->cosmetics->open_points = (guint)lcd_row_integer(row);
    step->cosmetics->major_in_doubt = lcd_row_integer(row) != 0;
    step->photo = lcd_row_photo(row);
}

static void read_reason(LcdRow *row, gpointer run)
{
    const LcdStepResult *step = lcd_row_step(row, run);
    if (step != NULL && step->cosmetics != NULL)
        g_ptr_array_add(step->cosmetics->reasons, g_strdup(lcd_row_text(row)));
}

static gboolean read_millimetres(LcdRow *row, LcdExact *mm)
{
    const double value = lcd_row_real(row);
    const gboolean given = fabs(value) < 1e6;
    *mm = given ? lcd_exact_from_double(value) : 0;
    return given;
}

static void read_defect(LcdRow *row, gpointer run)
{
    const LcdStepResult *step = lcd_row_step(row, run);
    LcdJudgedDefect judged = {0};
    if (step == NULL || step->cosmetics == NULL)
        return;
    judged.defect.kind = lcd_row_choice(row, lcd_defect_kind_names);
    judged.defect.zone = lcd_row_choice(row, lcd_zone_names);
    read_millimetres(row, &judged.defect.length_mm);
    read_millimetres(row, &judged.defect.width_mm);
    read_millimetres(row, &judged.defect.x_mm);
    judged.defect.placed = read_millimetres(row, &judged.defect.y_mm);
    judged.row = g_strdup(lcd_row_text(row));
    judged.verdict = lcd_row_choice(row, lcd_cosmetic_verdict_names);
    g_array_append_val(step->cosmetics->defects, judged);
}

gboolean lcd_store_read_cosmetics(const LcdStretch *stretch, GError **error)
{
    return lcd_stretch_read(stretch,
                            "SELECT run, step, verdict, major_rules, minor_rules, open_points, "
                            "major_in_doubt, sha256, photo_name, media_type, length(contents) "
                            "FROM cosmetics LEFT JOIN photos ON number = photo " LCD_IN_STRETCH,
                            read_judgement, error) &&
           lcd_stretch_read(stretch,
                            "SELECT run, step, text FROM cosmetic_reasons " LCD_IN_STRETCH
                            ", step, position",
                            read_reason, error) &&
           lcd_stretch_read(stretch,
                            "SELECT run, step, kind, zone, length_mm, width_mm, x_mm, y_mm, "
                            "table_row, verdict FROM defects " LCD_IN_STRETCH ", step, position",
                            read_defect, error);
}

static void read_contents(LcdRow *row, gpointer contents)
{
    *(GBytes **)contents = lcd_row_blob(row);
}

GBytes *lcd_store_load_photo(LcdStore *self, const LcdPhoto *photo, GError **error)
{
    g_autoptr(GBytes) contents = NULL;
    if (!lcd_sql_query(&self->sql, "SELECT contents FROM photos WHERE sha256 = ?",
                       LCD_VALUES(LCD_TEXT(photo->sha256)), read_contents, &contents, error))
        return NULL;
    if (contents == NULL)
        lcd_sql_fail(&self->sql, error, "does not hold the photo %s", photo->name);
    return g_steal_pointer(&contents);
}
