#include "frontends/arduino/compile/build.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "frontends/arduino/compile/cache.h"
#include "frontends/arduino/compile/encoding.h"
#include "frontends/arduino/compile/libraries.h"
#include "frontends/arduino/compile/prototypes.h"
#include "frontends/arduino/compile/sketch.h"
#include "frontends/arduino/compile/tool.h"
#include "frontends/host/letters.h"
#include "frontends/host/processes.h"
#include "frontends/host/system.h"

/* C++17's Bessel functions and the like would be half the time of compiling a small file. */
#define NO_SPECIAL_MATH "-D_GLIBCXX_BITS_SPECFUN_H"

typedef enum { PART_CORE, PART_TABS, PART_SKETCH, PART_LIBRARY } Part;
typedef enum { UNIT_WAITING, UNIT_PREPROCESSING, UNIT_COMPILING, UNIT_DONE } UnitState;

/* One object file to be made. */
typedef struct {
    Part part;
    const char *source;
    const char *home; /* the folder of its own headers */
    UnitState state;
    pid_t process;
    size_t libraries_given; /* that were in use when the compiler started */
    const char *object, *dependencies, *preprocessed, *log;
} Unit;

typedef struct {
    Pool *pool;
    const BuildOptions *options;
    const char *compiler, *core;
    Sketch sketch;
    Libraries libraries;
    TextList library_headers; /* of those in use, in the order of their first #include */
    Cache cache;
    Hash core_key, key; /* what all of a part's units depend on */
    LIST(Unit) units;
    size_t running;
    bool is_optimised;
    Error *error;
} Build;

static void add_units(Build *build, Part part, const TextList *sources, const char *home)
{
    for (size_t i = 0; i < sources->count; i++) {
        bool is_new = true;
        for (size_t k = 0; k < build->units.count; k++)
            is_new &= strcmp(build->units.items[k].source, sources->items[i]) != 0;
        if (is_new)
            APPEND(&build->units, (Unit){.part = part, .source = sources->items[i], .home = home});
    }
}

static void use_library(Build *build, Library *library)
{
    if (!library || library->is_used)
        return;
    TextList sources = {0};
    library->is_used = true;
    APPEND(&build->library_headers, library->headers);
    library_list_sources(library, build->pool, &sources);
    add_units(build, PART_LIBRARY, &sources, library->headers);
    free(sources.items);
}

/* Sketches are first tried unoptimised: it is quicker, and forgives what an AVR's old compiler
 * does, such as a missing return. The rest is as in the IDE, or makes the host more like
 * a board. */
static void add_flags(const Build *build, const Unit *unit, TextList *command)
{
    bool is_as_in_ide = build->is_optimised && unit->part != PART_CORE;
    const char *level = unit->part == PART_CORE ? "-O2" : is_as_in_ide ? "-O1" : "-O0";
    command_add(command, build->compiler, level, "-g1", "-w", "-pipe", "-fno-pie", "-fwrapv",
                "-fsigned-char", "-ffunction-sections", "-fdata-sections", "-DARDUINO=10819",
                "-DF_CPU=16000000L", "-DEPDSIM", NULL);
    if (has_extension(unit->source, "c"))
        command_add(command, "-std=gnu11", "-fcommon", "-x", "c", NULL);
    else
        command_add(command, "-std=gnu++17", NO_SPECIAL_MATH, "-fpermissive", "-Wno-narrowing",
                    is_as_in_ide ? "-fno-rtti" : "-frtti", "-x", "c++", NULL);
    for (size_t i = 0; unit->part != PART_CORE && i < build->options->defines.count; i++)
        command_add(command, "-D", build->options->defines.items[i], NULL);
    command_add(command, "-I", pool_print(build->pool, "%s/include", build->core), "-I", unit->home,
                NULL);
    if (unit->part == PART_LIBRARY)
        command_add(command, "-I", pool_print(build->pool, "%s/utility", unit->home), NULL);
    if (unit->part == PART_TABS)
        command_add(command, "-include", "Arduino.h", NULL);
    for (size_t i = 0; unit->part == PART_TABS && i + 1 < build->sketch.tabs.count; i++)
        command_add(command, "-include", build->sketch.tabs.items[i], NULL);
    command_add(command, unit->source, NULL);
}

/* Which libraries are in use is left out, since that follows from the files and from which
 * libraries there are. So sketches share a library's objects. */
static Hash key_of(const Build *build, const Unit *unit)
{
    TextList command = {0};
    Hash key = unit->part == PART_CORE ? build->core_key : build->key;
    add_flags(build, unit, &command);
    for (size_t i = 0; i < command.count; i++)
        key = hash_text(key, command.items[i]);
    free(command.items);
    return key;
}

/* Takes the unit's object from the cache, or puts it there. May move the units. */
static bool settle(Build *build, Unit *unit)
{
    TextList inputs = {0};
    Hash key = key_of(build, unit);
    unit->object =
        unit->state == UNIT_WAITING
            ? cache_find_object(&build->cache, key, &inputs)
            : cache_store_object(&build->cache, key, unit->object, unit->dependencies, &inputs);
    bool ok = unit->object;
    if (ok)
        unit->state = UNIT_DONE;
    for (size_t i = 0; ok && i < inputs.count; i++)
        use_library(build, libraries_holding(&build->libraries, inputs.items[i]));
    free(inputs.items);
    return ok;
}

static bool launch(Build *build, Unit *unit, TextList *command, UnitState state)
{
    unit->state = state;
    unit->process = tool_start(command, unit->log);
    free(command->items);
    build->running += unit->process > 0;
    return unit->process > 0 || FAIL(build->error, "cannot start g++: %s", strerror(errno));
}

static bool start(Build *build, Unit *unit)
{
    TextList command = {0};
    bool is_tabs = unit->part == PART_TABS;
    unit->object = cache_scratch(&build->cache, "o");
    unit->dependencies = cache_scratch(&build->cache, "d");
    unit->preprocessed = is_tabs ? cache_scratch(&build->cache, "ii") : NULL;
    unit->log = cache_scratch(&build->cache, "log");
    unit->libraries_given = build->library_headers.count;
    add_flags(build, unit, &command);
    for (size_t i = 0; unit->part != PART_CORE && i < build->library_headers.count; i++)
        command_add(&command, "-I", build->library_headers.items[i], NULL);
    command_add(&command, "-MMD", "-MT", "object", "-MF", unit->dependencies, is_tabs ? "-E" : "-c",
                "-o", is_tabs ? unit->preprocessed : unit->object, NULL);
    return launch(build, unit, &command, is_tabs ? UNIT_PREPROCESSING : UNIT_COMPILING);
}

static bool cannot_write(const Build *build)
{
    return FAIL(build->error, "%s: cannot write: %s", build->cache.folder, strerror(errno));
}

static bool compile_tabs(Build *build, Unit *unit)
{
    const char *text = pool_keep(build->pool, read_whole_file(unit->preprocessed, NULL));
    FILE *out = text ? fopen(unit->preprocessed, "wbe") : NULL;
    bool is_written = out && prototypes_insert(text, out) && !ferror(out);
    if ((out && fclose(out) != 0) || !is_written)
        return cannot_write(build);
    TextList command = {0};
    add_flags(build, &(Unit){PART_SKETCH, unit->preprocessed, .home = unit->home}, &command);
    command_add(&command, "-fpreprocessed", "-c", "-o", unit->object, NULL);
    return launch(build, unit, &command, UNIT_COMPILING);
}

/* NULL if the compiler stopped for another reason. */
static const char *missing_header(Pool *pool, const char *messages)
{
    static const char before[] = ": fatal error: ", after[] = ": No such file or directory";
    const char *start = strstr(messages, before);
    const char *end = start ? strstr(start + strlen(before), after) : NULL;
    if (!end)
        return NULL;
    start += strlen(before);
    return pool_print(pool, "%.*s", (int)(end - start), start);
}

static const char *read_log(Build *build, const char *log)
{
    const char *messages = pool_keep(build->pool, read_whole_file(log, NULL));
    return messages ? messages : "";
}

/* As in the IDE, a library comes into use when the compiler cannot find its header. */
static bool retry_or_fail(Build *build, Unit *unit)
{
    const char *messages = read_log(build, unit->log);
    const char *header = missing_header(build->pool, messages);
    Library *library = header ? libraries_offering(&build->libraries, build->pool, header) : NULL;
    if (library && (!library->is_used || unit->libraries_given < build->library_headers.count)) {
        unit->state = UNIT_WAITING;
        use_library(build, library);
        return true;
    }
    print_lines(stderr, messages);
    if (!header && strstr(messages, "was not declared") && !build->options->defines.count &&
        sketch_mentions(&build->sketch, build->pool, "ARDUINO_ARCH_"))
        return FAIL(build->error, "the sketch does not compile. It chooses code by the board's "
                                  "architecture, and none is set; try -D ARDUINO_ARCH_AVR");
    if (!header)
        return FAIL(build->error, "the sketch does not compile");
    if (strncmp(header, "avr/", 4) == 0 || strncmp(header, "util/", 5) == 0)
        return FAIL(build->error, "%s is for a real AVR; build firmware and use 'epdsim avr'",
                    header);
    return FAIL(build->error, "no library has %s; name the folder of one with --library", header);
}

/* Waits for any compiler, and gives its unit the next step. */
static bool finish_one(Build *build)
{
    int status;
    pid_t process = wait(&status);
    if (process < 0)
        return errno == EINTR || FAIL(build->error, "cannot wait for g++: %s", strerror(errno));
    for (Unit *unit = build->units.items; unit < build->units.items + build->units.count; unit++) {
        if (unit->process != process)
            continue;
        unit->process = 0;
        build->running--;
        if (status != 0)
            return retry_or_fail(build, unit);
        if (unit->state == UNIT_PREPROCESSING)
            return compile_tabs(build, unit);
        return settle(build, unit) || cannot_write(build);
    }
    return true;
}

static Unit *next_waiting(const Build *build)
{
    for (size_t i = 0; i < build->units.count; i++)
        if (build->units.items[i].state == UNIT_WAITING)
            return &build->units.items[i];
    return NULL;
}

static bool compile_all(Build *build, const Board *board)
{
    size_t most = host_processors();
    bool ok = true;
    for (Unit *unit; ok && ((unit = next_waiting(build)) || build->running > 0);) {
        if (!unit || build->running == most)
            ok = finish_one(build);
        else if (!settle(build, unit) && !cache_lock(&build->cache))
            ok = start(build, unit);
        if (board_is_interrupted(board))
            ok = FAIL(build->error, "the build was interrupted");
    }
    for (size_t i = 0; i < build->units.count; i++)
        tool_wait(build->units.items[i].process);
    return ok;
}

static const char *link_program(Build *build)
{
    /* The order in which libraries came into use depends on which compiler ended first. */
    Hash key = build->core_key;
    for (size_t i = 0; i < build->units.count; i++)
        key += hash_text(0, build->units.items[i].object);
    const char *program = cache_entry(&build->cache, key, "elf");
    if (cache_has(program))
        return program;

    TextList command = {0};
    const char *linked = cache_scratch(&build->cache, "elf");
    const char *log = cache_scratch(&build->cache, "log");
    command_add(&command, build->compiler, "-no-pie", "-Wl,--gc-sections,--as-needed", "-o", linked,
                NULL);
    for (size_t i = 0; i < build->units.count; i++)
        APPEND(&command, build->units.items[i].object);
    bool ok = tool_wait(tool_start(&command, log));
    free(command.items);
    if (!ok && build->is_optimised) {
        print_lines(stderr, read_log(build, log));
        error_set(build->error, "the sketch does not link");
    }
    return ok && (rename(linked, program) == 0 || cannot_write(build)) ? program : NULL;
}

/* Some code links only once the optimiser has removed a reference, as it has in the IDE: to a
 * static const member that is declared but not defined, or to a base class with such virtual
 * functions. */
static const char *compile_and_link(Build *build, const Board *board)
{
    if (!compile_all(build, board))
        return NULL;
    const char *program = link_program(build);
    if (program)
        return program;
    build->is_optimised = true;
    for (size_t i = 0; i < build->units.count; i++)
        build->units.items[i].state = UNIT_WAITING;
    return compile_all(build, board) ? link_program(build) : NULL;
}

static bool plan(Build *build, const char *path)
{
    char core[PATH_MAX];
    struct stat compiler;
    if (!sketch_find(&build->sketch, build->pool, path, build->error) ||
        !libraries_find(&build->libraries, build->pool, &build->options->libraries, build->error) ||
        !host_resource("arduino", core, build->error))
        return false;
    build->core = pool_print(build->pool, "%s", core);
    build->compiler = tool_find(build->pool, "g++");
    if (!build->compiler || stat(build->compiler, &compiler) != 0)
        return FAIL(build->error, "sketches are compiled with g++, which is not installed");
    build->key = build->core_key = hash_text((Hash)compiler.st_mtime, EPDSIM_VERSION_TEXT);
    for (size_t i = 0; i < build->libraries.count; i++)
        build->key = hash_text(build->key, build->libraries.items[i].headers);
    return true;
}

static bool list_units(Build *build)
{
    const Sketch *sketch = &build->sketch;
    for (size_t i = 0; i < sketch->tabs.count; i++) {
        sketch->tabs.items[i] =
            encoding_for_compiler(sketch->tabs.items[i], &build->cache, build->error);
        if (!sketch->tabs.items[i])
            return false;
    }
    TextList core_sources = {0};
    const char *core_home = pool_print(build->pool, "%s/src", build->core);
    list_files(build->pool, core_home, "cpp", &core_sources);
    APPEND(&build->units,
           (Unit){PART_TABS, sketch->tabs.items[sketch->tabs.count - 1], .home = sketch->folder});
    add_units(build, PART_SKETCH, &sketch->sources, sketch->folder);
    add_units(build, PART_CORE, &core_sources, core_home);
    free(core_sources.items);
    return true;
}

const char *build_sketch(Pool *pool, const char *path, const BuildOptions *options,
                         const Board *board, Error *error)
{
    Build build = {.pool = pool, .options = options, .error = error};
    const char *program = NULL;
    if (plan(&build, path) && cache_open(&build.cache, pool, error)) {
        if (list_units(&build))
            program = compile_and_link(&build, board);
        cache_close(&build.cache);
    }
    sketch_free(&build.sketch);
    free(build.libraries.items);
    free(build.library_headers.items);
    free(build.units.items);
    return program;
}
