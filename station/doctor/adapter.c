/* Finds the adapter, says why it cannot be had, and starts its engine. */
#include "drivers/ftdi/usb.h"
#include "station/doctor/visit.h"

static char *permission_cure(const LcdAdapter *adapter)
{
    return g_strdup_printf(
        "Add a udev rule, and plug the adapter in again:\n"
        "  echo 'SUBSYSTEM==\"usb\", ATTR{idVendor}==\"%04x\", ATTR{idProduct}==\"%04x\", "
        "GROUP=\"plugdev\", MODE=\"0660\", TAG+=\"uaccess\"' | "
        "sudo tee -a /etc/udev/rules.d/60-lcdstation.rules\n"
        "  sudo udevadm control --reload\n"
        "Over SSH, or for a service, also join the group and log in again:\n"
        "  sudo usermod -aG plugdev \"$USER\"",
        adapter->vendor, adapter->product);
}

static void report_access(LcdVisit *self, const LcdAdapter *adapter)
{
    g_autofree char *name = lcd_adapter_describe(adapter);
    g_autofree char *rule = permission_cure(adapter);
    const struct {
        LcdFindingState state;
        const char *seen;
        const char *cure;
    } cases[] = {
        [LCD_ADAPTER_FREE] = {LCD_FINDING_OK, "is free", NULL},
        [LCD_ADAPTER_NO_PERMISSION] = {LCD_FINDING_PROBLEM, "cannot be opened: no permission",
                                       rule},
        [LCD_ADAPTER_BUSY] = {LCD_FINDING_PROBLEM, "is in use by another program",
                              "Close the other station, campaign or program. This names it:\n"
                              "  sudo fuser -v /dev/bus/usb/*/*"},
        [LCD_ADAPTER_KERNEL_DRIVER] =
            {LCD_FINDING_WARNING, "is held by the kernel's ftdi_sio driver as a serial port",
             "That is usual: the station detaches the driver, and /dev/ttyUSB* is gone until the "
             "adapter is plugged in again. Close any terminal on that port. If the adapter still "
             "cannot be opened:\n  sudo modprobe -r ftdi_sio"},
        [LCD_ADAPTER_SILENT] = {LCD_FINDING_PROBLEM, "does not answer",
                                "Plug it in again, with another cable and without a hub."},
    };
    self->in_use = adapter->state == LCD_ADAPTER_BUSY;
    self->attached = cases[adapter->state].state != LCD_FINDING_PROBLEM;
    lcd_visit_report(self, cases[adapter->state].state, "USB", cases[adapter->state].cure,
                     "the %s %s", name, cases[adapter->state].seen);
}

static const char *presets_for(LcdChip chip)
{
    if (chip == LCD_CHIP_FT2232H)
        return "--fixture reference or --fixture bitbang";
    return chip == LCD_CHIP_FT232H ? "--fixture ft232h or --fixture bitbang" : "--fixture bitbang";
}

/* What to do about an adapter that the fixture does not ask for. */
static void advise(GString *cure, const LcdAdapter *adapter, const LcdFixture *wiring)
{
    g_autofree LcdFixture *unchosen = g_memdup2(wiring, sizeof *wiring);
    g_autofree char *name = lcd_adapter_describe(adapter);
    unchosen->serial[0] = '\0';
    unchosen->port[0] = '\0';
    if (lcd_adapter_suits(adapter, unchosen))
        g_string_append_printf(cure, "\nFor the %s, give --adapter %s.", name,
                               adapter->serial[0] != '\0' ? adapter->serial : adapter->port);
    else if (adapter->chip != LCD_CHIP_ANY)
        g_string_append_printf(cure, "\nFor the %s, give %s.", name, presets_for(adapter->chip));
}

static void report_choice(LcdVisit *self, const GArray *adapters, guint suitable)
{
    const LcdFixture *wiring = &self->bench->fixture;
    const char *wanted = wiring->serial[0] != '\0' ? wiring->serial : wiring->port;
    g_autoptr(GString) cure = g_string_new(
        suitable > 1 ? "Choose one, here or under `adapter` in the fixture file."
                     : "Plug it in, with a cable that carries data; or add --virtual to try the "
                       "virtual bench.");
    for (guint i = 0; i < adapters->len; i++)
        advise(cure, &g_array_index(adapters, LcdAdapter, i), wiring);
    if (suitable > 1)
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "USB", cure->str,
                         "%u attached adapters suit this fixture", suitable);
    else
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "USB", cure->str,
                         "no FTDI adapter%s%s for the fixture %s is attached",
                         *wanted != '\0' ? " " : "", wanted, self->patient->fixture->name);
    /* One that cannot be opened hides its serial number, so it may be the one. */
    for (guint i = 0; suitable == 0 && wiring->serial[0] != '\0' && i < adapters->len; i++) {
        const LcdAdapter *adapter = &g_array_index(adapters, LcdAdapter, i);
        if (adapter->state == LCD_ADAPTER_NO_PERMISSION)
            report_access(self, adapter);
    }
}

void lcd_visit_adapter(LcdVisit *self)
{
    if (self->patient->unit != NULL) {
        self->attached = TRUE;
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "USB", NULL, "the virtual bench needs none");
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) adapters = lcd_usb_list_adapters(&self->bench->fixture, &error);
    if (adapters == NULL) {
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "USB",
                         "A container or a virtual machine must be given the adapter's device.",
                         "%s", error->message);
        return;
    }
    const LcdAdapter *chosen = NULL;
    guint suitable = 0;
    for (guint i = 0; i < adapters->len; i++) {
        const LcdAdapter *adapter = &g_array_index(adapters, LcdAdapter, i);
        if (lcd_adapter_suits(adapter, &self->bench->fixture)) {
            chosen = adapter;
            suitable++;
        }
    }
    if (suitable == 1)
        report_access(self, chosen);
    else
        report_choice(self, adapters, suitable);
}

gboolean lcd_visit_open(LcdVisit *self, GError **error)
{
    LcdRig *rig = self->bench->rig;
    lcd_rig_watch(rig)->stop = NULL; /* it is brief, and makes the fixture safe */
    return lcd_rig_open(rig, error) && lcd_bus_release(lcd_rig_bus(rig), error);
}

/* Starting an MPSSE channel waits for the echo of a bad command, and bit-bang for its samples. */
void lcd_visit_engine(LcdVisit *self)
{
    const gboolean bitbang = self->bench->fixture.strobe == LCD_STROBE_BITBANG;
    const char *subject = bitbang ? "bit-bang" : "MPSSE";
    g_autoptr(GError) error = NULL;
    if (!self->attached) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, subject, NULL, "it needs the adapter");
        return;
    }
    self->running = lcd_visit_open(self, &error);
    if (self->running)
        lcd_visit_report(self, LCD_FINDING_OK, subject, NULL, "%s",
                         bitbang ? "it returns a sample for each byte" : "it echoes a bad command");
    else
        lcd_visit_report(self, LCD_FINDING_PROBLEM, subject,
                         "Plug the adapter in again, with another cable and without a hub.", "%s",
                         error->message);
}
