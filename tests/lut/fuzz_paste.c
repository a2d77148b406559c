/* Any text as a paste. */
#include <string.h>

#include "frontends/lut/paste/choice.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    const char *wish = "lut";
    Arrays arrays = {0};
    Choice choice;
    Error error;
    if (text && arrays_parse("paste", text, &arrays, &error)) {
        for (size_t wishes = 0; wishes < 2; wishes++)
            if (choose_arrays(&arrays, &(TextList){&wish, wishes, 1}, "paste", &choice, &error) &&
                choice_first(&choice)->count > MAX_ARRAY_BYTES)
                abort();
    }
    free(arrays.items);
    free(text);
    return 0;
}
