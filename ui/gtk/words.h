/* Records in the operator's language. The caller owns each `char *`. */
#pragma once

#include "station/golden.h"
#include "ui/gtk/language/phrases.h"
#include "ui/gtk/language/titles.h"

const char *lcd_words_verdict(LcdVerdict verdict);
const char *lcd_words_verdict_icon(LcdVerdict verdict);

/* Gives a widget the verdict's colours. */
void lcd_words_style_verdict(gpointer widget, LcdVerdict verdict);
const char *lcd_words_outcome(LcdOutcome outcome);

const char *lcd_words_unit(const char *unit);
char *lcd_words_value(double value, const char *unit);
char *lcd_words_limit(const LcdLimit *limit);
char *lcd_words_time(gint64 ms);

/* A lower layer's text in the operator's language, with a capital first letter. */
char *lcd_words_sentence(const char *text);

/* Adds a sentence, on a line of its own, to a text that may be NULL. */
void lcd_words_add_line(char **text, const char *line);

/* How a value was read; NULL if the station read it by itself. */
const char *lcd_words_method(LcdMethod method);
const char *lcd_words_golden(LcdGoldenOutcome outcome);

/* How a key setting is shown: "F9". */
char *lcd_words_key(const char *name);

/* Labels a button with a word and its key. */
void lcd_words_label_button(gpointer button, const char *word, const char *key_name);

/* A whole run's verdict once its review is taken in, or that it waits for one. */
const char *lcd_words_standing(const LcdRun *run);

/* Who settled the run's review and why, if that decided it; otherwise its diagnosis, or NULL. */
char *lcd_words_diagnosis(const LcdRun *run);

const char *lcd_words_cosmetic(LcdCosmeticVerdict verdict);
void lcd_words_style_cosmetic(gpointer widget, LcdCosmeticVerdict verdict);
const char *lcd_words_defect_kind(LcdDefectKind kind);
char *lcd_words_defect(const LcdDefect *defect);
