/* Under a German locale, with its decimal commas, every command prints and writes the same. */
#include "tests/support/program.h"

#include <locale.h>

#define VIRTUAL " --virtual"

/* Each runs with --json, in this order. */
static const struct {
    int status;
    const char *line;
} commands[] = {
    {0, "modules BC1602L"},
    {0, "faults BC1602L"},
    {0, "show module BC1602L"},
    {0, "plan --lot-size 500 --aql 0.65"},
    {0, "doctor" VIRTUAL},
    {0, "calibration set logic_meter --point 2.02mA=2mA --by Jörg --reference 34465A" VIRTUAL},
    {0, "calibration show" VIRTUAL},
    {0, "golden store BC1602L G --db golden.db --sequence brief.yaml" VIRTUAL},
    {0, "golden check BC1602L G --db golden.db --sequence brief.yaml" VIRTUAL},
    {0, "lot open L1 --module BC1602L --supplier Müller --size 5 --seed 1 --minor 2.5" VIRTUAL},
    {0, "test BC1602L A --lot L1 --sequence electrical" VIRTUAL},
    {0, "test BC1602L B --lot L1 --sequence brief.yaml --trace out/bus.vcd" VIRTUAL},
    {1, "test BC1602L C --lot L1 --sequence brief.yaml --fault high-idd=3.25" VIRTUAL},
    {4, "test BC1602L D --sequence look.yaml --fault long-scratch" VIRTUAL},
    {0, "review D --accept --by Jörg --reason Schwach" VIRTUAL},
    {0, "history C"},
    {0, "decode BC1602L out/bus.vcd"},
    {1, "cosmetic BC1602L defects.csv"},
    {0, "gauge --csv study.csv --tolerance 0.8"},
    {0, "lot list" VIRTUAL},
    {0, "supplier Müller" VIRTUAL},
    {0, "yield --by lot" VIRTUAL},
    {0, "capability idd --module BC1602L" VIRTUAL},
    {0, "control idd --module BC1602L -o out/control.svg" VIRTUAL},
    {0, "campaign run BC1602L high-temperature-operation E --hours 0.5 --seed 1" VIRTUAL},
    {0, "export --format csv -o out/runs.csv" VIRTUAL},
    {0, "export --format json -o out/runs.json" VIRTUAL},
    {0, "backup -o copy.db"},
};

/* These hold times in binary, so they are compared from one and the same database. */
static const char *const exports[] = {
    "export --format stdf -o out/runs.stdf" VIRTUAL,
    "export --format xlsx -o runs.xlsx" VIRTUAL,
    "export --format openhtf -o out/openhtf" VIRTUAL,
    "report unit C -o unit.pdf" VIRTUAL,
};

static void shell(const char *script)
{
    const char *words[] = {"/bin/sh", "-ec", script, NULL};
    g_autofree char *said = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(scratch_path("."), (char **)words, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                               &said, NULL, &status, NULL));
    if (status != 0)
        g_error("%s failed:\n%.4000s", script, said);
}

static void make_german(void)
{
    shell("mkdir locales; localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8");
    g_setenv("LOCPATH", scratch_path("locales"), TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    (void)setlocale(LC_NUMERIC, "C");
}

static void write_inputs(void)
{
    scratch_file("brief.yaml", "format: 1\nname: brief\nsteps:\n  - {name: idd, check: idd}\n");
    scratch_file("look.yaml", "format: 1\nname: look\nsteps:\n  - {name: look, check: cosmetic}\n");
    scratch_file("defects.csv", "kind,length_mm,zone\nspot,0.35,A\n");
    scratch_file("study.csv", "part,operator,value\n1,a,1.1\n1,a,1.11\n1,b,1.12\n1,b,1.1\n"
                              "2,a,1.5\n2,a,1.52\n2,b,1.51\n2,b,1.5\n");
}

static void run(const char *locale, int status, const char *line)
{
    g_autofree char *all = g_strconcat("LC_ALL=", locale, NULL);
    g_autofree char *language = g_strconcat("LANGUAGE=", locale, NULL);
    g_autofree char *json = g_strconcat(line, " --json", NULL);
    g_autofree char *name = g_strconcat("out/", line, NULL);
    g_auto(GStrv) words = g_strsplit(json, " ", -1);
    g_autoptr(Program) program = program_run(status, (const char *const *)words,
                                             &(ProgramOptions){.variables = WORDS(all, language)});
    g_assert_nonnull(program_json(program));
    g_strdelimit(name + strlen("out/"), "/", '-');
    scratch_file(name, program->out);
}

/* Leaves all that the commands gave in the folder `locale`, less the ids and the time of day. */
static void run_commands(const char *locale)
{
    g_autofree char *keep = g_strdup_printf(
        "/usr/bin/python3 -c \"import sqlite3; print(*sqlite3.connect('copy.db').iterdump(), "
        "sep='\\n')\" >out/rows.sql\n"
        "sed -Ei 's/[0-9a-f]{8}-[0-9a-f-]{27}/ID/g; s/\\<1[0-9]{12}\\>/MS/g; s/[0-9]+ MB/ROOM/; "
        "s/20[0-9]{2}-[0-9]{2}-[0-9]{2}([T ][0-9:.]+)?/DAY/g' out/*\n"
        "sed -Ei 's/[0-9]+([.][0-9]+)?/N/g' out/golden*\n" /* its noise is never the same */
        "rm copy.db; mv out %s",
        locale);
    shell("rm -rf lcdstation golden.db*; mkdir out");
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        run(locale, commands[i].status, commands[i].line);
    shell(keep);
}

static void run_exports(const char *locale)
{
    g_autofree char *keep = g_strdup_printf(
        "/usr/bin/python3 -m zipfile -e runs.xlsx out/xlsx; rm -r out/xlsx/docProps\n"
        "pdftotext unit.pdf - | sed -E 's/[0-9]{2}:[0-9:]+/TIME/' >out/unit.txt\n"
        "rm runs.xlsx unit.pdf; mv out %s/exports",
        locale);
    shell("mkdir out");
    for (gsize i = 0; i < G_N_ELEMENTS(exports); i++)
        run(locale, 0, exports[i]);
    shell(keep);
}

static void test_german(void)
{
    make_german();
    write_inputs();
    run_commands("C");
    run_commands("de_DE.UTF-8");
    run_exports("C");
    run_exports("de_DE.UTF-8");
    shell("grep -q 'Idd high: idd 3\\.' de_DE.UTF-8/rows.sql; diff -r C de_DE.UTF-8");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/locale/german", test_german);
    return g_test_run();
}
