/* The text of --pins, and the same text as a channel's name. */
#include <stdlib.h>
#include <string.h>

#include "traces/roles/names.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = strndup((const char *)bytes, size);
    if (!text)
        return 0;
    Channels channels = {0};
    channels_add(&channels, 3, text);
    NameHint hint = name_hint(channels.names[3]);
    if ((hint.role == ROLE_COUNT) != (hint.strength == 0))
        abort();

    PinChoice choice;
    Error error;
    bool is_valid = pin_choice_parse(text, &choice, &error);
    for (Role role = 0; is_valid && role < ROLE_COUNT; role++) {
        int channel;
        if (channels_find(&channels, choice.wanted[role], &channel, &error) && channel != 3)
            abort();
    }
    free(text);
    return 0;
}
