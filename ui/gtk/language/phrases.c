#include "ui/gtk/language/phrases.h"

#include "ui/gtk/language/titles.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_SLOTS 9
#define MOST_DEPTH 4
#define LONGEST_CLAUSE 300
#define DIGITS "0123456789"

typedef struct {
    char *filled[MOST_SLOTS];
    guint depth;
} Match;

static char *translate_clause(const char *clause, guint depth);

/* The most bytes at the start of `text` that a slot of this kind could take. */
static gsize reach(char kind, const char *text)
{
    switch (kind) {
    case 'g':
        return strspn(text, DIGITS "+-.e");
    case 'c':
        return strspn(text, DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZ/x");
    default:
        return strlen(text);
    }
}

static gboolean fits(const char *phrase, const char *text, guint slot, Match *match);

static gboolean slot_fits(char kind, const char *rest, const char *text, guint slot, Match *match)
{
    const gsize most = slot < MOST_SLOTS ? reach(kind, text) : 0;
    for (gsize length = 1; length <= most; length++) {
        if (!fits(rest, text + length, slot + 1, match))
            continue;
        g_autofree char *taken = g_strndup(text, length);
        g_free(match->filled[slot]);
        match->filled[slot] =
            kind == 's' ? translate_clause(taken, match->depth + 1) : g_steal_pointer(&taken);
        if (match->filled[slot] != NULL)
            return TRUE;
    }
    return FALSE;
}

static gboolean fits(const char *phrase, const char *text, guint slot, Match *match)
{
    for (; *phrase != '\0'; phrase++, text++) {
        if (phrase[0] == '%' && phrase[1] != '%')
            return slot_fits(phrase[1], phrase + 2, text, slot, match);
        phrase += phrase[0] == '%';
        if (*phrase != *text)
            return FALSE;
    }
    return *text == '\0';
}

/* The translation may reorder its slots, as "%2$s". It is never handed to printf(). */
static char *fill(const char *translation, const Match *match)
{
    GString *text = g_string_new(NULL);
    guint next = 0;
    for (const char *at = translation; *at != '\0'; at++) {
        if (at[0] != '%' || at[1] == '\0' || *++at == '%') {
            g_string_append_c(text, *at);
            continue;
        }
        const gboolean numbered = g_ascii_isdigit(at[0]) && at[1] == '$' && at[2] != '\0';
        const guint slot = numbered ? (guint)(at[0] - '1') : next++;
        at += numbered ? 2 : 0;
        if (slot < MOST_SLOTS && match->filled[slot] != NULL)
            g_string_append(text, match->filled[slot]);
    }
    return g_string_free(text, FALSE);
}

static char *translate_by(const char *phrase, const char *clause, guint depth)
{
    Match match = {.depth = depth};
    char *text = fits(phrase, clause, 0, &match) ? fill(_(phrase), &match) : NULL;
    for (guint i = 0; i < MOST_SLOTS; i++)
        g_free(match.filled[i]);
    return text;
}

/* NULL if it is not known. */
static char *translate_clause(const char *clause, guint depth)
{
    if (depth > MOST_DEPTH || strlen(clause) > LONGEST_CLAUSE)
        return NULL;
    for (const char *const *phrase = lcd_phrases; *phrase != NULL; phrase++) {
        char *text = translate_by(*phrase, clause, depth);
        if (text != NULL)
            return text;
    }
    const char *title = lcd_words_title(clause);
    return title != clause ? g_strdup(title) : NULL;
}

static gsize clause_length(const char *text)
{
    gsize length = strcspn(text, ":;\n");
    while ((text[length] == ':' || text[length] == ';') && text[length + 1] != ' ')
        length += 1 + strcspn(text + length + 1, ":;\n");
    return length;
}

char *lcd_phrases_translate(const char *english)
{
    if (english == NULL || g_str_equal(_("Data bus"), "Data bus"))
        return g_strdup(english);
    GString *text = g_string_new(NULL);
    for (const char *at = english; *at != '\0';) {
        g_autofree char *clause = g_strndup(at, clause_length(at));
        g_autofree char *translated = translate_clause(clause, 0);
        g_string_append(text, translated != NULL ? translated : clause);
        at += strlen(clause);
        const gsize gap = *at == '\n' ? 1 : strnlen(at, 2);
        if (translated != NULL && gap == 2)
            /* Translators: what stands between two clauses. */
            g_string_append(text, *at == ':' ? _(": ") : _("; "));
        else
            g_string_append_len(text, at, (gssize)gap);
        at += gap;
    }
    return g_string_free(text, FALSE);
}
