#include "core/chip/controller.h"

extern const Controller ssd1680, il3895, uc8179;

const Controller *const controllers[CONTROLLER_COUNT] = {&ssd1680, &il3895, &uc8179};

const Controller *controller_find(const char *name)
{
    for (size_t i = 0; i < CONTROLLER_COUNT; i++)
        if (same_word(name, controllers[i]->name))
            return controllers[i];
    return NULL;
}
