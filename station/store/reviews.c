#include "station/reviews.h"

#include "drivers/error.h"
#include "station/store/cosmetics.h"

#define REVIEW_COLUMNS "accepted, major, settled_by, reason, settled_ms"

static void read_review(LcdRow *row, gpointer user)
{
    LcdReview *review = g_new0(LcdReview, 1);
    review->accepted = lcd_row_integer(row) != 0;
    review->major = lcd_row_integer(row) != 0;
    review->by = g_strdup(lcd_row_text(row));
    review->reason = g_strdup(lcd_row_text(row));
    review->settled_ms = lcd_row_integer(row);
    *(LcdReview **)user = review;
}

static gboolean select_review(LcdSql *sql, gint64 run, LcdReview **review, GError **error)
{
    *review = NULL;
    return lcd_sql_query(sql, "SELECT " REVIEW_COLUMNS " FROM reviews WHERE run = ?",
                         LCD_VALUES(LCD_INTEGER(run)), read_review, review, error);
}

static void read_review_of_run(LcdRow *row, gpointer run)
{
    read_review(row, &((LcdRun *)run)->review);
}

gboolean lcd_store_read_reviews(const LcdStretch *stretch, GError **error)
{
    return lcd_stretch_read(stretch, "SELECT run, " REVIEW_COLUMNS " FROM reviews " LCD_IN_STRETCH,
                            read_review_of_run, error);
}

gboolean lcd_store_load_review(LcdStore *self, gint64 run_number, LcdReview **review,
                               GError **error)
{
    return select_review(&self->sql, run_number, review, error);
}

typedef struct {
    gint64 run;
    gboolean accepted;
    const char *by;
    const char *reason;
} Decision;

static gboolean insert_review(LcdSql *sql, gpointer user, GError **error)
{
    const Decision *decision = user;
    g_autoptr(LcdReview) earlier = NULL;
    gint64 gravity = 0; /* none, minor, major */
    if (!select_review(sql, decision->run, &earlier, error) ||
        !lcd_sql_integer(sql,
                         "SELECT max(1 + coalesce(major_in_doubt, 0)) FROM measurements "
                         "JOIN verdicts USING (run) LEFT JOIN cosmetics USING (run, step) "
                         "WHERE run = ? AND name = '" LCD_OPEN_REVIEWS "' AND value > 0",
                         LCD_VALUES(LCD_INTEGER(decision->run)), &gravity, error))
        return FALSE;
    if (earlier != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s has already %s this unit", earlier->by,
                        earlier->accepted ? "accepted" : "rejected");
    if (gravity == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "this run is not waiting for a review");
    return lcd_sql_run(
        sql, "INSERT INTO reviews VALUES (?, ?, ?, ?, ?, ?)",
        LCD_VALUES(LCD_INTEGER(decision->run), LCD_INTEGER(decision->accepted != FALSE),
                   LCD_INTEGER(!decision->accepted && gravity > 1), LCD_TEXT(decision->by),
                   LCD_TEXT(decision->reason), LCD_INTEGER(g_get_real_time() / 1000)),
        error);
}

gboolean lcd_store_settle_review(LcdStore *self, gint64 run_number, gboolean accepted,
                                 const char *by, const char *reason, GError **error)
{
    return lcd_label_check("the reviewer's name", by, error) &&
           lcd_label_check("the reason", reason, error) &&
           lcd_sql_write(&self->sql, insert_review, &(Decision){run_number, accepted, by, reason},
                         error);
}
