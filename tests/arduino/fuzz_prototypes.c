/* Any text gets through the prototype generator, and only a sketch's text is ever changed. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/arduino/compile/prototypes.h"

static char *transform(const char *file, const uint8_t *data, size_t size, char **text)
{
    char *result = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&result, &length);
    if (!out ||
        asprintf(text, "# 1 \"%s\"\n%.*s", file, (int)size, size ? (const char *)data : "") < 0 ||
        !prototypes_insert(*text, out))
        abort();
    fclose(out);
    return result;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text, *result = transform("a.ino", data, size, &text);
    if (strlen(result) < strlen(text))
        abort();
    free(text);
    free(result);

    result = transform("a.h", data, size, &text);
    if (!strcasestr(text, ".ino\"") && !strcasestr(text, ".pde\"") && strcmp(result, text) != 0)
        abort();
    free(text);
    free(result);
    return 0;
}
