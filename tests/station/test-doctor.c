/* The doctor on the virtual bench. */
#include "station/doctor/doctor.h"
#include "tests/support/records.h"

static gboolean is_fit(const char *fault)
{
    const LcdVirtualOptions bench = {.faults = (const char *const[]){fault, NULL}};
    const LcdDoctorRequest request = {.module = "generic-40x4",
                                      .database_path = scratch_path("records.db"),
                                      .virtual_bench = &bench};
    g_autoptr(GPtrArray) findings = lcd_doctor_examine(&request, NULL, NULL, NULL);
    for (guint i = 0; i < findings->len; i++) {
        const LcdFinding *finding = g_ptr_array_index(findings, i);
        if (g_str_equal(finding->area, "module") && finding->state != LCD_FINDING_OK)
            return FALSE;
    }
    return TRUE;
}

static void test_second_enable(void)
{
    g_assert_true(is_fit(NULL));
    g_assert_false(is_fit("e2-open"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/doctor/second-enable", test_second_enable);
    return g_test_run();
}
