/* The real program with an operator: prompts, signals and pipes. */
#include "tests/support/program.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#define PROMPT "Good or bad?"
#define TEST "test", "BC1602L", "SN", "--virtual", "--sequence", two_patterns("60 s")

static const char *two_patterns(const char *timeout)
{
    g_autofree char *text =
        g_strdup_printf("format: 1\nname: look\nsteps:\n"
                        "  - {name: all-on, check: visual, pattern: all-on, timeout: %s}\n"
                        "  - {name: rows, check: visual, pattern: rows}\n",
                        timeout);
    g_autofree char *name = g_strconcat(timeout, ".yaml", NULL);
    return scratch_file(name, text);
}

typedef struct {
    int keyboard;
    int device;
    ProgramOptions options;
} Terminal;

static void read_from_terminal(gpointer user)
{
    const Terminal *terminal = user;
    dup2(terminal->device, STDIN_FILENO);
}

static void set_up(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    self->keyboard = posix_openpt(O_RDWR | O_NOCTTY);
    g_assert_true(self->keyboard >= 0 && grantpt(self->keyboard) == 0 &&
                  unlockpt(self->keyboard) == 0);
    self->device = open(ptsname(self->keyboard), O_RDWR | O_NOCTTY);
    self->options = (ProgramOptions){.set_up = read_from_terminal, .user = self};
}

static void tear_down(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    close(self->device);
    close(self->keyboard);
}

static void type(const Terminal *self, const char *keys)
{
    g_assert_cmpint(write(self->keyboard, keys, strlen(keys)), ==, (gssize)strlen(keys));
}

static void test_type_ahead(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    type(self, "g\ng\n");
    g_autoptr(Program) test = program_start(WORDS(TEST, "--json"), &self->options);
    program_await(test, PROMPT);
    assert_contains(test->err, "│⣿⣿⡇⣿⣿⡇");
    assert_contains(test->err, "The virtual glass shows");
    type(self, "good but for a dot\n");
    program_await(test, PROMPT);
    type(self, "b streak at the left\n");
    program_await(test, PROMPT);
    type(self, "\004");
    program_wait(test);
    g_assert_cmpint(test->status, ==, 1);
    assert_contains(json_object_get_string_member(program_json(test), "diagnosis"),
                    "streak at the left (pattern all-on)");
    g_assert_cmpstr(json_object_get_string_member(program_json(test), "inspector"), ==, "operator");
}

static void test_typing_mistakes(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    static const char *const dialogue[][2] = {{"Type ok when it is done: ", "ok\n"},
                                              {"Reading in mA", "1.5 V\n"},
                                              {"Reading in mA", "1,500\n"},
                                              {"Reading in mA", "1,5\n"}};
    const char *idd =
        scratch_file("idd.yaml", "format: 1\nname: idd\nsteps:\n  - {name: idd, check: idd}\n");
    g_autoptr(Program) test = program_start(WORDS("test", "BC1602L", "SN", "--virtual", "--fixture",
                                                  "ft232h-multimeter", "--sequence", idd),
                                            &self->options);
    for (guint i = 0; i < G_N_ELEMENTS(dialogue); i++) {
        program_await(test, dialogue[i][0]);
        type(self, dialogue[i][1]);
    }
    program_wait(test);
    g_assert_cmpint(test->status, ==, 0);
    assert_contains(test->err, "This reading is in mA");
    assert_contains(test->err, "decimals or thousands");
    assert_contains(test->out, "[typed]");
}

static void test_stop_at_the_bench(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    g_autoptr(Program) test =
        program_start(WORDS(TEST, "--fixture", "ft232h-multimeter"), &self->options);
    program_await(test, "Type ok when it is done: ");
    kill(test->pid, SIGINT);
    program_wait(test);
    g_assert_cmpstr(program_verdicts("SN"), ==, "aborted");
    assert_contains(test->err, "Switch the logic supply off now.");
}

static void test_nobody_answers(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    g_autoptr(Program) test = program_run(
        4, WORDS("test", "BC0802B", "SN", "--virtual", "--sequence", two_patterns("100 ms")),
        &self->options);
    assert_contains(test->err, "│█████ █████ ");
    g_assert_true(g_str_has_suffix(test->out, "INCOMPLETE\n"));
}

static void test_piped_answers(void)
{
    static const struct {
        const char *input;
        int status;
    } cases[] = {{"g\ng\n", 0}, {"\uFEFFGood\r\n YES", 0}, {"g\nbad\n", 1},
                 {"g\n", 4},    {"\ng\ng\n", 4},           {"", 4}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Program) test = program_run(cases[i].status, WORDS(TEST, "--inspector=operator"),
                                              &(ProgramOptions){.input = cases[i].input});
        assert_contains(test->err, PROMPT);
    }
    /* Unasked, a pipe is nobody, whatever it holds. */
    g_autoptr(Program) unasked =
        program_run(1, WORDS(TEST, "--fault", "dead-row"), &(ProgramOptions){.input = "g\ng\n"});
    assert_contains(unasked->out, "dead row");
}

static void expect_abort(Program *test, int number)
{
    g_assert_cmpint(kill(test->pid, number), ==, 0);
    program_wait(test);
    g_assert_cmpint(test->status, ==, 4);
    g_assert_true(g_regex_match_simple("power-down +ok\n", test->out, 0, 0));
    g_assert_true(g_str_has_suffix(test->out, "ABORTED\n"));
}

static void test_signals(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP};
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        g_autoptr(Program) asking = program_start(WORDS(TEST), &self->options);
        program_await(asking, PROMPT);
        expect_abort(asking, numbers[i]);
        g_autoptr(Program) measuring =
            program_start(WORDS("test", "BC1602L", "SN2", "--virtual", "--real-time"), NULL);
        program_await(measuring, "power-up");
        expect_abort(measuring, numbers[i]);
    }
    g_assert_cmpstr(program_verdicts("SN"), ==, "aborted aborted aborted aborted aborted");
    g_assert_cmpstr(program_verdicts("SN2"), ==, "aborted aborted aborted aborted aborted");
}

static void test_kill(Terminal *self, G_GNUC_UNUSED gconstpointer user)
{
    g_autoptr(Program) doomed = program_start(WORDS(TEST), &self->options);
    program_await(doomed, PROMPT);
    g_autoptr(Program) survivor = program_start(WORDS(TEST), &self->options);
    program_await(survivor, PROMPT);
    g_assert_cmpstr(program_verdicts("SN"), ==, "incomplete incomplete");
    g_assert_cmpint(kill(doomed->pid, SIGKILL), ==, 0);
    program_wait(doomed);

    g_autoptr(Program) any = program_run(0, WORDS("faults"), NULL);
    g_assert_cmpstr(records_sql(scratch_path("lcdstation/records.db"),
                                "SELECT group_concat(run || verdict) FROM verdicts"),
                    ==, "1aborted");
    type(self, "g\n");
    program_await(survivor, PROMPT);
    type(self, "g\n");
    program_wait(survivor);
    g_assert_cmpstr(program_verdicts("SN"), ==, "aborted pass");
}

static void write_to_closed_pipe(G_GNUC_UNUSED gpointer user)
{
    int ends[2];
    signal(SIGPIPE, SIG_DFL);
    if (pipe(ends) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0)
        close(ends[0]);
}

static void close_streams(G_GNUC_UNUSED gpointer user)
{
    close(STDIN_FILENO);
    close(STDOUT_FILENO);
}

static void test_lost_output(void)
{
    g_autoptr(Program) piped =
        program_run(3, WORDS(TEST), &(ProgramOptions){.set_up = write_to_closed_pipe});
    assert_contains(piped->err, "standard output");
    g_autoptr(Program) closed =
        program_run(0, WORDS(TEST), &(ProgramOptions){.set_up = close_streams});
    g_assert_cmpstr(program_verdicts("SN"), ==, "pass pass");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/terminal/type-ahead", Terminal, NULL, set_up, test_type_ahead, tear_down);
    g_test_add("/terminal/typing-mistakes", Terminal, NULL, set_up, test_typing_mistakes,
               tear_down);
    g_test_add("/terminal/stop-at-the-bench", Terminal, NULL, set_up, test_stop_at_the_bench,
               tear_down);
    g_test_add("/terminal/nobody-answers", Terminal, NULL, set_up, test_nobody_answers, tear_down);
    g_test_add("/terminal/signals", Terminal, NULL, set_up, test_signals, tear_down);
    g_test_add("/terminal/kill", Terminal, NULL, set_up, test_kill, tear_down);
    g_test_add_func("/terminal/piped-answers", test_piped_answers);
    g_test_add_func("/terminal/lost-output", test_lost_output);
    return g_test_run();
}
