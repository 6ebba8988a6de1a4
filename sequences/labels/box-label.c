#include "sequences/labels/box-label.h"

#include "drivers/error.h"
#include "sequences/sampling/plan.h"

#include <string.h>

#define GS "\x1D"
#define RS "\x1E"
#define EOT "\x04"
#define GTIN_DIGITS 14
#define LAYOUT_HINT "check that the scanner and this computer use the same keyboard layout"

/* Where two identifiers fill one field, the earlier in its list wins. */
typedef struct {
    const char *identifier;
    LcdBoxField field;
} Meaning;

static const Meaning data_identifiers[] = {
    {"1P", LCD_BOX_PART},       {"P", LCD_BOX_PART},        {"1T", LCD_BOX_LOT},
    {"T", LCD_BOX_LOT},         {"Q", LCD_BOX_QUANTITY},    {"9D", LCD_BOX_DATE_CODE},
    {"10D", LCD_BOX_DATE_CODE}, {"16D", LCD_BOX_DATE_CODE}, {"1V", LCD_BOX_SUPPLIER},
    {"V", LCD_BOX_SUPPLIER},    {NULL, LCD_N_BOX_FIELDS}};
static const Meaning application_identifiers[] = {
    {"240", LCD_BOX_PART},     {"241", LCD_BOX_PART},    {"10", LCD_BOX_LOT},
    {"37", LCD_BOX_QUANTITY},  {"30", LCD_BOX_QUANTITY}, {"11", LCD_BOX_DATE_CODE},
    {"13", LCD_BOX_DATE_CODE}, {NULL, LCD_N_BOX_FIELDS}};
static const Meaning lcsc_keys[] = {
    {"pm", LCD_BOX_PART}, {"qty", LCD_BOX_QUANTITY}, {"on", LCD_BOX_LOT}, {NULL, LCD_N_BOX_FIELDS}};

typedef struct {
    LcdBoxLabel *label;
    const Meaning *source[LCD_N_BOX_FIELDS];
} Reading;

static gboolean take(Reading *reading, const Meaning *meaning, const char *value, GError **error)
{
    g_autofree char *text = g_strstrip(g_strdup(value));
    char **field = &reading->label->field[meaning->field];
    const Meaning **source = &reading->source[meaning->field];
    if (*text == '\0')
        return TRUE;
    if (*source == meaning && !g_str_equal(*field, text))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the label gives %s twice, as '%s' and as '%s'; scan one box's label",
                        meaning->identifier, *field, text);
    if (*source == NULL || (guintptr)meaning < (guintptr)*source) {
        g_free(*field);
        *field = g_steal_pointer(&text);
        *source = meaning;
    }
    return TRUE;
}

/* No identifier begins another, so the front of an element tells which it is. */
static gboolean take_element(Reading *reading, const Meaning *meanings, const char *element,
                             GError **error)
{
    for (; meanings->identifier != NULL; meanings++) {
        if (g_str_has_prefix(element, meanings->identifier))
            return take(reading, meanings, element + strlen(meanings->identifier), error);
    }
    return TRUE;
}

/* With the identifier; 0 for an element that runs to a separator. */
static gsize gs1_fixed_length(const char *element)
{
    const int prefix = g_ascii_digit_value(element[0]) * 10 + g_ascii_digit_value(element[1]);
    static const gsize first[] = {20, 16, 16, 16, 18};
    if (prefix < (int)G_N_ELEMENTS(first))
        return first[prefix];
    if (prefix >= 11 && prefix <= 19)
        return 8;
    if (prefix >= 31 && prefix <= 36)
        return 10;
    if (prefix == 20)
        return 4;
    return prefix == 41 ? 16 : 0;
}

static gboolean has_good_check_digit(const char *gtin)
{
    int sum = 0;
    for (guint i = 0; i < GTIN_DIGITS; i++)
        sum += g_ascii_digit_value(gtin[i]) * (i % 2 == 0 ? 3 : 1);
    return sum % 10 == 0;
}

static gboolean read_gs1(Reading *reading, const char *text, GError **error)
{
    while (*(text += strspn(text, GS)) != '\0') {
        const gsize digits = strspn(text, G_CSET_DIGITS);
        const gsize fixed = digits >= 2 ? gs1_fixed_length(text) : 0;
        if (digits < MAX(fixed, 2))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the GS1 label is cut short or garbled at '%.*s'; " LAYOUT_HINT,
                            (int)strcspn(text, GS), text);
        g_autofree char *element = g_strndup(text, fixed > 0 ? fixed : strcspn(text, GS));
        if ((g_str_has_prefix(element, "01") || g_str_has_prefix(element, "02")) &&
            !has_good_check_digit(element + 2))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the GS1 item number %s has a wrong check digit; scan it again",
                            element + 2);
        if (g_str_has_prefix(element, "10") && strlen(element) > 22)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the GS1 lot '%s' is over 20 characters; set the scanner to send the "
                            "group separator (GS)",
                            element + 2);
        if (!take_element(reading, application_identifiers, element, error))
            return FALSE;
        text += strlen(element);
    }
    return TRUE;
}

/* As it is printed under the bars: "(01)...(10)...". */
static gboolean read_printed_gs1(Reading *reading, const char *text, GError **error)
{
    g_autoptr(GRegex) identifier = g_regex_new(" *\\(([0-9]{2,4})\\) *", 0, 0, NULL);
    g_autofree char *plain = g_regex_replace(identifier, text, -1, 0, GS "\\1", 0, NULL);
    return read_gs1(reading, plain, error);
}

static gboolean read_envelope(Reading *reading, const char *envelope, GError **error)
{
    if (g_str_has_prefix(envelope, "05" GS))
        return read_gs1(reading, envelope + 2, error);
    if (!g_str_has_prefix(envelope, "06" GS))
        return TRUE;
    g_auto(GStrv) elements = g_strsplit(envelope + 2, GS, -1);
    for (guint i = 0; elements[i] != NULL; i++) {
        if (!take_element(reading, data_identifiers, elements[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_iso_15434(Reading *reading, const char *text, GError **error)
{
    if (strstr(text, GS) == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the label came without the separators between its fields; set the scanner "
                        "to send the group separator (GS)");
    g_auto(GStrv) envelopes = g_strsplit_set(text, RS EOT, -1);
    for (guint i = 0; envelopes[i] != NULL; i++) {
        if (!read_envelope(reading, envelopes[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_lcsc(Reading *reading, const char *text, GError **error)
{
    if (!g_str_has_suffix(text, "}"))
        return lcd_fail(error, LCD_ERROR_INPUT, "the LCSC label is cut short; scan it again");
    g_autofree char *inside = g_strndup(text + 1, strlen(text) - 2);
    g_auto(GStrv) pairs = g_strsplit(g_strdelimit(inside, "\"", ' '), ",", -1);
    for (guint i = 0; pairs[i] != NULL; i++) {
        char *value = strchr(pairs[i], ':');
        if (value == NULL)
            continue;
        *value++ = '\0';
        g_strstrip(pairs[i]);
        for (const Meaning *key = lcsc_keys; key->identifier != NULL; key++) {
            if (g_str_equal(pairs[i], key->identifier) && !g_str_equal(g_strstrip(value), "null") &&
                !take(reading, key, value, error))
                return FALSE;
        }
    }
    if (reading->label->field[LCD_BOX_PART] != NULL)
        reading->label->field[LCD_BOX_SUPPLIER] = g_strdup("LCSC");
    return TRUE;
}

/* Each separator, then how it is shown, then what else scanners and terminals make of it. */
static const char *const spellings[][7] = {
    {GS, LCD_SHOWN_GS, "\uF70B", "<GS>", "{GS}", "^]", NULL},
    {RS, LCD_SHOWN_RS, "<RS>", "{RS}", "^^", NULL},
    {EOT, LCD_SHOWN_EOT, "<EOT>", "{EOT}", NULL},
};

static char *normalise(const char *scan)
{
    GString *text = g_string_new(scan);
    g_string_replace(text, "\uFEFF", "", 0);
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        for (guint j = 1; spellings[i][j] != NULL; j++)
            g_string_replace(text, spellings[i][j], spellings[i][0], 0);
    }
    return g_strstrip(g_string_free(text, FALSE));
}

static char *show_separators(const char *text)
{
    GString *shown = g_string_new(text);
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(shown, spellings[i][0], spellings[i][1], 0);
    return g_string_free(shown, FALSE);
}

static gboolean read_any(Reading *reading, const char *text, GError **error)
{
    static const char *const gs1_symbologies[] = {"]C1", "]d2", "]e0", "]Q3", NULL};
    gboolean is_gs1 = FALSE;
    if (text[0] == ']' && g_ascii_isalpha(text[1]) && g_ascii_isalnum(text[2])) {
        g_autofree char *symbology = g_strndup(text, 3);
        is_gs1 = g_strv_contains(gs1_symbologies, symbology);
        text += 3;
    }
    text += strspn(text, GS);
    if (g_str_has_prefix(text, ">[)>")) /* old Mouser labels */
        text++;
    if (g_str_has_prefix(text, "[)>"))
        return read_iso_15434(reading, text + 3, error);
    if (text[0] == '{')
        return read_lcsc(reading, text, error);
    if (text[0] == '(' && g_ascii_isdigit(text[1]))
        return read_printed_gs1(reading, text, error);
    if (is_gs1 || (text[0] == '0' && strspn(text, G_CSET_DIGITS) >= 2 + GTIN_DIGITS))
        return read_gs1(reading, text, error);
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "this is not an ISO 15434, GS1 or LCSC label; scan the box's square code, "
                    "and " LAYOUT_HINT);
}

static gboolean check_fields(LcdBoxLabel *self, GError **error)
{
    char **quantity = &self->field[LCD_BOX_QUANTITY];
    guint count = 0;
    if (self->field[LCD_BOX_PART] == NULL && self->field[LCD_BOX_LOT] == NULL && *quantity == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "the label names no part, lot or quantity");
    if (*quantity == NULL)
        return TRUE;
    if (!lcd_count_parse("", *quantity, 1, LCD_MAX_LOT_SIZE, &count, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the label's quantity '%s' is not a number of units; " LAYOUT_HINT,
                        *quantity);
    g_free(*quantity);
    *quantity = g_strdup_printf("%u", count);
    return TRUE;
}

LcdBoxLabel *lcd_box_label_parse(const char *scan, GError **error)
{
    if (strlen(scan) > LCD_BOX_LABEL_MAX_BYTES) {
        lcd_fail(error, LCD_ERROR_INPUT, "the label is longer than %d bytes",
                 LCD_BOX_LABEL_MAX_BYTES);
        return NULL;
    }
    if (!g_utf8_validate(scan, -1, NULL)) {
        lcd_fail(error, LCD_ERROR_INPUT, "the label is not valid UTF-8");
        return NULL;
    }
    g_autofree char *text = normalise(scan);
    g_autoptr(LcdBoxLabel) self = g_new0(LcdBoxLabel, 1);
    self->text = show_separators(text);
    return read_any(&(Reading){.label = self}, text, error) && check_fields(self, error)
               ? g_steal_pointer(&self)
               : NULL;
}

void lcd_box_label_free(LcdBoxLabel *self)
{
    for (guint i = 0; i < LCD_N_BOX_FIELDS; i++)
        g_free(self->field[i]);
    g_free(self->text);
    g_free(self);
}
