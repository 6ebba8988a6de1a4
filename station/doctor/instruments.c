/* Asks each instrument what it is. */
#include "station/doctor/visit.h"

static const char *cure_for(const LcdInstrument *instrument)
{
    return lcd_device_is_i2c(instrument->device)
               ? "Check the part's supply and address pins. If every part is silent, check SCL, "
                 "both SDA pins and the pull-ups."
               : "Check that it is on and set to remote control, and its cable, address and "
                 "dialect. A serial port needs the group dialout, and USBTMC the udev rule.";
}

static gboolean check_role(LcdVisit *self, LcdRole role)
{
    const LcdInstrument *instrument = &self->patient->fixture->wiring.instrument[role];
    const char *subject = lcd_role_name(role);
    if (instrument->device == LCD_DEVICE_TYPED) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, subject, NULL, "the operator fills this role");
        return TRUE;
    }
    /* A question could upset another program's test. */
    if (self->in_use || (lcd_device_is_i2c(instrument->device) && !self->running)) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, subject, NULL, "it needs the adapter");
        return FALSE;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *place = lcd_role_describe(&self->bench->fixture, role);
    g_autofree char *identity = lcd_rig_identify(self->bench->rig, role, &error);
    self->answers[role] = identity != NULL;
    if (identity == NULL) {
        /* The rig has put the role's name first. */
        g_autofree char *prefix = g_strdup_printf("%s (%s): ", subject, place);
        const gsize skip = g_str_has_prefix(error->message, prefix) ? strlen(prefix) : 0;
        lcd_visit_report(self, LCD_FINDING_PROBLEM, subject, cure_for(instrument), "%s: %s", place,
                         error->message + skip);
    } else if (lcd_device_is_i2c(instrument->device)) {
        lcd_visit_report(self, LCD_FINDING_OK, subject, NULL, "%s answers", place);
    } else {
        lcd_visit_report(self, LCD_FINDING_OK, subject, NULL, "%s answers: %s", place, identity);
    }
    return self->answers[role];
}

/* A bench meter may know its name and yet give no reading. */
static void try_reading(LcdVisit *self, LcdRole meter)
{
    g_autoptr(GError) error = NULL;
    LcdPowerReading reading = {0};
    if (self->bench->fixture.instrument[meter].device != LCD_DEVICE_BENCH ||
        (lcd_rig_read_power(self->bench->rig, meter, LCD_METER_NORMAL, &reading, &error) &&
         !reading.saturated))
        return;
    self->answers[meter] = FALSE;
    self->all_answer = FALSE;
    lcd_visit_report(self, LCD_FINDING_PROBLEM, lcd_role_name(meter),
                     "Check its leads, its range and its dialect.", "%s",
                     error != NULL ? error->message : "it reports an overload");
}

void lcd_visit_instruments(LcdVisit *self)
{
    g_autoptr(GError) error = NULL;
    self->all_answer = TRUE;
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        if (self->patient->fixture->wiring.instrument[role].device != LCD_DEVICE_NONE)
            self->all_answer &= check_role(self, role);
    }
    if (self->running && self->all_answer && !lcd_rig_prepare(self->bench->rig, &error)) {
        self->all_answer = FALSE;
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "setting up", NULL, "%s", error->message);
    }
    if (self->running && self->all_answer) {
        try_reading(self, LCD_ROLE_LOGIC_METER);
        try_reading(self, LCD_ROLE_BACKLIGHT_METER);
    }
}
