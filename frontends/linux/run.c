#include "frontends/linux/run.h"

#include <string.h>
#include <unistd.h>

#include "frontends/host/system.h"
#include "frontends/linux/account.h"
#include "frontends/linux/traps.h"

/* Our stand-in comes last on Python's path, and steps aside for an lgpio that is installed. */
static bool prepare_environment(Error *error)
{
    char folder[PATH_MAX], *paths;
    const char *before = getenv("PYTHONPATH");
    if (!host_resource("python", folder, error))
        return false;
    if (asprintf(&paths, "%s%s%s", before ? before : "", before && *before ? ":" : "", folder) < 0)
        return FAIL(error, "out of memory");
    setenv("PYTHONPATH", paths, true);
    free(paths);
    setenv("GPIOZERO_PIN_FACTORY", "lgpio", false); /* the others map registers or need a daemon */
    return true;
}

static bool assemble(Machine *machine, const RunSettings *settings, const Wiring *wiring)
{
    const SessionOptions *options = &settings->session;
    if (!handles_create(&machine->handles) || !tree_create(&machine->tree) ||
        !board_connect(machine, wiring, options->bus == BUS_3WIRE))
        return FAIL(&machine->error, "cannot set up the virtual board: %s", strerror(errno));
    machine->threads.ancestor = machine->program.parent;
    time_start(machine, session_speed(machine->session), settings->limit);
    return true;
}

static void dismantle(Machine *machine)
{
    board_disconnect(machine);
    alarms_free(&machine->alarms);
    threads_free(&machine->threads);
    handles_free(&machine->handles);
    free(machine->tree.items);
}

int run_linux_program(void *context, char **arguments)
{
    const RunSettings *settings = context;
    Machine machine = {0};
    Wiring wiring;
    ProgramPlan plan = {arguments, traps, trap_count,
                        session_takes_standard_output(&settings->session) ? STDERR_FILENO
                                                                          : STDOUT_FILENO};
    /* First, so that the program inherits neither the window's thread nor our files. */
    if (!wiring_choose(&settings->pins, &wiring, &machine.error) ||
        !prepare_environment(&machine.error) ||
        !program_start(&machine.program, plan, &machine.error))
        return complain(&machine.error);
    machine.session = session_open(&settings->session, arguments[0], true, &machine.error);
    if (!machine.session) {
        program_stop(&machine.program);
        return complain(&machine.error);
    }
    Ending ending = {END_FAILED, 0};
    if (assemble(&machine, settings, &wiring))
        ending = supervise(&machine);
    else
        program_stop(&machine.program);
    if (ending.kind != END_FAILED)
        account_for_run(&machine, ending);
    dismantle(&machine);
    return ending.kind == END_FAILED ? session_abort(machine.session, &machine.error)
                                     : session_close(machine.session);
}
