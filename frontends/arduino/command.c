#include <signal.h>

#include "frontends/arduino/compile/build.h"
#include "frontends/arduino/runner.h"

typedef struct {
    BoardOptions board;
    BuildOptions build;
} Settings;

static bool parse_pin(const void *context, const char *text, int *pin, Error *error)
{
    (void)context;
    *pin = wiring_arduino_number(text, UNO_FIRST_ANALOG_PIN);
    return (*pin != NO_PIN && *pin < BOARD_PINS - 1) ||
           FAIL(error, "'%s' is no pin; give a number up to %d, A0 to A7, or none", text,
                BOARD_PINS - 2);
}

static PinName name_pin(const void *context, int pin)
{
    PinName name;
    (void)context;
    snprintf(name.text, sizeof name.text, "%d", pin);
    return name;
}

static int run(void *context, char **operands)
{
    static const PinScheme scheme = {.parse = parse_pin, .name = name_pin, .defaults = UNO_WIRING};
    const Settings *settings = context;
    Board board;
    Error error;
    if (!board_open(&board, &settings->board, operands[0], "the sketch", &scheme, &error))
        return complain(&error);
    signal(SIGCHLD, SIG_DFL); /* ignored, it would leave nothing to wait for */
    Pool pool = {0};
    const char *program = build_sketch(&pool, operands[0], &settings->build, &board, &error);
    bool ok = program && run_sketch(&board, program, &error);
    pool_free(&pool);
    return ok ? board_close(&board) : session_abort(board.session, &error);
}

static const Option build_options[] = {
    {"library", "DIR", option_text_list, offsetof(BuildOptions, libraries),
     .help = "a library, or a folder of them; may be repeated"},
    {"define", "NAME[=VALUE]", option_text_list, offsetof(BuildOptions, defines),
     .help = "a macro for the sketch and its libraries; may be repeated", .letter = 'D'},
    {0},
};

const Subcommand arduino_subcommand = {
    .name = "arduino",
    .operands = "SKETCH",
    .least = 1,
    .most = 1,
    .summary = "build an Arduino sketch for this machine and run it against a virtual panel",
    .details =
        "Builds SKETCH, an .ino file or its folder, with g++ and runs it in virtual time.\n"
        "Libraries are found by their includes, in each --library and then in\n"
        "~/Arduino/libraries. Serial goes to standard output, the report to standard error.\n"
        "The panel is on RST 8, DC 9, CS 10 and BUSY 7. Without --for, the run ends once\n"
        "loop() has left the panel alone for 2 minutes, or after 10 minutes.\n\n"
        "  epdsim arduino Hello.ino --panel gdey029t94 --library GxEPD2 --window",
    .groups = {{"Build", build_options, offsetof(Settings, build)},
               {"Board", board_options, offsetof(Settings, board)},
               SESSION_OPTION_GROUPS(offsetof(Settings, board.session))},
    .settings_size = sizeof(Settings),
    .run = run,
};
