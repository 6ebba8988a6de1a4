/* Cameras, their part of a fixture file, and image files. No device is used. */
#include "drivers/camera/camera.h"
#include "drivers/camera/image-file.h"
#include "drivers/error.h"
#include "drivers/units.h"
#include "station/fixture-file.h"
#include "tests/support/data-files.h"

#include <glib/gstdio.h>

#define LIVE "videotestsrc is-live=true "

static LcdFrame *make_ramp(guint width, guint height)
{
    LcdFrame *frame = lcd_frame_new(width, height);
    for (guint i = 0; i < width * height; i++) {
        guint8 *pixel = frame->pixels + lcd_frame_offset(frame, i % width, i / width);
        pixel[0] = (guint8)(i % width * 255 / width);
        pixel[1] = (guint8)(i / width * 255 / height);
    }
    return frame;
}

static GByteArray *encode_ramp(LcdImageFormat format)
{
    g_autoptr(LcdFrame) frame = make_ramp(61, 30);
    return g_bytes_unref_to_array(lcd_image_encode(frame, format, NULL));
}

static LcdFrame *decode(const guint8 *data, gsize size, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    return lcd_image_decode(bytes, error);
}

static void test_png_is_exact(void)
{
    g_autoptr(LcdFrame) frame = make_ramp(61, 30);
    g_autoptr(GByteArray) png = encode_ramp(LCD_IMAGE_PNG);
    g_autoptr(LcdFrame) back = decode(png->data, png->len, NULL);
    g_assert_cmpuint(back->width, ==, 61);
    g_assert_cmpuint(back->height, ==, 30);
    g_assert_cmpint(memcmp(back->pixels, frame->pixels, lcd_frame_bytes(frame)), ==, 0);
}

static LcdFrame *decode_base64(const char *text, GError **error)
{
    gsize size = 0;
    g_autofree guint8 *data = g_base64_decode(text, &size);
    return decode(data, size, error);
}

static void test_missing_rows(void)
{
    /* Sound chunks for 1 x 3 grey pixels: two rows alone, and then all three, interlaced. */
    g_autoptr(GError) error = NULL;
    g_assert_null(decode_base64("iVBORw0KGgoAAAANSUhEUgAAAAEAAAADCAAAAAB3tjpeAAAADElEQVR42mNgZGACAA"
                                "AJAAR52iPUAAAAAElFTkSuQmCC",
                                &error));
    data_assert_refused(error, "it ends after row 2");
    g_autoptr(LcdFrame) frame = decode_base64("iVBORw0KGgoAAAANSUhEUgAAAAEAAAADCAAAAAEAsQrIAAAADklE"
                                              "QVR42mNgZGBmYAIAABYABxjj2S8AAAAASUVORK5CYII=",
                                              NULL);
    g_assert_cmpint(memcmp(frame->pixels, "\1\1\1\2\2\2\3\3\3", 9), ==, 0);
}

static void test_deep_grey_with_alpha(void)
{
    /* 16-bit grey and alpha: 0x4040 opaque, then black and transparent. */
    g_autoptr(LcdFrame) frame =
        decode_base64("iVBORw0KGgoAAAANSUhEUgAAAAIAAAABEAQAAAAOu2tCAAAAD0lEQ"
                      "VR4nGNwcPj/nwEIAA6+An96nUETAAAAAElFTkSuQmCC",
                      NULL);
    g_assert_cmpint(memcmp(frame->pixels, "\x40\x40\x40\xFF\xFF\xFF", 6), ==, 0);
}

static void test_orientation(void)
{
    /* Orientation 6: the stored rows' start is the top, and the first row is the right side. */
    static const guint8 exif[] =
        "\xFF\xD8\xFF\xE1\0\x22"
        "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    g_autoptr(GByteArray) jpeg = encode_ramp(LCD_IMAGE_JPEG);
    g_byte_array_prepend(g_byte_array_remove_range(jpeg, 0, 2), exif, sizeof exif - 1);
    g_autoptr(LcdFrame) frame = decode(jpeg->data, jpeg->len, NULL);
    g_assert_cmpuint(frame->width, ==, 30);
    g_assert_cmpuint(frame->height, ==, 61);
    g_assert_cmpuint(frame->pixels[0], <, 30);
    g_assert_cmpuint(frame->pixels[1], >, 220);
}

static void test_damaged_pictures(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (LcdImageFormat format = LCD_IMAGE_PNG; format <= LCD_IMAGE_JPEG; format++) {
        g_autoptr(GByteArray) whole = encode_ramp(format);
        for (guint size = 0; size < whole->len; size++) {
            g_autoptr(GError) error = NULL;
            g_assert_null(decode(whole->data, size, &error));
            g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
        }
        for (guint i = 0; i < 100; i++) {
            g_autoptr(GError) error = NULL;
            g_autofree guint8 *copy = g_memdup2(whole->data, whole->len);
            copy[g_rand_int_range(random, 0, (gint)whole->len)] ^= 0x04;
            g_autoptr(LcdFrame) frame = decode(copy, whole->len, &error);
            g_assert_true((frame == NULL) == (error != NULL));
        }
    }
}

static void test_size_limit(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GByteArray) jpeg = encode_ramp(LCD_IMAGE_JPEG);
    guint8 *header = memmem(jpeg->data, jpeg->len, "\xFF\xC0", 2);
    memset(header + 5, 0xEA, 4);
    g_autofree char *path = data_write_bytes("huge.jpg", (const char *)jpeg->data, jpeg->len);
    g_assert_null(lcd_image_load(path, &error));
    data_assert_refused(error, "huge.jpg: the picture has 60138 x 60138 pixels");
}

static LcdCameraSetup make_setup(LcdCameraKind kind, const char *source, gint64 timeout_ms)
{
    LcdCameraSetup setup = {kind, .latency_ns = 100 * LCD_MS, .timeout_ns = timeout_ms * LCD_MS};
    g_strlcpy(setup.source, source, sizeof setup.source);
    return setup;
}

static void assert_fails(LcdCameraKind kind, const char *source, gint64 timeout_ms,
                         const char *advice)
{
    g_autoptr(GError) error = NULL;
    const LcdCameraSetup setup = make_setup(kind, source, timeout_ms);
    g_autoptr(LcdCamera) camera = lcd_camera_open(&setup, &error);
    g_assert_null(camera != NULL ? lcd_camera_take(camera, NULL, &error) : NULL);
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    if (strstr(error->message, advice) == NULL)
        g_error("%s: \"%s\" lacks \"%s\"", source, error->message, advice);
}

static gint saving;

/* Saves over one file, slowly enough to be caught half way. */
static gpointer keep_saving(gpointer path)
{
    g_autoptr(GByteArray) png = encode_ramp(LCD_IMAGE_PNG);
    for (guint i = 0; g_atomic_int_get(&saving); i++) {
        g_file_set_contents(path, (const char *)png->data, png->len / (2 - i % 2), NULL);
        g_usleep(30000);
    }
    return NULL;
}

static void test_folder(void)
{
    g_autoptr(LcdFrame) old = make_ramp(8, 8);
    g_autoptr(GByteArray) png = g_bytes_unref_to_array(lcd_image_encode(old, LCD_IMAGE_PNG, NULL));
    g_autofree char *path = data_write_bytes("shots/old.png", (const char *)png->data, png->len);
    g_autofree char *folder = g_path_get_dirname(path);
    assert_fails(LCD_CAMERA_FOLDER, folder, 100, "no new PNG or JPEG");
    assert_fails(LCD_CAMERA_FOLDER, path, 100, "folder cannot be read");

    g_autofree char *newest = g_build_filename(folder, "NEW.PNG", NULL);
    const LcdCameraSetup setup = make_setup(LCD_CAMERA_FOLDER, folder, 30000);
    g_autoptr(LcdCamera) camera = lcd_camera_open(&setup, NULL);
    g_atomic_int_set(&saving, TRUE);
    GThread *saver = g_thread_new("saver", keep_saving, newest);
    g_autoptr(LcdFrame) frame = lcd_camera_take(camera, NULL, NULL);
    g_atomic_int_set(&saving, FALSE);
    g_thread_join(saver);
    g_assert_cmpuint(frame->width, ==, 61);
}

static gboolean skip_without_gstreamer(void)
{
    g_autoptr(GError) error = NULL;
    const LcdCameraSetup setup = make_setup(LCD_CAMERA_PIPELINE, LIVE, 100);
    g_autoptr(LcdCamera) camera = lcd_camera_open(&setup, &error);
    if (camera != NULL || strstr(error->message, "built without GStreamer") == NULL)
        return FALSE;
    g_test_skip("built without GStreamer");
    return TRUE;
}

/* The picture is its own clock: colour bars move left by a pixel a frame, 50 times a second, so
 * the white one's right edge, which starts a seventh of the way along, says when it was made. */
static gint64 made_at_us(const LcdFrame *frame)
{
    guint edge = 0;
    while (frame->pixels[lcd_frame_offset(frame, edge, 0) + 2] > 128)
        edge++;
    return (gint64)(frame->width / 7 - edge) * 20000;
}

static void test_old_frames_are_passed_over(void)
{
    if (skip_without_gstreamer())
        return;
    const LcdCameraSetup setup =
        make_setup(LCD_CAMERA_PIPELINE,
                   LIVE "horizontal-speed=1 ! video/x-raw,format=RGB,width=14007,height=4,"
                        "framerate=50/1 ! queue min-threshold-buffers=25",
                   30000);
    g_autoptr(LcdCamera) camera = lcd_camera_open(&setup, NULL);
    g_autoptr(LcdFrame) first = lcd_camera_take(camera, NULL, NULL);
    g_autoptr(LcdFrame) second = lcd_camera_take(camera, NULL, NULL);
    /* When the first came out, 24 later ones were in the queue; then comes the latency. */
    g_assert_cmpint(made_at_us(second) - made_at_us(first), >=, 24 * 20000 + 100000);
}

static void test_formats(void)
{
    static const char *const endings[] = {"format=YUY2", "format=I420 ! jpegenc"};
    for (gsize i = 0; i < G_N_ELEMENTS(endings) && !skip_without_gstreamer(); i++) {
        g_autofree char *source =
            g_strconcat(LIVE "pattern=red ! video/x-raw,width=66,height=32,", endings[i], NULL);
        const LcdCameraSetup setup = make_setup(LCD_CAMERA_PIPELINE, source, 30000);
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdCamera) camera = lcd_camera_open(&setup, &error);
        g_assert_no_error(error);
        g_autoptr(LcdFrame) frame = lcd_camera_take(camera, NULL, &error);
        g_assert_no_error(error);
        for (gsize at = 0; at < lcd_frame_bytes(frame); at++)
            g_assert_cmpint(frame->pixels[at] > 128, ==, at % 3 == 0);
        const gint stop = TRUE;
        g_assert_null(lcd_camera_take(camera, &stop, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_STOPPED);
    }
}

static void test_advice(void)
{
    static const struct {
        const char *source;
        gint64 timeout_ms;
        const char *advice;
    } cases[] = {
        {"nosuchsrc", 100, "check the spelling"},
        {LIVE "! fakesink", 100, "without the sink"},
        {"videotestsrc", 100, "not live"},
        {LIVE "num-buffers=1", 30000, "stream has ended"},
        {LIVE "! identity error-after=1", 30000, "the camera failed"},
        {LIVE "! identity drop-probability=1", 100, "no new frame within 100 ms: check its cable"},
        {LIVE "! queue max-size-time=0 min-threshold-buffers=150", 100, "no new frame"},
    };
    if (skip_without_gstreamer())
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_fails(LCD_CAMERA_PIPELINE, cases[i].source, cases[i].timeout_ms, cases[i].advice);
    g_autofree char *plain = data_write("not a \"device\"", "");
    g_autofree char *missing = g_strconcat(plain, "-missing", NULL);
    assert_fails(LCD_CAMERA_V4L2, missing, 100, "plug it in");
    assert_fails(LCD_CAMERA_V4L2, plain, 100, "names the right device");
}

static gboolean load_fixture(const char *path, GError **error)
{
    g_autoptr(LcdFixtureFile) file = lcd_fixture_file_load(path, error);
    return file != NULL;
}

static void test_fixture_file(void)
{
    static const DataMistake mistakes[] = {
        {"V4L2", "webcam", NULL, "GStreamer"},
        {"path: cam", "pipeline: cam", NULL, "pipeline"},
        {"80 ms", "80 V", NULL, "latency"},
        {"80 ms", "0 ms", NULL, "latency"},
        {", 10, 90]", "]", "corners", "eight numbers"},
        {"10, 20, 600.5, 20", "600, 20, 10, 20", NULL, "clockwise"},
    };
    g_autofree char *shipped = data_shipped("station/data/fixtures/bitbang.yaml");
    g_autofree char *text = g_strconcat(
        shipped, "instruments:\n  camera:\n    device: V4L2\n    path: cam\n    latency: 80 ms\n",
        "    width: 640\n    height: 480\n    corners: [10, 20, 600.5, 20, 600, 90, 10, 90]\n",
        NULL);
    g_autofree char *path = data_write("fixtures/bitbang.yaml", text);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdFixtureFile) file = lcd_fixture_file_load(path, &error);
    g_assert_no_error(error);
    const LcdCameraSetup *setup = &file->wiring.camera;
    g_assert_true(g_str_has_suffix(setup->source, "/fixtures/cam"));
    g_assert_cmpint(setup->latency_ns, ==, 80 * LCD_MS);
    g_assert_cmpuint(setup->height_px, ==, 480);
    g_assert_true(setup->has_corners);
    g_assert_cmpfloat(setup->corners_px[2], ==, 600.5);
    data_assert_mistakes(text, load_fixture, mistakes, G_N_ELEMENTS(mistakes));
}

int main(int argc, char **argv)
{
    /* GStreamer's list of plugins is slow to make, and belongs in no user's cache. */
    g_setenv("GST_REGISTRY", LCD_BUILD_DIR "/gstreamer-registry.bin", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/image/png-is-exact", test_png_is_exact);
    g_test_add_func("/image/deep-grey-with-alpha", test_deep_grey_with_alpha);
    g_test_add_func("/image/orientation", test_orientation);
    g_test_add_func("/image/missing-rows", test_missing_rows);
    g_test_add_func("/image/damaged", test_damaged_pictures);
    data_add_test("/image/size-limit", test_size_limit);
    data_add_test("/camera/fixture-file", test_fixture_file);
    data_add_test("/camera/folder", test_folder);
    g_test_add_func("/camera/old-frames", test_old_frames_are_passed_over);
    g_test_add_func("/camera/formats", test_formats);
    data_add_test("/camera/advice", test_advice);
    return g_test_run();
}
