/* Plays a pasted waveform on a bench, inside the stock trace that its controller has for that. */
#include <inttypes.h>
#include <string.h>

#include "frontends/lut/paste/choice.h"
#include "frontends/report/forms/wording.h"
#include "traces/io/text.h"

extern const EmbeddedFile lut_rigs[];

typedef struct {
    Study *study;
    const Choice *choice;
    const TextList *commands;
    Origin origin; /* of the stock commands that come now */
    Error refusal; /* about the user's part, which must not be placed in the stock trace */
} Rig;

static bool send(Rig *rig, uint8_t opcode, const uint8_t *bytes, size_t count, uint32_t line,
                 Origin origin)
{
    Bench *bench = rig->study->bench;
    Event event = {.kind = EVENT_COMMAND, .line = line, .bytes = &opcode, .count = 1};
    event.time = event.end = bench_now(bench);
    rig->study->origins[opcode] = origin;
    if (!bench_put(bench, &event, &rig->refusal))
        return false;
    event.kind = EVENT_DATA;
    event.bytes = bytes;
    event.count = count;
    return count == 0 || bench_put(bench, &event, &rig->refusal);
}

/* Drivers keep only the groups that they use, and send zeros for the rest. */
static bool send_row_lut(Rig *rig, const Controller *controller, int part, const Array *array)
{
    return !array ||
           send(rig, controller->lut_parts[part].opcode, array->bytes,
                GREATER(array->count, shortest_lut(controller)), array->line, ORIGIN_ARRAY);
}

/* An array that does not fit the parts goes to the first whole, as a driver would send it. */
static bool send_in_parts(Rig *rig, const Controller *controller, const Array *array)
{
    size_t total = 0, shortest = shortest_lut(controller);
    for (const LutPart *part = controller->lut_parts; part->name; part++)
        total += part->size;
    bool has_rows = lut_count(controller) > 1;
    bool is_even = has_rows && array->count % shortest == 0;
    bool fits = has_rows ? rig->choice->controller == controller : array->count <= total;
    size_t at = 0;
    for (const LutPart *part = controller->lut_parts; part->name && at < array->count; part++) {
        size_t size = !fits ? array->count : is_even ? shortest : part->size;
        size = LESSER(size, array->count - at);
        if (!send(rig, part->opcode, array->bytes + at, size, array->line, ORIGIN_ARRAY))
            return false;
        at += size;
    }
    return true;
}

static bool send_command_list(Rig *rig, const Array *array)
{
    study_say(rig->study, "the array is read as commands: each an opcode, a count and data");
    const uint8_t *end = array->bytes + array->count - 1;
    for (const uint8_t *at = array->bytes; at < end; at += 2 + at[1])
        if (!send(rig, at[0], at + 2, at[1], array->line, ORIGIN_ARRAY))
            return false;
    return true;
}

static bool send_waveform(Rig *rig)
{
    const Controller *controller = bench_profile(rig->study->bench)->module.controller;
    const Array *single = rig->choice->single;
    if (single && is_command_list(controller, single))
        return send_command_list(rig, single);
    if (single && (lut_count(controller) == 1 || single->count > controller->lut_parts->size))
        return send_in_parts(rig, controller, single);
    if (single)
        study_say(rig->study, "this is one LUT of a set, so every row plays it and VCOM rests");
    for (int part = single ? 1 : 0; part < lut_count(controller); part++)
        if (!send_row_lut(rig, controller, part, single ? single : rig->choice->set[part]))
            return false;
    return true;
}

static bool send_command(Rig *rig, const char *text)
{
    const Controller *controller = bench_profile(rig->study->bench)->module.controller;
    uint8_t bytes[1 + MAX_PARAMETERS];
    size_t count = 0;
    for (const char *at = text; *(at += strspn(at, " ,")); count++) {
        char *end;
        unsigned long value = strtoul(at, &end, 16);
        if (hex_digit(*at) < 0 || value > UINT8_MAX || count == sizeof bytes)
            return FAIL(&rig->refusal, "--cmd: '%.60s' is not a command and its data in hex", text);
        bytes[count] = (uint8_t)value;
        at = end;
    }
    if (count == 0 || !controller->commands[bytes[0]].parameters)
        return FAIL(&rig->refusal, "--cmd: '%.60s' sets no register of the %s", text,
                    controller->name);
    if (count == 1)
        return FAIL(&rig->refusal, "--cmd: '%.60s' has no data; quote the command with its bytes",
                    text);
    return send(rig, bytes[0], bytes + 1, count - 1, 0, ORIGIN_GIVEN);
}

static bool put_stock_event(void *context, Event *event, Error *error)
{
    Rig *rig = context;
    event->line = choice_first(rig->choice)->line;
    if (event->kind == EVENT_COMMAND && rig->origin)
        rig->study->origins[event->bytes[0]] = rig->origin;
    if (event->kind != EVENT_MARK)
        return bench_put(rig->study->bench, event, error);
    rig->origin = strcmp(event->text, "assumed") == 0 ? ORIGIN_ASSUMED : ORIGIN_NONE;
    bool ok = rig->origin || send_waveform(rig);
    for (size_t i = 0; ok && !rig->origin && i < rig->commands->count; i++)
        ok = send_command(rig, rig->commands->items[i]);
    return ok || FAIL(error, "refused");
}

static const EmbeddedFile *find_rig(const Module *module)
{
    const EmbeddedFile *found = NULL;
    for (const EmbeddedFile *file = lut_rigs; file->name; file++) {
        const char *rest = after_prefix(file->name, module->controller->name);
        if (rest && (*rest ? module->has_red : !found))
            found = file;
    }
    return found;
}

static bool play(Study *study, const Choice *choice, const TextList *commands, Error *error)
{
    Rig rig = {.study = study, .choice = choice, .commands = commands};
    const Module *module = &bench_profile(study->bench)->module;
    const EmbeddedFile *trace = find_rig(module);
    if (!trace)
        return FAIL(error, "pasted waveforms of the %s cannot be played", module->controller->name);
    bool ok = input_read_memory(trace->name, trace->bytes, trace->size, &(InputOptions){0},
                                (EventSink){put_stock_event, &rig}, error) &&
              bench_finish(study->bench, error);
    if (*rig.refusal.message)
        *error = rig.refusal;
    chip_host_waveform(bench_chip(study->bench), &study->waveform);
    study->celsius = bench_celsius(study->bench);
    return ok;
}

/* The first built-in black and white module for room temperature with that controller. */
static bool load_plain_panel(const Controller *controller, Profile *profile, Error *error)
{
    for (size_t i = 0; i < profile_builtin_count(); i++) {
        if (!profile_load(profile_builtin_name(i), profile, error))
            return false;
        if (profile->module.controller == controller && !profile->module.has_red &&
            profile->hottest >= 25)
            return true;
    }
    return FAIL(error, "name the panel with --panel");
}

static bool choose_panel(Study *study, const char *panel, const Choice *choice, Profile *profile,
                         Error *error)
{
    const Array *first = choice_first(choice);
    const char *file = source_name(study->path);
    if (panel)
        return profile_load(panel, profile, error) &&
               (choice->single || lut_count(profile->module.controller) > 1 ||
                FAIL(error, "%s: these are the LUTs of a %s, but the panel has the %s", file,
                     choice->controller->name, profile->module.controller->name));
    if (!choice->controller)
        return FAIL(error,
                    "%s:%" PRIu32 ": no controller that epdsim models has a LUT of %zu bytes; to "
                    "play it all the same, give --panel",
                    file, first->line, first->count);
    if (!load_plain_panel(choice->controller, profile, error))
        return false;
    study_say(study, "the %s's, by %s; --panel chooses another module", choice->controller->name,
              choice->single ? "its length" : "the number and names of the arrays");
    return true;
}

static void write_title(Study *study, const Choice *choice)
{
    Phrase title = phrase_over(study->title, sizeof study->title);
    if (choice->single)
        phrase_add(&title, "%s%s%zu bytes", choice->single->name, *choice->single->name ? ", " : "",
                   choice->single->count);
    for (int part = 0; part < MAX_LUT_PARTS; part++) {
        const Array *array = choice->set[part];
        if (array && *array->name)
            phrase_item(&title, "%s as %s", array->name, choice->controller->lut_parts[part].name);
        else if (array)
            phrase_item(&title, "line %" PRIu32 " as %s", array->line,
                        choice->controller->lut_parts[part].name);
    }
}

bool study_paste(Study *study, const LutSettings *settings, Error *error)
{
    Arrays arrays = {0};
    Choice choice;
    Profile profile;
    BenchConfig config = settings->session.bench;
    config.policy = study_policy();
    bool ok = arrays_read(study->path, &arrays, error) &&
              choose_arrays(&arrays, &settings->arrays, source_name(study->path), &choice, error) &&
              choose_panel(study, settings->session.panel, &choice, &profile, error);
    if (ok) {
        write_title(study, &choice);
        if (choice.passed_over)
            study_say(
                study,
                "the only one of %zu arrays with a known LUT's shape; --array chooses another",
                choice.passed_over + 1);
        study->bench = bench_create(&profile, &config);
        ok = study->bench ? play(study, &choice, &settings->commands, error)
                          : FAIL(error, "out of memory");
    }
    free(arrays.items);
    return ok;
}
