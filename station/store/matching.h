/* Filters, judged runs and units in SQL. A run is `r` and its verdict `v`. */
#pragma once

#include "station/filter.h"
#include "station/store/private.h"

/* The parameters ?1 to ?6. A query's own follow them. */
#define LCD_FILTER_VALUES(filter)                                                                  \
    LCD_INTEGER((filter)->is_virtual != FALSE), LCD_TEXT((filter)->module),                        \
        LCD_TEXT((filter)->variant), LCD_TEXT((filter)->lot),                                      \
        LCD_INTEGER((filter)->since_ms != 0 ? (filter)->since_ms : G_MININT64),                    \
        LCD_INTEGER((filter)->until_ms != 0 ? (filter)->until_ms : G_MAXINT64)

/* All of a filter but real or virtual. */
#define LCD_MATCHES                                                                                \
    "(?2 IS NULL OR r.module = ?2) AND (?3 IS NULL OR r.variant = ?3) "                            \
    "AND (?4 IS NULL OR r.lot = ?4) AND r.started_ms >= ?5 AND r.started_ms < ?6"

/* `head`, FROM and WHERE for the runs that match, and `tail`. The index that it names gives them in
 * order of time. The caller owns the result. */
char *lcd_filter_query(const LcdFilter *filter, const char *head, const char *tail);

#define LCD_OLDEST_FIRST " ORDER BY r.started_ms, r.number"
#define LCD_NEWEST_FIRST " ORDER BY r.started_ms DESC, r.number DESC"

/* clang-format off */

/* What lcd_run_settled_verdict() gives, without reading the whole run. NULL while it is open. */
#define LCD_SETTLED(r, v)                                                                          \
    "iif(" v ".verdict = 'incomplete', coalesce((SELECT CASE WHEN NOT accepted THEN 'fail' "       \
    "WHEN " r ".planned_steps = (SELECT count(*) FROM steps AS s "                                 \
    "LEFT JOIN cosmetics AS c USING (run, step) WHERE s.run = " v ".run AND (s.outcome = 'pass' "  \
    "OR (s.outcome = 'skipped' AND (NOT s.required OR c.verdict = 'review')))) THEN 'pass' END "   \
    "FROM reviews WHERE reviews.run = " v ".run), 'incomplete'), " v ".verdict)"

#define LCD_IS_JUDGED(r, v)                                                                        \
    r ".purpose = 'production' AND " LCD_SETTLED(r, v) " IN ('pass', 'fail')"

/* The judged runs `e`, with verdicts `w`, of the same unit as `r`. */
#define LCD_OF_SAME_UNIT                                                                           \
    "FROM runs AS e INDEXED BY runs_by_unit CROSS JOIN verdicts AS w ON w.run = e.number "         \
    "WHERE e.serial = r.serial AND e.virtual = r.virtual AND e.module = r.module "                 \
    "AND " LCD_IS_JUDGED("e", "w")

/* Whether no judged run of its unit came before `r`. */
#define LCD_IS_FIRST                                                                               \
    "CASE WHEN r.attempt = 1 THEN 1 "                                                              \
    "ELSE NOT EXISTS (SELECT 1 " LCD_OF_SAME_UNIT " AND e.attempt < r.attempt) END"

/* clang-format on */
