/* What the lower layers really say reaches the screen in Chinese, so a reworded text is noticed. */
#include "sequences/virtual-spec.h"
#include "tests/support/fault-trial.h"
#include "ui/gtk/language/language.h"
#include "ui/gtk/language/phrases.h"
#include "ui/gtk/language/titles.h"

#include <glib/gi18n.h>

/* An English word has a run of small letters that no unit or pin name has. Quotations may stay. */
static void expect_chinese(const char *english)
{
    static const char word[] =
        "(\"[^\"]*\"|`[^`]*`|--[a-z]+|ft232h|LCDproc|duty|[a-z]+-[a-z]+ 從)(*SKIP)(*F)|"
        "[a-z]{3}|\\b(a|at|in|is|it|no|of|on|or|to)\\b";
    g_autofree char *text = lcd_phrases_translate(english);
    if (text != NULL && g_regex_match_simple(word, text, 0, 0)) {
        g_test_message("phrase-list.c lacks a part of \"%s\": %s", english, text);
        g_test_fail();
    }
}

static void expect_chinese_run(Trial *trial)
{
    trial_run(trial);
    expect_chinese(trial->diagnosis);
    for (guint i = 0; i < trial->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(trial->steps, i);
        expect_chinese(lcd_words_title(step->name));
        expect_chinese(step->detail);
        for (guint j = 0; j < step->measurements->len; j++) {
            const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, j);
            expect_chinese(lcd_words_title(measurement->name));
            expect_chinese(measurement->note);
        }
    }
}

/* Of the faults that differ only in their data line, one will do. */
static void test_faults(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "incoming");
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    guint tried = 0;
    for (guint i = 0; i < sim_faults()->len; i++) {
        const SimFault *fault = &g_array_index(sim_faults(), SimFault, i);
        expect_chinese(fault->description);
        if (!sim_fault_applies(fault, &spec) || g_regex_match_simple("^db[^3]", fault->name, 0, 0))
            continue;
        g_autoptr(Trial) trial = trial_new(job, i, fault->name);
        trial->unattended = !fault->needs_eyes && !fault->cosmetic;
        expect_chinese_run(trial);
        tried++;
    }
    g_assert_cmpuint(tried, >, 40);
}

static void test_shipped_files(void)
{
    g_auto(GStrv) modules = lcd_module_names();
    g_auto(GStrv) sequences = lcd_sequence_names();
    g_assert_nonnull(modules[0]);
    for (char **name = modules; *name != NULL; name++) {
        g_autoptr(LcdJob) job = trial_job(*name, "production");
        const LcdCriteria *criteria = job->module->cosmetics;
        expect_chinese(job->module->description);
        for (guint i = 0; criteria != NULL && i < criteria->conditions->len; i++)
            expect_chinese(g_ptr_array_index(criteria->conditions, i));
    }
    for (char **name = sequences; *name != NULL; name++) {
        g_autoptr(LcdJob) job = trial_job("BC1602L", *name);
        expect_chinese(job->sequence->description);
        expect_chinese(job->sequence->leaves_out);
        for (guint i = 0; i < job->sequence->steps->len; i++)
            expect_chinese(lcd_words_title(((LcdStep *)job->sequence->steps->pdata[i])->name));
    }
}

static void test_clauses(void)
{
    static const char *const cases[][2] = {
        {"DB3 open; DB5 shorted to DB6", "DB3 斷路；DB5 與 DB6 短路"},
        {"dead row 3 (pattern all-on)", "缺橫線：第 3 條（全顯畫面）"},
        {"dead row 3 (pattern my-own)", "缺橫線：第 3 條（畫面 my-own）"},
        {"weak cell 7 of line 2", "字元偏淡：第 2 橫列第 7 個"},
        {"Idd high: idd 4.02 mA", "Idd 電流過大：電源電流 4.02 mA"},
        {"the lot %s%n is closed and takes no more units", "批號 %s%n 已結案，不能再加入產品"},
        {"a site's own words: DB3 open", "a site's own words: DB3 斷路"},
        {"clear_time_e2 1.9 ms", "清除畫面 (E2) 1.9 ms"},
        {"DB3 open, they say", "DB3 open, they say"},
        {"12:30;x\n: ", "12:30;x\n: "},
        {"", ""},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = lcd_phrases_translate(cases[i][0]);
        g_assert_cmpstr(text, ==, cases[i][1]);
    }
}

static void word_a_pass(gpointer word)
{
    *(const char **)word = _("PASS");
}

static gpointer word_on_a_thread(gpointer words)
{
    word_a_pass(words);
    lcd_language_call(word_a_pass, (const char **)words + 1);
    return NULL;
}

/* Records are written by other threads than the screen's. */
static void test_other_threads_stay_english(void)
{
    const char *words[2] = {NULL};
    g_assert_cmpstr(_("PASS"), ==, "合格 PASS");
    g_thread_join(g_thread_new("records", word_on_a_thread, words));
    g_assert_cmpstr(words[0], ==, "PASS");
    g_assert_cmpstr(words[1], ==, "合格 PASS");
}

static void test_names_of_languages(void)
{
    static const char *const cases[][2] = {{"zh_HK.UTF-8", "zh_TW"}, {"zh-Hant", "zh_TW"},
                                           {"zh-Hans-HK", "zh_CN"},  {"zh_SG", "zh_CN"},
                                           {"en_GB", "en"},          {"system", "system"}};
    LcdLanguage language = LCD_LANGUAGE_SYSTEM;
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(lcd_language_parse(cases[i][0], &language));
        g_assert_cmpstr(lcd_language_code(language), ==, cases[i][1]);
    }
    g_assert_false(lcd_language_parse("de_DE", &language));
    g_assert_false(lcd_language_parse("", &language));
}

int main(int argc, char **argv)
{
    lcd_language_start(LCD_LANGUAGE_TRADITIONAL, LCD_BUILD_DIR "/share/locale");
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/phrases/clauses", test_clauses);
    g_test_add_func("/phrases/faults", test_faults);
    g_test_add_func("/phrases/shipped-files", test_shipped_files);
    g_test_add_func("/language/names", test_names_of_languages);
    g_test_add_func("/language/threads", test_other_threads_stay_english);
    return g_test_run();
}
