/* The rows of each controller's AC table that the host must meet and that logic levels can show. */
#ifndef CORE_BUS_AC_TABLES_H
#define CORE_BUS_AC_TABLES_H

#include "core/bus/timing.h"

extern const TimingTable ssd1680_timing, il3895_timing, uc8179_timing;

#endif
