/* The verdict on a unit's cosmetic defects, with the rows that decided it. */
#pragma once

#include "sequences/cosmetic/defect.h"

typedef enum {
    LCD_COSMETIC_REVIEW, /* zero, so that a verdict nobody has set accepts nothing */
    LCD_COSMETIC_ACCEPT,
    LCD_COSMETIC_REJECT,
    LCD_N_COSMETIC_VERDICTS,
} LcdCosmeticVerdict;

extern const char *const lcd_cosmetic_verdict_names[LCD_N_COSMETIC_VERDICTS + 1];

typedef struct {
    LcdDefect defect;
    char *row;                  /* where it counts, or why it does not */
    LcdCosmeticVerdict verdict; /* of the rules that it takes part in */
} LcdJudgedDefect;

/* It is shared, and so never changed once it has been made. */
typedef struct {
    LcdCosmeticVerdict verdict;
    guint major_rules; /* that are broken */
    guint minor_rules;
    guint open_points;       /* what a review must decide; 0 unless that is the verdict */
    gboolean major_in_doubt; /* a major defect is possible, but none is certain */
    GPtrArray *reasons;      /* of char * */
    GArray *defects;         /* of LcdJudgedDefect */
} LcdJudgement;

LcdJudgement *lcd_judgement_new(void);

/* Both take NULL too. */
LcdJudgement *lcd_judgement_ref(LcdJudgement *self);
void lcd_judgement_unref(LcdJudgement *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdJudgement, lcd_judgement_unref)
