/* Takes the place of the rest of this folder on machines whose system calls it does not know. */
#include "frontends/linux/run.h"

int run_linux_program(void *context, char **arguments)
{
    (void)context, (void)arguments;
    return complain(&(Error){"'epdsim run' needs 64-bit Linux on x86-64 or aarch64"});
}
