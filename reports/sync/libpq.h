/* libpq, loaded when a server is first named. With the libraries behind it, it would otherwise add
 * 3 MiB to every test of a unit. */
#pragma once

#include <glib.h>
#include <libpq-fe.h>

#define LCD_PQ_FUNCTIONS(EACH)                                                                     \
    EACH(clear)                                                                                    \
    EACH(connectPoll)                                                                              \
    EACH(connectStartParams)                                                                       \
    EACH(conninfoFree)                                                                             \
    EACH(conninfoParse)                                                                            \
    EACH(consumeInput)                                                                             \
    EACH(errorMessage)                                                                             \
    EACH(finish)                                                                                   \
    EACH(flush)                                                                                    \
    EACH(getResult)                                                                                \
    EACH(getvalue)                                                                                 \
    EACH(isBusy)                                                                                   \
    EACH(ntuples)                                                                                  \
    EACH(parameterStatus)                                                                          \
    EACH(putCopyData)                                                                              \
    EACH(putCopyEnd)                                                                               \
    EACH(resultErrorField)                                                                         \
    EACH(resultStatus)                                                                             \
    EACH(sendQuery)                                                                                \
    EACH(sendQueryParams)                                                                          \
    EACH(setNoticeProcessor)                                                                       \
    EACH(setnonblocking)                                                                           \
    EACH(socket)                                                                                   \
    EACH(status)

/* lcd_pq.NAME is libpq's PQNAME. */
typedef struct {
#define LCD_PQ_MEMBER(name) __typeof__(PQ##name) *(name);
    LCD_PQ_FUNCTIONS(LCD_PQ_MEMBER)
#undef LCD_PQ_MEMBER
} LcdPq;

/* Filled once lcd_pq_load() has succeeded, as it has for whoever holds an LcdAddress. */
extern LcdPq lcd_pq;
gboolean lcd_pq_load(GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGresult, lcd_pq.clear)
