/* What the store's own files share. */
#pragma once

#include "station/queries.h"
#include "station/store/sql.h"

struct LcdStore {
    LcdSql sql;
    gint64 open_run; /* 0 for none */
    int lock_fd;     /* holds the open run's lock; -1 for none */
    gint64 campaign; /* the one that it drives, or 0 */
    int campaign_fd; /* holds that one's lock; -1 for none */
};

/* A lock on a byte of the -live file, held by *fd until it is unlocked, after a failure too. In
 * doubt, a byte is locked. */
gboolean lcd_store_lock(const LcdStore *self, gint64 byte, int *fd, GError **error);
void lcd_store_unlock(int *fd);
gboolean lcd_store_is_unlocked(const LcdStore *self, gint64 byte);

/* Keeps a file's text in `files`, once. The reader takes role, path, sha256 and text. */
gboolean lcd_store_keep_file(LcdSql *sql, const LcdSourceFile *file, GError **error);
LcdSourceFile *lcd_row_file(LcdRow *row);

/* A word that is not known is never a pass. */
LcdVerdict lcd_verdict_named(const char *name);
LcdOutcome lcd_outcome_named(const char *name);

/* Marks a run as owned until lcd_store_abandon_run(), or until the process ends in any way. */
gboolean lcd_store_claim_run(LcdStore *self, gint64 number, GError **error);

/* Appends the summaries that `clauses` select. They follow FROM, and must join `runs AS r` with
 * `verdicts AS v`. */
gboolean lcd_store_select_runs(LcdSql *sql, const char *clauses, const LcdValue *values,
                               GPtrArray *runs, GError **error);

/* Makes summaries whole, within the caller's transaction. */
gboolean lcd_store_complete_runs(LcdSql *sql, const GPtrArray *runs, gboolean with_texts,
                                 GError **error);

/* Runs with consecutive numbers, whose rows lie together in every table. */
typedef struct {
    LcdSql *sql;
    LcdRun *const *runs;
    guint count;
} LcdStretch;

#define LCD_IN_STRETCH "WHERE run BETWEEN ? AND ? ORDER BY run"

/* The query's first column is `run`. The reader gets the rest of each row, and that LcdRun. */
gboolean lcd_stretch_read(const LcdStretch *self, const char *query, LcdRowReader reader,
                          GError **error);

LcdSource lcd_row_source(LcdRow *row);

#define LCD_LIMIT_COLUMNS "min, typ, max, limit_source, min_source, max_source"
void lcd_row_limit(LcdRow *row, LcdLimit *limit);

/* The step of the run that the row's next column names; NULL only in a damaged file. */
LcdStepResult *lcd_row_step(LcdRow *row, const LcdRun *run);

#define LCD_RUNS_WITH_VERDICTS "runs AS r LEFT JOIN verdicts AS v ON v.run = r.number "
