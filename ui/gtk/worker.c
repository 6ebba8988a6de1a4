#include "ui/gtk/worker.h"

#include "drivers/error.h"
#include "drivers/ftdi/usb.h"
#include "station/campaigns/runner.h"

#define POLL_US 150000
#define STOP_POLL_US 20000

typedef enum {
    ORDER_WATCH,
    ORDER_TEST,
    ORDER_ATTEND,
    ORDER_OCCUPY,
    ORDER_LIST,
    ORDER_QUIT,
} OrderKind;

typedef struct {
    OrderKind kind;
    LcdFixture *fixture;
    const LcdJob *job;
    char *serial;
    char *lot;
    char *operator_name;
    LcdInspector inspector;
    LcdTraining training; /* its faults are NULL for the real fixture */
    char *campaign;
    gboolean golden;
    LcdOccupant occupant;
    gpointer occupant_data;
} Order;

typedef struct {
    guint question;
    LcdAnswer answer;
    LcdReply findings;
    LcdResponse response;
} Reply;

struct LcdWorker {
    LcdWorkerHandler handler;
    gpointer user;
    GThread *thread;
    GAsyncQueue *orders;
    GAsyncQueue *replies;
    gint stop;

    /* The thread's own. */
    char *database;
    LcdStation *station;
    LcdFixture *watched;
    char *last_report;
    guint questions;
    gboolean handing_over;
};

typedef struct {
    const LcdWorker *worker;
    LcdWorkerEvent event;
} Parcel;

void lcd_prompt_free(LcdPrompt *self)
{
    g_free(self->expected);
    g_free(self->glass);
    g_free((char *)self->task.text);
    g_free(self->shown);
    if (self->examination.suggestions != NULL)
        g_array_unref((GArray *)self->examination.suggestions);
    g_clear_pointer(&self->blemishes, g_array_unref);
    g_free(self);
}

static void free_order(gpointer data)
{
    Order *order = data;
    g_free(order->fixture);
    g_free(order->serial);
    g_free(order->lot);
    g_free(order->campaign);
    g_free(order->operator_name);
    g_strfreev(order->training.faults);
    g_free(order);
}

static void free_reply(gpointer data)
{
    Reply *reply = data;
    g_free(reply->answer.what);
    g_clear_pointer(&reply->findings.defects, g_array_unref);
    lcd_photo_unref(reply->findings.photo);
    g_free(reply);
}

static gboolean deliver(gpointer data)
{
    Parcel *parcel = data;
    parcel->worker->handler(parcel->worker->user, &parcel->event);
    g_free(parcel->event.text);
    g_clear_pointer(&parcel->event.step, lcd_step_result_free);
    g_clear_pointer(&parcel->event.question, lcd_prompt_free);
    g_clear_pointer(&parcel->event.run, lcd_run_free);
    g_clear_pointer(&parcel->event.adapters, g_array_unref);
    g_free(parcel);
    return G_SOURCE_REMOVE;
}

static void post(const LcdWorker *self, LcdWorkerEvent event)
{
    const Parcel parcel = {self, event};
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, g_memdup2(&parcel, sizeof parcel), NULL);
}

static void on_step_started(gpointer user, const char *name, guint index, guint count)
{
    post(user, (LcdWorkerEvent){.kind = LCD_WORKER_STEP_STARTED,
                                .text = g_strdup(name),
                                .index = index,
                                .count = count});
}

static void on_curve_point(gpointer user, const LcdCurvePoint *point)
{
    post(user, (LcdWorkerEvent){.kind = LCD_WORKER_CURVE_POINT, .point = *point});
}

static void on_step_finished(gpointer user, const LcdStepResult *step)
{
    post(user,
         (LcdWorkerEvent){.kind = LCD_WORKER_STEP_FINISHED, .step = lcd_step_result_copy(step)});
}

/* The caller owns what is in the result, which is all zeros if nobody answered. */
static Reply await_reply(LcdWorker *self, gint64 deadline_us)
{
    while (g_atomic_int_get(&self->stop) == 0 && g_get_monotonic_time() < deadline_us) {
        Reply *reply = g_async_queue_timeout_pop(self->replies, STOP_POLL_US);
        if (reply != NULL && reply->question == self->questions) {
            const Reply taken = *reply;
            g_free(reply);
            return taken;
        }
        g_clear_pointer(&reply, free_reply);
    }
    return (Reply){0};
}

static Reply ask(LcdWorker *self, LcdPrompt question, const LcdPicture *expected,
                 const LcdPicture *glass, gint64 timeout_ns)
{
    const gint64 deadline_us = g_get_monotonic_time() + timeout_ns / 1000;
    question.number = ++self->questions;
    question.examination.expected = question.expected = lcd_picture_copy(expected);
    question.glass = glass != NULL ? lcd_picture_copy(glass) : NULL;
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_QUESTION,
                                .question = g_memdup2(&question, sizeof question)});
    return await_reply(self, deadline_us);
}

static LcdAnswer on_inspect(gpointer user, const LcdInspection *inspection, const LcdPicture *glass)
{
    const LcdPrompt question = {
        .pattern = inspection->pattern, .page = inspection->page, .n_pages = inspection->n_pages};
    return ask(user, question, inspection->expected, glass, inspection->timeout_ns).answer;
}

static GArray *copy_defects(const GArray *defects)
{
    return defects != NULL ? g_array_copy((GArray *)defects) : NULL;
}

static LcdReply on_examine(gpointer user, const LcdExamination *examination,
                           const LcdPicture *glass, const GArray *blemishes)
{
    LcdPrompt question = {
        .is_cosmetic = TRUE, .examination = *examination, .blemishes = copy_defects(blemishes)};
    question.examination.suggestions = copy_defects(examination->suggestions);
    return ask(user, question, examination->expected, glass, examination->timeout_ns).findings;
}

static LcdResponse on_ask(gpointer user, const LcdQuestion *question, const LcdPicture *glass,
                          const char *shown)
{
    LcdWorker *self = user;
    if (question->task == LCD_TASK_SWITCH_OFF) {
        post(self,
             (LcdWorkerEvent){.kind = LCD_WORKER_SWITCH_OFF, .text = g_strdup(question->text)});
        return (LcdResponse){.kind = LCD_RESPONSE_DONE};
    }
    LcdPrompt *prompt = g_new(LcdPrompt, 1);
    *prompt = (LcdPrompt){.number = ++self->questions,
                          .glass = glass != NULL ? lcd_picture_copy(glass) : NULL,
                          .task = *question,
                          .shown = g_strdup(shown)};
    prompt->task.text = g_strdup(question->text);
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_TASK, .question = prompt});
    return await_reply(self, g_get_monotonic_time() + question->timeout_ns / 1000).response;
}

static LcdObserver observer_of(LcdWorker *self)
{
    return (LcdObserver){.step_started = on_step_started,
                         .curve_point = on_curve_point,
                         .step_finished = on_step_finished,
                         .inspect = on_inspect,
                         .examine = on_examine,
                         .ask = on_ask,
                         .user = self};
}

static void run_test(LcdWorker *self, const Order *order)
{
    const LcdTraining *training = &order->training;
    const LcdVirtualOptions bench = {.faults = (const char *const *)training->faults,
                                     .real_time = !training->fast};
    const LcdRequest request = {
        .job = order->job,
        .serial = order->serial,
        .lot = order->lot,
        .operator_name = order->operator_name,
        .virtual_bench = training->faults != NULL ? &bench : NULL,
        .inspector = training->unattended ? LCD_INSPECTOR_VIRTUAL : order->inspector,
        .stop = &self->stop,
    };
    const LcdObserver observer = observer_of(self);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdGolden) golden = order->golden ? lcd_golden_test(self->station, LCD_GOLDEN_CHECK,
                                                                  &request, &observer, &error)
                                                : NULL;
    LcdRun *run = golden != NULL ? lcd_run_copy(golden->run) : NULL;
    if (!order->golden)
        run = lcd_station_test(self->station, &request, &observer, &error);
    const gboolean refused = g_error_matches(error, LCD_ERROR, LCD_ERROR_INPUT);
    post(self, (LcdWorkerEvent){.kind = refused ? LCD_WORKER_REFUSED : LCD_WORKER_FINISHED,
                                .run = run,
                                .golden = golden != NULL ? golden->outcome : LCD_GOLDEN_UNDECIDED,
                                .text = run == NULL ? g_strdup(error->message) : NULL});
}

static void on_unit(gpointer user, const LcdRun *run)
{
    post(user, (LcdWorkerEvent){.kind = LCD_WORKER_UNIT, .text = g_strdup(run->serial)});
}

static gboolean on_confirm(gpointer user, const char *instruction)
{
    LcdWorker *self = user;
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_INSTRUCTION,
                                .text = g_strdup(instruction),
                                .index = ++self->questions});
    const Reply reply = await_reply(self, G_MAXINT64);
    g_free(reply.answer.what);
    return reply.question != 0;
}

static gboolean on_insert(gpointer user, const char *serial, const char *fixture)
{
    g_autofree char *instruction =
        g_strdup_printf("Put %s into the socket of the fixture %s.", serial, fixture);
    return on_confirm(user, instruction);
}

/* The long phases need nobody, and must not depend on the window. */
static void on_progress(gpointer user, const LcdCampaignProgress *progress)
{
    const gboolean unattended = progress->phase == LCD_PHASE_RAMP ||
                                progress->phase == LCD_PHASE_STRESS ||
                                progress->phase == LCD_PHASE_RECOVERY;
    LcdWorker *self = user;
    if (unattended && g_atomic_int_compare_and_exchange(&self->stop, 0, 1))
        self->handing_over = TRUE;
}

static void attend(LcdWorker *self, const char *campaign)
{
    LcdCampaignObserver observer = {
        .progress = on_progress,
        .insert = on_insert,
        .confirm = on_confirm,
        .user = self,
        .runs = observer_of(self),
    };
    observer.runs.run_started = on_unit;
    g_autoptr(GError) error = NULL;
    LcdDriveResult result;
    self->handing_over = FALSE;
    lcd_station_release(self->station);
    const gboolean driven =
        lcd_campaign_drive(self->database, campaign, &(LcdDriveOptions){.interrupt = &self->stop},
                           &observer, &result, &error);
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_ATTENDED,
                                .text = driven ? NULL : g_strdup(error->message),
                                .goes_on = driven && self->handing_over &&
                                           result.end == LCD_DRIVE_INTERRUPTED});
}

/* Only a change is reported. */
static void look_at_fixture(LcdWorker *self)
{
    g_autoptr(GError) error = NULL;
    gboolean closed = FALSE;
    const gboolean usable = lcd_station_poll(self->station, self->watched, &closed, &error);
    const char *lid = closed ? "closed" : "open";
    if (g_strcmp0(self->last_report, usable ? lid : error->message) == 0)
        return;
    g_free(self->last_report);
    self->last_report = g_strdup(usable ? lid : error->message);
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_FIXTURE,
                                .lid_closed = closed,
                                .text = usable ? NULL : g_strdup(error->message)});
}

static void make_room(LcdWorker *self, const Order *order)
{
    lcd_station_release(self->station);
    g_clear_pointer(&self->last_report, g_free);
    order->occupant(order->occupant_data, &self->stop);
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_VACATED});
}

static gpointer work(gpointer data)
{
    LcdWorker *self = data;
    g_autoptr(GError) error = NULL;
    if (!lcd_station_recover(self->station, &error))
        post(self, (LcdWorkerEvent){.kind = LCD_WORKER_TROUBLE, .text = g_strdup(error->message)});
    for (gboolean quit = FALSE; !quit;) {
        Order *order = self->watched != NULL ? g_async_queue_timeout_pop(self->orders, POLL_US)
                                             : g_async_queue_pop(self->orders);
        if (order == NULL) {
            look_at_fixture(self);
            continue;
        }
        quit = order->kind == ORDER_QUIT;
        if (order->kind == ORDER_TEST) {
            run_test(self, order);
        } else if (order->kind == ORDER_ATTEND) {
            attend(self, order->campaign);
        } else if (order->kind == ORDER_OCCUPY) {
            make_room(self, order);
        } else if (order->kind == ORDER_LIST) {
            post(self, (LcdWorkerEvent){.kind = LCD_WORKER_ADAPTERS,
                                        .adapters = lcd_usb_list_adapters(self->watched, NULL)});
        } else {
            lcd_station_release(self->station);
            g_clear_pointer(&self->last_report, g_free);
            g_free(self->watched);
            self->watched = g_steal_pointer(&order->fixture);
        }
        free_order(order);
    }
    g_clear_pointer(&self->station, lcd_station_free);
    post(self, (LcdWorkerEvent){.kind = LCD_WORKER_GONE});
    return NULL;
}

LcdWorker *lcd_worker_new(const char *database, LcdWorkerHandler handler, gpointer user)
{
    LcdWorker *self = g_new0(LcdWorker, 1);
    self->handler = handler;
    self->user = user;
    self->orders = g_async_queue_new_full(free_order);
    self->replies = g_async_queue_new_full(free_reply);
    self->database = g_strdup(database);
    self->station = lcd_station_new(database);
    self->thread = g_thread_new("station", work, self);
    return self;
}

void lcd_worker_free(LcdWorker *self)
{
    g_thread_join(self->thread);
    g_async_queue_unref(self->orders);
    g_async_queue_unref(self->replies);
    g_free(self->database);
    g_free(self);
}

static void give(LcdWorker *self, Order order)
{
    g_async_queue_push(self->orders, g_memdup2(&order, sizeof order));
}

void lcd_worker_watch(LcdWorker *self, const LcdFixture *fixture)
{
    /* Opening the adapter moves its pins, which a powered module would notice. */
    const gboolean watched = fixture != NULL && fixture->lid != LCD_NO_PIN &&
                             fixture->switches[LCD_SWITCH_SUPPLY] != LCD_NO_PIN;
    give(self, (Order){.kind = ORDER_WATCH,
                       .fixture = watched ? g_memdup2(fixture, sizeof *fixture) : NULL});
}

void lcd_worker_occupy(LcdWorker *self, LcdOccupant occupant, gpointer data)
{
    g_atomic_int_set(&self->stop, 0);
    give(self, (Order){.kind = ORDER_OCCUPY, .occupant = occupant, .occupant_data = data});
}

void lcd_worker_list_adapters(LcdWorker *self)
{
    give(self, (Order){.kind = ORDER_LIST});
}

static char *unless_empty(const char *text)
{
    return text[0] != '\0' ? g_strdup(text) : NULL;
}

void lcd_worker_test(LcdWorker *self, const LcdJob *job, const char *serial, const char *lot,
                     const char *operator_name, LcdInspector inspector, const LcdTraining *training,
                     gboolean golden)
{
    LcdTraining copy = training != NULL ? *training : (LcdTraining){0};
    copy.faults = g_strdupv(copy.faults);
    g_atomic_int_set(&self->stop, 0);
    give(self, (Order){.kind = ORDER_TEST,
                       .job = job,
                       .serial = g_strdup(serial),
                       .lot = unless_empty(lot),
                       .operator_name = unless_empty(operator_name),
                       .inspector = inspector,
                       .training = copy,
                       .golden = golden});
}

void lcd_worker_attend(LcdWorker *self, const char *campaign)
{
    g_atomic_int_set(&self->stop, 0);
    give(self, (Order){.kind = ORDER_ATTEND, .campaign = g_strdup(campaign)});
}

void lcd_worker_answer(LcdWorker *self, guint question, LcdAnswerKind kind, const char *what)
{
    const Reply reply = {.question = question, .answer = {kind, g_strdup(what)}};
    g_async_queue_push(self->replies, g_memdup2(&reply, sizeof reply));
}

void lcd_worker_reply(LcdWorker *self, guint question, const LcdReply *reply)
{
    Reply copy = {.question = question, .findings = *reply};
    copy.findings.defects = copy_defects(reply->defects);
    lcd_photo_ref(reply->photo);
    g_async_queue_push(self->replies, g_memdup2(&copy, sizeof copy));
}

void lcd_worker_respond(LcdWorker *self, guint question, LcdResponse response)
{
    const Reply reply = {.question = question, .response = response};
    g_async_queue_push(self->replies, g_memdup2(&reply, sizeof reply));
}

void lcd_worker_stop(LcdWorker *self)
{
    g_atomic_int_set(&self->stop, 1);
}

void lcd_worker_quit(LcdWorker *self)
{
    lcd_worker_stop(self);
    give(self, (Order){.kind = ORDER_QUIT});
}
