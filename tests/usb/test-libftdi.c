/* The stand-in as the real libftdi1 sees it, against AN_108 and the FT2232H's datasheet. This
 * program contains the stand-in, whose functions so come before libusb's. */
#include "drivers/units.h"
#include "tests/usb/stand-in/world.h"

#include <ftdi.h>
#include <glib.h>
#include <string.h>

#define FIFO_BYTES 4096

typedef struct ftdi_context Ftdi;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ftdi, ftdi_free)

static Ftdi *open_mpsse(enum ftdi_interface interface)
{
    Ftdi *ftdi = ftdi_new();
    g_assert_cmpint(ftdi_set_interface(ftdi, interface), ==, 0);
    g_assert_cmpint(ftdi_usb_open_desc(ftdi, 0x0403, 0x6010, NULL, "LCD00001"), ==, 0);
    g_assert_cmpint(ftdi_set_latency_timer(ftdi, 16), ==, 0);
    g_assert_cmpint(ftdi_set_bitmode(ftdi, 0, BITMODE_MPSSE), ==, 0);
    return ftdi;
}

static void put(Ftdi *ftdi, const char *bytes)
{
    const int count = (int)strlen(bytes);
    g_assert_cmpint(ftdi_write_data(ftdi, (const guint8 *)bytes, count), ==, count);
}

static gint64 time_echo_us(Ftdi *ftdi, const char *commands)
{
    guint8 reply[2];
    const gint64 start_us = g_get_monotonic_time();
    put(ftdi, commands);
    g_assert_cmpint(ftdi_read_data(ftdi, reply, sizeof reply), ==, 2);
    g_assert_cmphex(reply[0] * 256U + reply[1], ==, 0xFAAB);
    return g_get_monotonic_time() - start_us;
}

static void test_latency(void)
{
    g_autoptr(Ftdi) ftdi = open_mpsse(INTERFACE_A);
    g_assert_cmpint(ftdi->type, ==, TYPE_2232H);
    g_assert_cmpint(time_echo_us(ftdi, "\xAB\x87"), <=, 500);
    g_assert_cmpint(time_echo_us(ftdi, "\xAB"), >=, 16000);
    g_assert_cmpint(ftdi_set_latency_timer(ftdi, 2), ==, 0);
    g_assert_cmpfloat_with_epsilon((double)time_echo_us(ftdi, "\xAB"), 2250, 250);
}

/* libftdi takes two bytes off each packet, so loopback data survives only the right framing. */
static void check_loopback(guint count, guint least_reads)
{
    g_autoptr(Ftdi) ftdi = open_mpsse(INTERFACE_A);
    guint8 sent[FIFO_BYTES] = {0x84, 0x31, (guint8)(count - 1), (guint8)((count - 1) >> 8U)};
    guint8 reply[FIFO_BYTES];
    for (guint i = 0; i < count; i++)
        sent[4 + i] = (guint8)(i % 251);
    sent[4 + count] = 0x87;
    g_assert_cmpint(ftdi_write_data(ftdi, sent, (int)count + 5), ==, count + 5);
    guint reads = 0;
    for (int have = 0; have < (int)count; reads++) {
        const int more = ftdi_read_data(ftdi, reply + have, (int)count - have);
        g_assert_cmpint(more, >=, 0);
        g_assert_cmpuint(reads, <, 1000);
        have += more;
    }
    g_assert_cmpint(memcmp(reply, sent + 4, count), ==, 0);
    g_assert_cmpuint(reads, >=, least_reads);
    g_assert_cmpint(ftdi_read_data(ftdi, reply, 1), ==, 0);
}

static void test_packets(void)
{
    static const guint counts[] = {1, 509, 510, 511, 512, 1020, 1021, 4081};
    for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
        check_loopback(counts[i], 1);
    g_setenv("LCD_USB_READ_LIMIT", "100", TRUE);
    check_loopback(1021, 11);
    g_unsetenv("LCD_USB_READ_LIMIT");
}

static void test_full_fifo(void)
{
    g_autoptr(Ftdi) ftdi = open_mpsse(INTERFACE_A);
    g_autofree char *pin_reads = g_strnfill(FIFO_BYTES, '\x81');
    put(ftdi, pin_reads); /* their replies fill one FIFO */
    put(ftdi, pin_reads); /* and these wait in the other */
    const gint64 start_us = g_get_monotonic_time();
    g_assert_cmpint(ftdi_write_data(ftdi, (const guint8 *)pin_reads, 1), ==, -1);
    g_assert_cmpint(g_get_monotonic_time() - start_us, >=, (gint64)ftdi->usb_write_timeout * 1000);
    g_assert_cmpint(ftdi_tcioflush(ftdi), ==, 0);
    time_echo_us(ftdi, "\xAB\x87");
}

static void test_claims(void)
{
    g_autoptr(Ftdi) first = open_mpsse(INTERFACE_A);
    g_autoptr(Ftdi) other_channel = open_mpsse(INTERFACE_B);
    g_autoptr(Ftdi) second = ftdi_new();
    g_assert_cmpint(ftdi_usb_open(second, 0x0403, 0x6010), ==, -5);
    g_assert_cmpint(ftdi_usb_close(first), ==, 0);
    g_assert_cmpint(ftdi_usb_open(second, 0x0403, 0x6010), ==, 0);
    time_echo_us(other_channel, "\xAB\x87");
}

/* libftdi's own encoder gives the divisor. */
static void test_bitbang_rate(void)
{
    static const int bauds[] = {300, 9600, 57600, 115200, 230400};
    g_autoptr(Ftdi) ftdi = open_mpsse(INTERFACE_A);
    static guint8 bytes[FIFO_BYTES + 5000];
    for (guint i = 0; i < G_N_ELEMENTS(bauds); i++) {
        g_assert_cmpint(ftdi_set_bitmode(ftdi, 0, BITMODE_BITBANG), ==, 0);
        g_assert_cmpint(ftdi_set_baudrate(ftdi, bauds[i]), ==, 0);
        const gint64 start_us = g_get_monotonic_time();
        g_assert_cmpint(ftdi_write_data(ftdi, bytes, sizeof bytes), ==, sizeof bytes);
        const double expected_us = 5000 * 1e6 / (5 * 4 * bauds[i]);
        g_assert_cmpfloat_with_epsilon((double)(g_get_monotonic_time() - start_us), expected_us,
                                       expected_us * 0.002 + 400);
        sim_bench_wait(world()->bench, 3 * LCD_SECOND); /* for the FIFO to drain */
    }
}

static void test_refusals(void)
{
    g_autoptr(Ftdi) ftdi = ftdi_new();
    g_setenv("LCD_USB_DEVICES", "mouse", TRUE);
    g_assert_cmpint(ftdi_usb_open(ftdi, 0x0403, 0x6010), ==, -3);
    g_setenv("LCD_USB_DEVICES", "forbidden,fixture", TRUE);
    g_assert_cmpint(ftdi_usb_open(ftdi, 0x0403, 0x6010), ==, -4);
    g_unsetenv("LCD_USB_DEVICES");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("LCD_USB_STATE", LCD_BUILD_DIR "/tests/usb/libftdi.state", TRUE);
    g_setenv("LCD_USB_CLOCK", "bench", TRUE);
    g_test_add_func("/usb/libftdi/latency", test_latency);
    g_test_add_func("/usb/libftdi/packets", test_packets);
    g_test_add_func("/usb/libftdi/full-fifo", test_full_fifo);
    g_test_add_func("/usb/libftdi/claims", test_claims);
    g_test_add_func("/usb/libftdi/refusals", test_refusals);
    g_test_add_func("/usb/libftdi/bitbang-rate", test_bitbang_rate);
    return g_test_run();
}
