/* libFuzzer's entry points, for the target that LCD_FUZZ_TARGET names. */
#include "tests/fuzz/fuzz.h"

/* NOLINTBEGIN(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

static FuzzHarness *choose_harness(void)
{
    const FuzzTarget *target = fuzz_targets;
    while (target->name != NULL && g_strcmp0(target->name, g_getenv("LCD_FUZZ_TARGET")) != 0)
        target++;
    if (target->name == NULL)
        g_error("set LCD_FUZZ_TARGET to the name of a folder in tests/fuzz/inputs");
    fuzz_begin();
    return target->harness;
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    static FuzzHarness *harness;
    if (harness == NULL)
        harness = choose_harness();
    /* No larger than it must be, so that AddressSanitizer sees a read past the end. */
    g_autofree char *bytes = g_malloc0(size + 1);
    if (size > 0)
        memcpy(bytes, data, size);
    harness(bytes, size);
    return 0;
}
/* NOLINTEND(readability-identifier-naming) */
