#include "reports/sync/address.h"

#include "drivers/error.h"
#include "reports/sync/libpq.h"

static gboolean is_secret(const char *keyword)
{
    return g_str_has_suffix(keyword, "password");
}

/* A missing space, or a bare @ or / in a URI's password, moves it into a parameter that messages
 * quote. */
static gboolean may_hide_secret(const char *keyword, const char *value)
{
    static const char *const places[] = {"host", "hostaddr", "dbname", NULL};
    if (is_secret(keyword))
        return FALSE;
    if (g_str_equal(keyword, "port"))
        return value[strspn(value, "0123456789, ")] != '\0';
    if (g_str_equal(keyword, "options"))
        return g_regex_match_simple("password|pwd", value, G_REGEX_CASELESS | G_REGEX_RAW, 0);
    return strchr(value, '=') != NULL || strstr(value, "://") != NULL ||
           (g_strv_contains(places, keyword) && strchr(value, '@') != NULL) ||
           (g_str_equal(keyword, "user") && strchr(value, ':') != NULL);
}

static void add(GStrvBuilder *keywords, GStrvBuilder *values, const char *keyword,
                const char *value)
{
    g_strv_builder_add(keywords, keyword);
    g_strv_builder_add(values, value);
}

LcdAddress *lcd_address_parse(const char *conninfo, GError **error)
{
    if (!lcd_pq_load(error))
        return NULL;
    g_autoptr(GStrvBuilder) keywords = g_strv_builder_new();
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    PQconninfoOption *options = lcd_pq.conninfoParse(conninfo, NULL);
    guint count = 0;
    gboolean sound = options != NULL;
    for (const PQconninfoOption *at = options; sound && at->keyword != NULL; at++) {
        if (at->val == NULL)
            continue;
        sound = !may_hide_secret(at->keyword, at->val);
        add(keywords, values, at->keyword, at->val);
        count++;
    }
    lcd_pq.conninfoFree(options);
    if (!sound || count == 0) {
        lcd_fail(error, LCD_ERROR_INPUT,
                 "the server's address is malformed (it is not shown, as it may hold a password); "
                 "write 'host=HOST port=5432 dbname=NAME user=ROLE', service=NAME or "
                 "postgresql://ROLE@HOST/NAME, and keep the password in ~/.pgpass");
        return NULL;
    }
    /* libpq takes the last value that it is given. */
    add(keywords, values, "client_encoding", "UTF8");
    add(keywords, values, "fallback_application_name", "lcdstation");
    LcdAddress *self = g_new(LcdAddress, 1);
    *self = (LcdAddress){g_strv_builder_end(keywords), g_strv_builder_end(values)};
    return self;
}

void lcd_address_free(LcdAddress *self)
{
    g_strfreev(self->keywords);
    g_strfreev(self->values);
    g_free(self);
}

gboolean lcd_address_has_password(const LcdAddress *self)
{
    for (guint i = 0; self->keywords[i] != NULL; i++) {
        if (is_secret(self->keywords[i]))
            return TRUE;
    }
    return FALSE;
}

static void mask(GString *text, const char *secret)
{
    if (secret != NULL && *secret != '\0')
        g_string_replace(text, secret, "***", 0);
}

char *lcd_address_mask(const LcdAddress *self, const char *message)
{
    g_autoptr(GString) text = g_string_new(message);
    for (guint i = 0; self->keywords[i] != NULL; i++) {
        if (is_secret(self->keywords[i]))
            mask(text, self->values[i]);
    }
    mask(text, g_getenv("PGPASSWORD"));
    g_string_replace(text, "\n\t", " ", 0);
    return g_utf8_make_valid(g_strstrip(g_strdelimit(text->str, "\n", ' ')), -1);
}
