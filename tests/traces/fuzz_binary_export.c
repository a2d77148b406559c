/* Logic 2's binary export: the two halves of the input are the files of two channels. */
#include <stdio.h>
#include <unistd.h>

#include "tests/traces/checked_read.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char folder[] = "/tmp/epdsim-fuzz-XXXXXX", paths[2][64];
    if (!mkdtemp(folder))
        abort();
    for (int i = 0; i < 2; i++) {
        snprintf(paths[i], sizeof paths[i], "%s/digital_%d.bin", folder, i);
        FILE *file = fopen(paths[i], "wb");
        if (!file)
            abort();
        fwrite(bytes + i * (size / 2), 1, size / 2, file);
        fclose(file);
    }
    checked_read(bytes, size, folder);
    unlink(paths[0]);
    unlink(paths[1]);
    return rmdir(folder);
}
