#include "ui/gtk/background.h"

typedef struct {
    gpointer owner; /* weak */
    LcdWork work;
    LcdWorkDone done;
    gpointer data;
    GDestroyNotify free_data;
} Piece;

static GThreadPool *in_order;
static GThreadPool *aside;

static void deliver(gpointer data)
{
    Piece *piece = data;
    if (piece->owner != NULL && piece->done != NULL)
        piece->done(piece->owner, piece->data);
    g_clear_weak_pointer(&piece->owner);
    piece->free_data(piece->data);
    g_free(piece);
}

static void run_piece(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    Piece *piece = data;
    piece->work(piece->data);
    g_idle_add_once(deliver, piece);
}

static void push(GThreadPool **pool, gint most_threads, Piece wanted)
{
    Piece *piece = g_memdup2(&wanted, sizeof wanted);
    if (piece->owner != NULL)
        g_object_add_weak_pointer(piece->owner, &piece->owner);
    if (*pool == NULL)
        *pool = g_thread_pool_new(run_piece, NULL, most_threads, FALSE, NULL);
    g_thread_pool_push(*pool, piece, NULL);
}

void lcd_background_run(gpointer owner, LcdWork work, LcdWorkDone done, gpointer data,
                        GDestroyNotify free_data)
{
    push(&in_order, 1, (Piece){owner, work, done, data, free_data});
}

void lcd_background_run_aside(gpointer owner, LcdWork work, LcdWorkDone done, gpointer data,
                              GDestroyNotify free_data)
{
    push(&aside, -1, (Piece){owner, work, done, data, free_data});
}

void lcd_background_finish(void)
{
    if (in_order != NULL)
        g_thread_pool_free(g_steal_pointer(&in_order), FALSE, TRUE);
    if (aside != NULL)
        g_thread_pool_free(g_steal_pointer(&aside), FALSE, TRUE);
    while (g_main_context_iteration(NULL, FALSE))
        continue;
}
