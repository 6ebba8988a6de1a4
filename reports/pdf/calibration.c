#include "reports/pdf/calibration.h"

#include "reports/pdf/blocks.h"

const char *lcd_pdf_calibration_summary(LcdDocument *document, const LcdRun *run)
{
    const char *due = NULL;
    guint applied = 0;
    for (guint i = 0; i < run->calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(run->calibrations, i);
        if (!lcd_calibration_is_applied(calibration))
            continue;
        applied++;
        due = due == NULL || strcmp(calibration->due, due) < 0 ? calibration->due : due;
    }
    if (applied == 0)
        return run->calibrations->len > 0 ? "no meter" : NULL;
    return lcd_document_format(document, "%u of %u meters, the first due %s", applied,
                               run->calibrations->len, due);
}

static const char *correction_of(LcdDocument *document, const LcdCalibration *calibration)
{
    const gboolean amperes = g_str_equal(calibration->unit, "A");
    const double offset = calibration->offset * (amperes ? 1e3 : 1);
    if (offset == 0)
        return lcd_document_format(document, "× %.5g", calibration->gain);
    return lcd_document_format(document, "× %.5g %s %.3g %s", calibration->gain,
                               offset < 0 ? "−" : "+", ABS(offset),
                               amperes ? "mA" : lcd_pdf_unit_symbol(calibration->unit));
}

static void add_meter(LcdPdfTable *table, const LcdCalibration *calibration)
{
    static const LcdPdfCell states[LCD_N_CALIBRATION_STATES] = {
        [LCD_CALIBRATION_NONE] = {"none", LCD_INK_OPEN, FALSE},
        [LCD_CALIBRATION_VALID] = {"valid", LCD_INK_GOOD, FALSE},
        [LCD_CALIBRATION_DUE_SOON] = {"valid", LCD_INK_GOOD, FALSE},
        [LCD_CALIBRATION_OVERDUE] = {"OVERDUE", LCD_INK_BAD, TRUE},
        [LCD_CALIBRATION_STALE] = {"of another meter", LCD_INK_OPEN, TRUE},
        [LCD_CALIBRATION_CLOCK_WRONG] = {"CLOCK WRONG", LCD_INK_BAD, TRUE},
    };
    LcdDocument *document = table->document;
    const char *meter = lcd_document_format(
        document, "%s, %s", lcd_pdf_quantity(document, calibration->role), calibration->quantity);
    if (!lcd_calibration_is_applied(calibration)) {
        LCD_PDF_ROW(table, {.text = meter}, states[calibration->state]);
        return;
    }
    LCD_PDF_ROW(table, {.text = meter}, states[calibration->state], {.text = calibration->date},
                {.text = calibration->due},
                {.text = lcd_document_format(document, "%s; by %s", calibration->reference,
                                             calibration->by)},
                {.text = correction_of(document, calibration)});
}

static gboolean has_news(const LcdRun *run)
{
    for (guint i = 0; i < run->calibrations->len; i++) {
        if (lcd_calibration_is_applied(g_ptr_array_index(run->calibrations, i)))
            return TRUE;
    }
    return run->warnings->len > 0;
}

void lcd_pdf_calibrations(LcdDocument *document, const LcdRun *run)
{
    static const LcdPdfColumn columns[] = {{"Meter", 25, 0},   {"Calibration", 12, 0},
                                           {"Date", 11, 0},    {"Due", 11, 0},
                                           {"Against", 22, 0}, {"Correction", 21, 0}};
    static const LcdPdfColumn warning_columns[] = {{.share = 10}, {.share = 90}};
    LcdPdfTable meters = LCD_PDF_TABLE(document, columns);
    LcdPdfTable warnings = LCD_PDF_TABLE(document, warning_columns);
    if (!has_news(run))
        return;
    lcd_pdf_heading(document, "Calibration at the time of the test", 0);
    for (guint i = 0; i < run->calibrations->len; i++)
        add_meter(&meters, g_ptr_array_index(run->calibrations, i));
    for (guint i = 0; i < run->warnings->len; i++)
        LCD_PDF_ROW(&warnings, {"Warning", LCD_INK_OPEN, TRUE},
                    {.text = g_ptr_array_index(run->warnings, i)});
}
