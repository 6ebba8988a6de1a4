/* A camera through GStreamer. A frame is new if its timestamp on the pipeline's clock, less the
 * stated latency, is after the request; how many frames wait in queues does not matter. */
#include "drivers/camera/sources.h"
#include "drivers/error.h"
#include "drivers/units.h"

#include <errno.h>
#include <gst/gst.h>
#include <unistd.h>

#define POLL_NS (20 * GST_MSECOND)
#define STATE_TIMEOUT_US (10 * G_USEC_PER_SEC)
/* Stamps may lead the clock by this jitter; it is added to the latency. */
#define LEAD_NS (10 * GST_MSECOND)
#define TAIL                                                                                       \
    " ! decodebin ! videoconvert name=lcd_gate ! video/x-raw,format=RGB"                           \
    " ! appsink name=lcd_sink sync=false async=false max-buffers=1 drop=true"                      \
    " enable-last-sample=false wait-on-eos=false"

/* Shared with the streaming thread, which may outlive a camera that will not stop. */
typedef struct {
    GMutex lock;
    GstClockTime wanted; /* the earliest running time to let through; NONE between requests */
    guint n_old;
    gboolean untimed; /* a frame had no timestamp, or one from the future */
} Gate;

typedef struct {
    LcdCamera camera;
    LcdCameraSetup setup;
    GstElement *pipeline;
    GstElement *sink;
    Gate *gate;      /* belongs to the pipeline */
    GError *failure; /* the first one; the stream does not recover */
} Stream;

static GstClockTime running_time(const GstSegment *segment, const GstBuffer *buffer)
{
    return segment->format == GST_FORMAT_TIME
               ? gst_segment_to_running_time(segment, GST_FORMAT_TIME, GST_BUFFER_PTS(buffer))
               : GST_CLOCK_TIME_NONE;
}

/* Drops unwanted frames before they are converted. A gap is an old frame under a new stamp. */
static GstPadProbeReturn on_buffer(GstPad *pad, GstPadProbeInfo *info, gpointer user)
{
    Gate *gate = user;
    const GstBuffer *buffer = GST_PAD_PROBE_INFO_BUFFER(info);
    g_autoptr(GstEvent) event = gst_pad_get_sticky_event(pad, GST_EVENT_SEGMENT, 0);
    const GstSegment *segment = NULL;
    if (event != NULL)
        gst_event_parse_segment(event, &segment);
    const GstClockTime stamp = segment ? running_time(segment, buffer) : GST_CLOCK_TIME_NONE;
    const GstClockTime now = gst_element_get_current_running_time(GST_PAD_PARENT(pad));
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&gate->lock);
    if (!GST_CLOCK_TIME_IS_VALID(stamp) || (GST_CLOCK_TIME_IS_VALID(now) && stamp > now + LEAD_NS))
        gate->untimed = TRUE;
    else if (stamp < gate->wanted || GST_BUFFER_FLAG_IS_SET(buffer, GST_BUFFER_FLAG_GAP) ||
             GST_BUFFER_FLAG_IS_SET(buffer, GST_BUFFER_FLAG_CORRUPTED))
        gate->n_old++;
    else
        return GST_PAD_PROBE_OK;
    return GST_PAD_PROBE_DROP;
}

static void set_gate(Gate *gate, GstClockTime wanted)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&gate->lock);
    gate->wanted = wanted;
    gate->n_old = 0;
    gate->untimed = FALSE;
}

static void free_gate(gpointer gate)
{
    g_mutex_clear(&((Gate *)gate)->lock);
    g_free(gate);
}

static const char *advice_for(const GError *cause)
{
    if (g_error_matches(cause, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_BUSY))
        return "close the other program that uses it";
    if (cause->domain == GST_RESOURCE_ERROR)
        return "check its cable, and that the fixture file names the right device";
    return "check that it offers the size and format that the fixture file asks for";
}

/* Keeps the first error or end of the stream. Only these are posted, so the bus does not grow. */
static gboolean check_bus(Stream *self, GError **error)
{
    g_autoptr(GstMessage) message = gst_bus_pop(GST_ELEMENT_BUS(self->pipeline));
    if (self->failure == NULL && message != NULL && message->type == GST_MESSAGE_EOS) {
        lcd_fail(
            &self->failure, LCD_ERROR_STATION,
            "the camera's stream has ended: check its cable, and that its pipeline is endless");
    } else if (self->failure == NULL && message != NULL) {
        g_autoptr(GError) cause = NULL;
        gst_message_parse_error(message, &cause, NULL);
        lcd_fail(&self->failure, LCD_ERROR_STATION, "the camera failed (%s): %s", cause->message,
                 advice_for(cause));
    }
    if (self->failure != NULL)
        g_propagate_error(error, g_error_copy(self->failure));
    return self->failure == NULL;
}

static GstBusSyncReply on_message(G_GNUC_UNUSED GstBus *bus, GstMessage *message,
                                  G_GNUC_UNUSED gpointer user)
{
    if (message->type == GST_MESSAGE_ERROR || message->type == GST_MESSAGE_EOS)
        return GST_BUS_PASS;
    gst_message_unref(message);
    return GST_BUS_DROP;
}

static LcdFrame *frame_from(GstSample *sample, GError **error)
{
    const GstStructure *format = gst_caps_get_structure(gst_sample_get_caps(sample), 0);
    GstBuffer *buffer = gst_sample_get_buffer(sample);
    gint width = 0;
    gint height = 0;
    gst_structure_get(format, "width", G_TYPE_INT, &width, "height", G_TYPE_INT, &height, NULL);
    const gsize row_bytes = (gsize)width * LCD_FRAME_CHANNELS;
    const gsize stride = (row_bytes + 3) / 4 * 4;
    if (!lcd_frame_size_is_valid((guint64)width, (guint64)height) ||
        gst_buffer_get_size(buffer) < stride * (gsize)height) {
        lcd_fail(error, LCD_ERROR_STATION,
                 "the camera's frame of %d x %d pixels is too large or incomplete: choose a "
                 "smaller size",
                 width, height);
        return NULL;
    }
    LcdFrame *frame = lcd_frame_new((guint)width, (guint)height);
    for (guint y = 0; y < frame->height; y++)
        gst_buffer_extract(buffer, y * stride, frame->pixels + y * row_bytes, row_bytes);
    return frame;
}

static void explain_timeout(const Stream *self, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->gate->lock);
    const char *cause = "check its cable, or raise its timeout";
    if (self->gate->untimed)
        cause = "its timestamps are missing or ahead of the clock, so set do-timestamp=true on "
                "the pipeline's source";
    else if (self->gate->n_old > 0)
        cause = "only older ones came, so shorten the pipeline's queues, lower its size or rate, "
                "or raise its timeout";
    lcd_fail(error, LCD_ERROR_STATION,
             "the camera gave no new frame within %" G_GINT64_FORMAT " ms: %s",
             self->setup.timeout_ns / LCD_MS, cause);
}

static LcdFrame *wait_for_frame(Stream *self, GstClockTime wanted, const gint *stop, GError **error)
{
    const gint64 deadline_us =
        g_get_monotonic_time() + (self->setup.latency_ns + self->setup.timeout_ns) / LCD_US;
    while (lcd_camera_may_go_on(stop, error) && check_bus(self, error)) {
        const gboolean last_try = g_get_monotonic_time() > deadline_us;
        g_autoptr(GstSample) sample = NULL;
        g_signal_emit_by_name(self->sink, "try-pull-sample", (GstClockTime)POLL_NS, &sample);
        /* The sink may still hold a frame that the gate let through for the request before. */
        if (sample != NULL &&
            running_time(gst_sample_get_segment(sample), gst_sample_get_buffer(sample)) >= wanted)
            return frame_from(sample, error);
        if (last_try) {
            explain_timeout(self, error);
            break;
        }
    }
    return NULL;
}

static LcdFrame *take(LcdCamera *camera, const gint *stop, GError **error)
{
    Stream *self = (Stream *)camera;
    const GstClockTime wanted = gst_element_get_current_running_time(self->pipeline) +
                                (GstClockTime)self->setup.latency_ns + LEAD_NS;
    set_gate(self->gate, wanted);
    LcdFrame *frame = wait_for_frame(self, wanted, stop, error);
    set_gate(self->gate, GST_CLOCK_TIME_NONE);
    return frame;
}

typedef struct {
    GstElement *pipeline;
    GstState state;
    GAsyncQueue *done;
    GstStateChangeReturn result;
} Change;

static void clear_change(gpointer data)
{
    const Change *change = data;
    gst_object_unref(change->pipeline);
    g_async_queue_unref(change->done);
}

static gpointer run_change(gpointer data)
{
    Change *change = data;
    change->result = gst_element_set_state(change->pipeline, change->state);
    g_async_queue_push(change->done, change);
    g_atomic_rc_box_release_full(change, clear_change);
    return NULL;
}

/* A driver can block for ever in opening or closing, so a thread that can be left behind does it.
 */
static GstStateChangeReturn change_state(GstElement *pipeline, GstState state)
{
    Change *change = g_atomic_rc_box_new0(Change);
    *change = (Change){gst_object_ref(pipeline), state, .done = g_async_queue_new()};
    GThread *thread = g_thread_new("camera", run_change, g_atomic_rc_box_acquire(change));
    GstStateChangeReturn result = GST_STATE_CHANGE_FAILURE;
    if (g_async_queue_timeout_pop(change->done, (guint64)STATE_TIMEOUT_US) != NULL) {
        g_thread_join(thread);
        result = change->result;
    } else {
        g_thread_unref(thread);
    }
    g_atomic_rc_box_release_full(change, clear_change);
    return result;
}

static void close_stream(LcdCamera *camera)
{
    Stream *self = (Stream *)camera;
    change_state(self->pipeline, GST_STATE_NULL);
    gst_object_unref(self->sink);
    gst_object_unref(self->pipeline);
    g_clear_error(&self->failure);
    g_free(self);
}

static gboolean check_device(const char *path, GError **error)
{
    if (access(path, R_OK | W_OK) == 0)
        return TRUE;
    const int cause = errno;
    return lcd_fail(error, LCD_ERROR_STATION, "the camera %s cannot be opened (%s): %s", path,
                    g_strerror(cause),
                    cause == EACCES ? "add this user to the group video, and log in again"
                                    : "plug it in, or look for its name in /dev/v4l/by-id");
}

static char *describe_pipeline(const LcdCameraSetup *setup)
{
    if (setup->kind == LCD_CAMERA_PIPELINE)
        return g_strconcat(setup->source, TAIL, NULL);
    g_autofree char *size =
        setup->width_px == 0
            ? g_strdup("")
            : g_strdup_printf(",width=%u,height=%u", setup->width_px, setup->height_px);
    return g_strdup_printf("v4l2src name=lcd_device ! video/x-raw%s;image/jpeg%s" TAIL, size, size);
}

static GstElement *build_pipeline(const LcdCameraSetup *setup, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *text = describe_pipeline(setup);
    GstElement *pipeline = NULL;
    if (gst_init_check(NULL, NULL, &cause))
        pipeline = gst_parse_launch_full(text, NULL, GST_PARSE_FLAG_FATAL_ERRORS, &cause);
    if (pipeline == NULL) {
        lcd_fail(error, LCD_ERROR_STATION, "the camera's pipeline cannot be built (%s): %s",
                 cause != NULL ? cause->message : "it is empty",
                 g_error_matches(cause, GST_PARSE_ERROR, GST_PARSE_ERROR_NO_SUCH_ELEMENT)
                     ? "check the spelling, and install gstreamer1.0-plugins-base and -good"
                     : "write it as for gst-launch-1.0, without the sink");
        return NULL;
    }
    gst_object_ref_sink(pipeline);
    if (setup->kind == LCD_CAMERA_V4L2) {
        g_autoptr(GstElement) device = gst_bin_get_by_name(GST_BIN(pipeline), "lcd_device");
        g_object_set(device, "device", setup->source, NULL);
    }
    /* A source's own clock may stand still or jump. */
    g_autoptr(GstClock) clock = gst_system_clock_obtain();
    gst_pipeline_use_clock(GST_PIPELINE(pipeline), clock);
    gst_bus_set_sync_handler(GST_ELEMENT_BUS(pipeline), on_message, NULL, NULL);
    return pipeline;
}

static Gate *add_gate(GstElement *pipeline)
{
    g_autoptr(GstElement) converter = gst_bin_get_by_name(GST_BIN(pipeline), "lcd_gate");
    g_autoptr(GstPad) pad = gst_element_get_static_pad(converter, "sink");
    Gate *gate = g_new0(Gate, 1);
    g_mutex_init(&gate->lock);
    gate->wanted = GST_CLOCK_TIME_NONE;
    gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER, on_buffer, gate, free_gate);
    return gate;
}

static gboolean start(Stream *self, GError **error)
{
    const GstStateChangeReturn paused = change_state(self->pipeline, GST_STATE_PAUSED);
    if (paused != GST_STATE_CHANGE_FAILURE && paused != GST_STATE_CHANGE_NO_PREROLL)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the camera's pipeline is not live, so its frames may be of any age: use "
                        "a live source, or set is-live=true");
    if (paused != GST_STATE_CHANGE_FAILURE &&
        change_state(self->pipeline, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE &&
        GST_CLOCK_TIME_IS_VALID(gst_element_get_current_running_time(self->pipeline)))
        return TRUE;
    return check_bus(self, error) &&
           lcd_fail(error, LCD_ERROR_STATION, "the camera does not start: plug it in again");
}

LcdCamera *lcd_stream_camera_open(const LcdCameraSetup *setup, GError **error)
{
    if (setup->kind == LCD_CAMERA_V4L2 && !check_device(setup->source, error))
        return NULL;
    GstElement *pipeline = build_pipeline(setup, error);
    if (pipeline == NULL)
        return NULL;
    Stream *self = g_new(Stream, 1);
    *self = (Stream){{take, close_stream},
                     *setup,
                     pipeline,
                     gst_bin_get_by_name(GST_BIN(pipeline), "lcd_sink"),
                     .gate = add_gate(pipeline)};
    g_autoptr(LcdCamera) camera = &self->camera;
    return start(self, error) ? g_steal_pointer(&camera) : NULL;
}
