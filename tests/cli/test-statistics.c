/* capability, control and gauge: the textbook cases, the run rules, and bad input. */
#include "tests/support/expected.h"
#include "tests/support/outside.h"
#include "tests/support/program.h"

#include <math.h>

/* Runs a command, split at its spaces, in which FILE stands for `path`. */
static Program *run(int status, const char *command, const char *path)
{
    g_auto(GStrv) words = g_strsplit(command, " ", -1);
    for (guint i = 0; words[i] != NULL; i++) {
        if (g_str_equal(words[i], "FILE")) {
            g_free(words[i]);
            words[i] = g_strdup(path);
        }
    }
    return program_run(status, (const char *const *)words, NULL);
}

static Program *run_on(int status, const char *command, const char *table)
{
    return run(status, command, scratch_file("t.csv", table));
}

static JsonNode *node_at(Program *program, const char *path)
{
    g_auto(GStrv) names = g_strsplit(path, ".", -1);
    JsonNode *node = json_object_get_member(program_json(program), names[0]);
    for (guint i = 1; names[i] != NULL; i++)
        node = JSON_NODE_HOLDS_ARRAY(node)
                   ? json_array_get_element(json_node_get_array(node),
                                            (guint)g_ascii_strtoull(names[i], NULL, 10))
                   : json_object_get_member(json_node_get_object(node), names[i]);
    g_assert_nonnull(node);
    return node;
}

static double number_at(Program *program, const char *path)
{
    JsonNode *node = node_at(program, path);
    return json_node_is_null(node) ? NAN : json_node_get_double(node);
}

static void assert_signals(Program *program, const char *rule, const char *expected)
{
    JsonArray *points = json_node_get_array(node_at(program, "charts.0.points"));
    g_autoptr(GString) found = g_string_new(NULL);
    for (guint i = 0; i < json_array_get_length(points); i++) {
        JsonObject *point = json_array_get_object_element(points, i);
        g_autofree char *rules = json_to_string(json_object_get_member(point, "rules"), FALSE);
        if (strstr(rules, rule) != NULL)
            g_string_append_printf(found, " %s", json_object_get_string_member(point, "label"));
    }
    g_assert_cmpstr(g_strchug(found->str), ==, expected);
}

#define RINGS " --csv FILE --json --column diameter_mm --subgroup subgroup --baseline 25"
#define RINGS_FIT "capability --lsl 73.95 --usl 74.05 --target 74" RINGS
#define RINGS_CASE "pistonrings phase 1; "
#define JUICE "control --by row --csv FILE --json --baseline 30"
#define GAUGE "gauge --csv FILE --json --tolerance 8"
#define VALUES " --csv FILE --json --column value"
#define P_LIMITS "pbar=charts.0.centre LCL=charts.0.lcl UCL=charts.0.ucl"
#define SDS                                                                                        \
    "EV=components.repeatability.sd AV=components.reproducibility.sd GRR=components.grr.sd "       \
    "PV=components.part.sd "

/* `members` maps the first word of each quantity to its place in the document. The signals
 * include later samples: orange juice 41, at 2 in 50, is below both frozen lower limits. */
static const struct {
    const char *file, *prefix, *command, *members, *beyond;
} cases[] = {
    {"pistonrings", RINGS_CASE "sigma=Rbar", RINGS_FIT,
     "mean=mean sigma=sigma_within Cp=cp Cpl=cpl Cpk=cpk Cpm=cpm Cp_lo95=cp_low Cp_hi95=cp_high "
     "Cpk_lo95=cpk_low Cpk_hi95=cpk_high",
     NULL},
    {"pistonrings", RINGS_CASE "sigma=Rbar", "control" RINGS,
     "Rbar=charts.1.centre R_UCL=charts.1.ucl xbar_LCL=charts.0.lcl xbar_UCL=charts.0.ucl",
     "37 38 39"},
    {"pistonrings", RINGS_CASE "sigma=sbar", "control --sigma sd" RINGS,
     "sbar=charts.1.centre sigma=sigma_within s_UCL=charts.1.ucl", NULL},
    {"pistonrings", RINGS_CASE "sigma=pooled", RINGS_FIT " --sigma pooled",
     "sigma=sigma_within Cp=cp Cpk=cpk", NULL},
    {"pistonrings", RINGS_CASE "overall", RINGS_FIT, "s=sd Pp=pp Ppk=ppk", NULL},
    {"nist_flowrate_imr", "nist_flow", "control" VALUES,
     "mean=charts.0.centre MRbar=charts.1.centre UCL=charts.0.ucl LCL=charts.0.lcl "
     "MR_UCL=charts.1.ucl",
     ""},
    {"orangejuice_p", "orangejuice_p", JUICE, P_LIMITS, "15 23 41"},
    {"orangejuice_p", "orangejuice_p phase 1 without", JUICE " --exclude 15 --exclude 23", P_LIMITS,
     "21 41"},
    {"aiag_grr", "aiag_grr ANOVA; interaction pooled", GAUGE,
     SDS "SS_part=anova.part.ss SS_appraiser=anova.operator.ss SS_interaction=anova.interaction.ss "
         "SS_error=anova.error.ss p_interaction=anova.interaction.p "
         "var_EV=components.repeatability.variance var_AV=components.reproducibility.variance "
         "var_GRR=components.grr.variance var_PV=components.part.variance "
         "pct_study_GRR=components.grr.percent_study "
         "pct_contribution_GRR=components.grr.percent_contribution "
         "pct_tolerance=components.grr.percent_tolerance ndc_before_truncation=ndc_exact ndc=ndc",
     NULL},
    {"aiag_grr", "aiag_grr ANOVA; interaction kept", GAUGE " --method anova-full",
     "GRR=components.grr.sd pct_study_GRR=components.grr.percent_study", NULL},
    {"aiag_grr", "aiag_grr average", GAUGE " --method average-range",
     SDS "pct_GRR=components.grr.percent_study ndc=ndc", NULL},
    {"strd_numacc3", "strd_numacc3", "capability" VALUES, "mean=mean sd=sd", NULL},
    {"strd_numacc4", "strd_numacc4", "capability" VALUES, "mean=mean sd=sd", NULL},
    {"strd_michelso", "strd_michelso", "capability" VALUES, "mean=mean sd=sd", NULL},
};

static void assert_member(Program *program, const GPtrArray *rows, const char *member)
{
    g_auto(GStrv) sides = g_strsplit(member, "=", 2);
    for (guint i = 0; i < rows->len; i++) {
        const ExpectedRow *row = rows->pdata[i];
        g_autofree char *word = g_strndup(row->quantity, strcspn(row->quantity, " "));
        if (g_str_equal(word, sides[0])) {
            expected_assert(row, number_at(program, sides[1]));
            return;
        }
    }
    g_assert_not_reached();
}

static void test_textbook(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *name = g_strdup_printf("statistics/%s.csv", cases[i].file);
        g_autofree char *path = outside_file(name);
        if (path == NULL)
            return;
        g_autoptr(GPtrArray) rows = expected_rows(cases[i].prefix);
        g_autoptr(Program) program = run(0, cases[i].command, path);
        g_auto(GStrv) members = g_strsplit(cases[i].members, " ", -1);
        for (guint k = 0; members[k] != NULL; k++)
            assert_member(program, rows, members[k]);
        if (cases[i].beyond != NULL)
            assert_signals(program, "beyond-limits", cases[i].beyond);
    }
}

/* The first two readings freeze the centre at 0 and sigma at 1. */
static void test_rules(void)
{
    static const char *const patterns[][3] = {
        {"3 0 -3.01", "beyond-limits", "5"},
        {"2.5 -2.5 0 2.5 0 2.5", "two-of-three", "8"},
        {"1.5 1.5 -1.5 1.5 -1.5 1.5 1.5 1.5", "four-of-five", "10"},
        {"1 1 1 1 1 1 1 0 1 1 1 1 1 1 1 1", "eight-on-one-side", "18"},
        {"0 0.1 0.2 0.3 0.4 0.4 0.3 0.2 0.1 0 -0.1", "trend", "7 13"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autofree char *table = g_strconcat("value 0.564 -0.564 ", patterns[i][0], NULL);
        g_autoptr(Program) program =
            run_on(0, "control --baseline 2" VALUES, g_strdelimit(table, " ", '\n'));
        assert_signals(program, patterns[i][1], patterns[i][2]);
    }
}

static void test_undefined(void)
{
    g_autoptr(Program) sided = run_on(0, "capability --usl 8,5" VALUES, "value\n1,5\n2,5\n3,5\n");
    g_assert_true(isnan(number_at(sided, "cp")));
    g_assert_cmpfloat_with_epsilon(number_at(sided, "ppk"), 2, 1e-12);
    g_assert_cmpfloat_with_epsilon(number_at(sided, "cpk"), 2.256, 1e-12);
    g_autoptr(Program) flat =
        run_on(0, "capability --lsl 0 --usl 1" VALUES, "value\n0.1\n0.1\n0.1\n");
    g_assert_cmpfloat(number_at(flat, "sd"), ==, 0);
    g_assert_true(isnan(number_at(flat, "cpk")) && isnan(number_at(flat, "pp")));
    g_autoptr(Program) one = run_on(0, "capability --lsl 0" VALUES, "value\n1.5e-12\n");
    g_assert_true(isnan(number_at(one, "sd")));
    g_assert_cmpfloat_with_epsilon(number_at(one, "mean"), 1.5e-12, 1e-20);
}

static void test_bad_input(void)
{
    static const char *const refusals[][3] = {
        {"capability" VALUES, "value\n1\nabc\n", "t.csv:3"},
        {"capability --lsl 2 --usl 1" VALUES, "value\n1\n", "must be below"},
        {"control --baseline 5" VALUES, "value\n1\n", "needs 5 points"},
        {"control --by row --csv FILE", "defectives,n\n6,5\n", "more than the 5"},
        {GAUGE, "part,operator,value\n1,A,1\n1,A,2\n2,A,3\n2,A,4\n1,B,1\n1,B,2\n",
         "part 2 has 0 by B"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(Program) program = run_on(2, refusals[i][0], refusals[i][1]);
        assert_contains(program->err, refusals[i][2]);
    }
}

static void test_records(void)
{
    static const char *const units[] = {"A --gauge-study G",
                                        "A --gauge-study G",
                                        "B --gauge-study G",
                                        "B --gauge-study G",
                                        "C",
                                        "D"};
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        g_autofree char *command = g_strconcat(
            "test --virtual --sequence electrical --operator Ana BC1602L ", units[i], NULL);
        program_free(run(0, command, NULL));
    }
    g_autoptr(Program) gauge = run(0, "gauge G idd --virtual --json", NULL);
    g_assert_cmpfloat(number_at(gauge, "parts"), ==, 2);
    g_assert_cmpfloat(number_at(gauge, "trials"), ==, 2);
    g_autoptr(Program) fit = run(0, "capability idd --module BC1602L --virtual --json", NULL);
    g_assert_cmpfloat(number_at(fit, "n"), ==, 2);
    g_autoptr(Program) daily =
        run(0, "control --by day --virtual --json -o FILE", scratch_path("p.svg"));
    g_assert_cmpfloat(number_at(daily, "charts.0.centre"), ==, 0);
    program_free(run(2, "gauge G idd", NULL));
    program_free(run(2, "test BC1602L E --virtual --gauge-study G", NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/statistics/textbook", test_textbook);
    g_test_add_func("/statistics/rules", test_rules);
    g_test_add_func("/statistics/undefined", test_undefined);
    g_test_add_func("/statistics/bad-input", test_bad_input);
    g_test_add_func("/statistics/records", test_records);
    return g_test_run();
}
