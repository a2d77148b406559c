#include <epdsim.h>
#include <stdio.h>

/* The library has an internal function of this name, which must not get in the way. */
int chip_reset(int width)
{
    return printf("%d\n", width) < 0;
}

int main(void)
{
    epdsim_panel *panel;
    if (epdsim_create("gdey075t7", &panel) != EPDSIM_OK)
        return 1;
    int failed = chip_reset(epdsim_width(panel));
    epdsim_destroy(panel);
    return failed;
}
