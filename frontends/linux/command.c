#include "frontends/linux/run.h"

static const Option program_options[] = {
    {"pins", "LIST", option_pin_list, offsetof(RunSettings, pins),
     .help = "BCM numbers, where not rst=17,dc=25,cs=8,busy=24,pwr=18,sda=10,scl=11"},
    {"for", "DURATION", option_duration, offsetof(RunSettings, limit),
     .help = "stop the program after this much virtual time; a year without it"},
    {0},
};

const Subcommand run_subcommand = {
    .name = "run",
    .operands = "-- PROGRAM [ARGUMENTS]",
    .least = 1,
    .most = ANY_NUMBER,
    .summary = "run a Linux program against a virtual panel",
    .details =
        "Runs an unmodified program as if on a Raspberry Pi with the panel on a Waveshare HAT:\n"
        "it finds /dev/spidev0.0, /dev/gpiochip0 and /sys/class/gpio. Sleeps and waits for BUSY\n"
        "pass in virtual time, unless --speed or --window is given. The report goes to standard\n"
        "error. The exit status is also 1 if the program fails.\n\n"
        "  epdsim run --panel waveshare-2in13-v4 --png out.png -- python3 draw.py\n"
        "  epdsim run --panel gdey075t7 --pins rst=27,dc=22,busy=17 --window -- ./clock",
    .groups = {{"Program", program_options, 0},
               SESSION_OPTION_GROUPS(offsetof(RunSettings, session))},
    .settings_size = sizeof(RunSettings),
    .run = run_linux_program,
};
