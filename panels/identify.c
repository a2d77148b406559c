#include "panels/identify.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/bus/geometry.h"

/* How a command's data agrees with a table, from worst to best. */
typedef enum { FIT_UNSEEN, FIT_ALIEN, FIT_ODD, FIT_FOREIGN, FIT_CUSTOMARY, FIT_EXACT } Fit;

static const double fit_points[] = {
    [FIT_ALIEN] = -2,      [FIT_ODD] = -0.25, [FIT_FOREIGN] = 0.25,
    [FIT_CUSTOMARY] = 0.9, [FIT_EXACT] = 1,
};

/* Of the mean points of an opcode. Drivers of the three controllers, faulty ones too, are above
 * it; those of their relatives mostly below. */
static const double LEAST_FIT = 0.3;
/* Controllers that are this few points behind the best stay in the running. */
static const double CLOSE_POINTS = 0.5;

enum { FEWEST_TELLING_OPCODES = 3, MOST_SURPLUS = 2 };

/* The traffic, as one controller would read it. */
typedef struct {
    const Controller *controller;
    uint8_t fits[256]; /* the best of each opcode, so that repeats weigh nothing */
    Geometry now;
    Geometry largest; /* the last gates and resolution, and the largest window */
    uint64_t longest_write;
    bool write_was_whole; /* no window had been set for it */
    bool has_written, has_shown;
} Reading;

struct Survey {
    Reading readings[CONTROLLER_COUNT];
    bool has_command;
    uint8_t opcode, parameters[GEOMETRY_PARAMETERS];
    uint64_t count;
};

Survey *survey_create(void)
{
    Survey *survey = calloc(1, sizeof *survey);
    for (size_t i = 0; survey && i < CONTROLLER_COUNT; i++)
        survey->readings[i].controller = controllers[i];
    return survey;
}

void survey_destroy(Survey *survey)
{
    free(survey);
}

static Fit fit_of(const Command *command, uint64_t count)
{
    if (!command->name)
        return FIT_ALIEN;
    if (command->flags & COMMAND_FOREIGN)
        return FIT_FOREIGN;
    if (command->stream)
        return count > 0 ? FIT_EXACT : FIT_ODD;
    if (command->read || count == command->parameters)
        return FIT_EXACT;
    if (count == command->customary && count > 0)
        return FIT_CUSTOMARY;
    bool is_near =
        count > 0 && command->parameters > 0 &&
        (count <= command->parameters + (unsigned)MOST_SURPLUS || command->flags & COMMAND_LUT);
    return is_near ? FIT_ODD : FIT_ALIEN;
}

static void note_sizes(Reading *reading, const Survey *survey)
{
    Geometry *now = &reading->now, *largest = &reading->largest;
    geometry_note(now, reading->controller, survey->opcode, survey->parameters,
                  LESSER(survey->count, GEOMETRY_PARAMETERS));
    *largest = (Geometry){now->gates, now->frame_columns, now->frame_rows,
                          GREATER(largest->window_columns, now->window_columns),
                          GREATER(largest->window_rows, now->window_rows)};
}

/* The last command of the input may have been cut off, so only a good fit counts for it. */
static void end_command(Survey *survey, bool may_be_cut)
{
    for (size_t i = 0; survey->has_command && i < CONTROLLER_COUNT; i++) {
        Reading *reading = &survey->readings[i];
        const Command *command = &reading->controller->commands[survey->opcode];
        Fit fit = fit_of(command, survey->count);
        if (!may_be_cut || fit > FIT_ODD || !command->name)
            reading->fits[survey->opcode] = (uint8_t)GREATER(reading->fits[survey->opcode], fit);
        note_sizes(reading, survey);
        if (command->stream && survey->count > reading->longest_write) {
            reading->longest_write = survey->count;
            reading->write_was_whole = !may_be_cut && reading->now.window_columns == 0;
        }
        reading->has_written |= command->stream && survey->count > 0;
    }
    survey->has_command = false;
}

void survey_put(Survey *survey, const Event *event)
{
    if (event->kind == EVENT_COMMAND) {
        end_command(survey, false);
        survey->has_command = true;
        survey->opcode = event->bytes[0];
        survey->count = 0;
        for (Reading *reading = survey->readings; reading < survey->readings + CONTROLLER_COUNT;
             reading++)
            reading->has_shown |=
                reading->has_written &&
                reading->controller->commands[survey->opcode].flags & COMMAND_REFRESHES;
    } else if (event->kind == EVENT_DATA || event->kind == EVENT_READ) {
        for (size_t i = 0;
             event->bytes && i < event->count && survey->count + i < GEOMETRY_PARAMETERS; i++)
            survey->parameters[survey->count + i] = event->bytes[i];
        survey->count += event->count;
    }
}

static double points_of(const Reading *reading)
{
    double points = 0;
    for (size_t opcode = 0; opcode < COUNT_OF(reading->fits); opcode++)
        points += fit_points[reading->fits[opcode]];
    return points;
}

/* How many opcodes fit at least so well. */
static int count_fitting(const Reading *reading, Fit least)
{
    int count = 0;
    for (size_t opcode = 0; opcode < COUNT_OF(reading->fits); opcode++)
        count += reading->fits[opcode] >= least;
    return count;
}

static const Reading *best_reading(const Survey *survey)
{
    const Reading *best = survey->readings;
    for (size_t i = 1; i < CONTROLLER_COUNT; i++) {
        if (points_of(&survey->readings[i]) > points_of(best))
            best = &survey->readings[i];
    }
    return best;
}

bool survey_saw_picture(const Survey *survey)
{
    return best_reading(survey)->has_shown;
}

/* 0 if nothing speaks for this glass. Working drivers program too many gates and a row too many. */
static int size_points(const Reading *reading, const Module *module)
{
    const Geometry *sizes = &reading->largest;
    int columns = (module->width + 7) / 8, rows = module->height;
    bool window_is_as_wide = sizes->window_columns == columns;
    int points =
        2 * (sizes->gates == rows) +
        4 * (sizes->frame_columns == columns && sizes->frame_rows == rows) +
        4 * (reading->longest_write == (uint64_t)columns * (uint64_t)rows) +
        3 * (window_is_as_wide && (sizes->window_rows == rows || sizes->window_rows == rows + 1));
    return points + (points > 0 && window_is_as_wide);
}

static bool states_size(const Reading *reading)
{
    return reading->largest.gates || reading->largest.frame_columns || reading->write_was_whole;
}

static void describe_sizes(const Reading *reading, Phrase *out)
{
    const Geometry *sizes = &reading->largest;
    char text[160];
    Phrase list = phrase_over(text, sizeof text);
    if (sizes->frame_rows)
        phrase_item(&list, "a resolution of %dx%d", sizes->frame_columns * 8, sizes->frame_rows);
    if (sizes->gates)
        phrase_item(&list, "%d gates", sizes->gates);
    if (sizes->window_columns && !sizes->frame_rows)
        phrase_item(&list, "a window %d pixels wide", sizes->window_columns * 8);
    if (reading->longest_write)
        phrase_item(&list, "RAM writes of up to %" PRIu64 " bytes", reading->longest_write);
    phrase_add(out, "%s", list.length > 0 ? text : "no size");
}

/* Returns the reading of the candidates' controller, and their points. */
static const Reading *list_modules(const Survey *survey, const Reading *best, Shortlist *shortlist,
                                   int *most)
{
    const Reading *chosen = best;
    Profile *profile = malloc(sizeof *profile);
    *most = 0;
    for (size_t i = 0; profile && i < profile_builtin_count(); i++) {
        Error ignored;
        if (!profile_load(profile_builtin_name(i), profile, &ignored))
            continue;
        const Reading *reading = survey->readings;
        while (reading->controller != profile->module.controller)
            reading++;
        int points = size_points(reading, &profile->module);
        bool wins_tie = points == *most && reading == best && chosen != best;
        if (points_of(reading) < points_of(best) - CLOSE_POINTS)
            continue;
        if (points > *most || wins_tie) {
            *most = points;
            chosen = reading;
            shortlist->count = 0;
        }
        if (points == *most && reading == chosen && shortlist->count < MAX_CANDIDATES)
            shortlist->candidates[shortlist->count++] = profile_builtin_name(i);
    }
    free(profile);
    return chosen;
}

static void describe_misfit(const Reading *reading, Phrase *out)
{
    enum { MOST_NAMED = 8 };
    phrase_add(out,
               "this is the traffic of a controller that epdsim does not model: the nearest, the "
               "%s, lacks or takes other parameters for %d of its %d commands (",
               reading->controller->name,
               count_fitting(reading, FIT_ALIEN) - count_fitting(reading, FIT_FOREIGN),
               count_fitting(reading, FIT_ALIEN));
    for (int opcode = 0, named = 0; opcode < 256 && named <= MOST_NAMED; opcode++) {
        if (reading->fits[opcode] != FIT_ALIEN && reading->fits[opcode] != FIT_ODD)
            continue;
        phrase_add(out, named == MOST_NAMED ? " ..." : named ? " %02X" : "%02X", opcode);
        named++;
    }
    phrase_add(out, ")");
}

void survey_conclude(Survey *survey, Shortlist *shortlist)
{
    *shortlist = (Shortlist){0};
    Phrase reason = phrase_over(shortlist->reason, sizeof shortlist->reason);
    end_command(survey, true);
    const Reading *reading = best_reading(survey);
    int opcodes = count_fitting(reading, FIT_ALIEN);
    if (opcodes >= FEWEST_TELLING_OPCODES && points_of(reading) < LEAST_FIT * opcodes) {
        describe_misfit(reading, &reason);
        return;
    }
    int size_points;
    reading = list_modules(survey, reading, shortlist, &size_points);
    if (size_points == 0 && opcodes < FEWEST_TELLING_OPCODES) {
        shortlist->count = 0;
        phrase_add(&reason, opcodes > 0
                                ? "the traffic has too few kinds of command to tell the controller"
                                : "no command was found in the traffic");
    } else if (size_points == 0 && states_size(reading)) {
        shortlist->count = 0;
        phrase_add(&reason,
                   "this is the traffic of a controller or a glass that epdsim does not "
                   "model: the commands are like the %s's, but no built-in module has ",
                   reading->controller->name);
        describe_sizes(reading, &reason);
    } else {
        phrase_add(&reason, "%d of %d commands fit the %s, with ",
                   count_fitting(reading, FIT_FOREIGN), opcodes, reading->controller->name);
        describe_sizes(reading, &reason);
    }
}
