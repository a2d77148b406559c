/* Any file as it is: the text layer, every text format, and ZIP directories. */
#include "tests/traces/checked_read.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    checked_read(bytes, size, NULL);
    return 0;
}
