/* Hands `epdsim avr` over to epdsim-avr. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "frontends/avr/command.h"
#include "frontends/host/system.h"

/* Parsing has reordered argv, so the arguments are read again as they were given. */
static void become(char *program)
{
    LIST(char *) arguments = {0};
    FILE *given = fopen("/proc/self/cmdline", "re");
    char *argument = NULL;
    size_t size = 0;
    while (given && getdelim(&argument, &size, '\0', given) >= 0 && LIST_PUSH(&arguments, argument))
        argument = NULL;
    free(argument);
    size_t count = arguments.count;
    if (count >= 2 && feof(given) && LIST_PUSH(&arguments, NULL))
        execv(program, arguments.items + 1); /* "avr" stands as the program's name */
    for (size_t i = 0; i < count; i++)
        free(arguments.items[i]);
    free(arguments.items);
    if (given)
        fclose(given);
}

int run_firmware(void *settings, char **operands)
{
    char program[PATH_MAX];
    Error error;
    (void)settings, (void)operands;
    if (host_resource("epdsim-avr", program, &error)) {
        become(program);
        error_set(&error, "%s: cannot run: %s", program, strerror(errno));
    } else {
        error_set(&error, "this epdsim was built without simavr; install it and libelf (Debian: "
                          "libsimavr-dev libelf-dev) and build again");
    }
    return complain(&error);
}
