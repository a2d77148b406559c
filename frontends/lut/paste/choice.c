#include "frontends/lut/paste/choice.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/units.h"
#include "traces/io/text.h"

enum { NO_PART = -1, FEWEST_IN_A_SET = 4 };

typedef struct {
    const Array **items;
    size_t count;
} Candidates;

int lut_count(const Controller *controller)
{
    int count = 0;
    for (const LutPart *part = controller->lut_parts; part->name; part++)
        count += (controller->commands[part->opcode].flags & COMMAND_LUT) != 0;
    return count;
}

size_t shortest_lut(const Controller *controller)
{
    size_t shortest = SIZE_MAX;
    for (int i = 0; i < lut_count(controller); i++)
        shortest = LESSER(shortest, controller->lut_parts[i].size);
    return shortest;
}

const Array *choice_first(const Choice *choice)
{
    for (int i = 0; i < MAX_LUT_PARTS; i++)
        if (choice->set[i])
            return choice->set[i];
    return choice->single;
}

/* The one that takes a LUT for each row. */
static const Controller *controller_of_sets(void)
{
    int i = 0;
    while (i + 1 < CONTROLLER_COUNT && lut_count(controllers[i]) < 2)
        i++;
    return controllers[i];
}

/* The first LUT, with any number of the parts that follow it; or several LUTs of one size. */
static bool has_length(const Controller *controller, size_t length)
{
    size_t sum = 0, parts = 0;
    for (const LutPart *part = controller->lut_parts; part->name; part++) {
        sum += part->size;
        parts++;
        if (lut_count(controller) > 1 && parts > 1 && parts <= FEWEST_IN_A_SET)
            continue;
        if (length == sum || length == parts * shortest_lut(controller))
            return lut_count(controller) > 1 || length == sum;
    }
    return length == controller->commands[controller->lut_parts->opcode].customary;
}

bool is_command_list(const Controller *controller, const Array *array)
{
    size_t at = 0;
    while (!*array->problem && at + 1 < array->count)
        at += 2 + array->bytes[at + 1];
    return at + 1 == array->count && array->bytes[at] != 0 &&
           controller->commands[array->bytes[0]].flags & COMMAND_LUT &&
           array->bytes[1] >= shortest_lut(controller) - 1 &&
           array->bytes[1] <= controller->lut_parts->size;
}

/* Drivers write B as often as K for black, and three-colour LUTs have one letter. */
static bool names_part(const char *word, const LutPart *part)
{
    static const char *const aliases[][2] = {{"c", "VCOM"}, {"bw", "KW"}, {"wb", "WK"},
                                             {"bb", "KK"},  {"r", "KW"},  {"w", "WK"},
                                             {"k", "KK"},   {"b", "KK"},  {"bd", "border"}};
    char opcode[3];
    snprintf(opcode, sizeof opcode, "%02X", part->opcode);
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (same_word(word, aliases[i][0]))
            word = aliases[i][1];
    return same_word(word, part->name) || same_word(word, opcode);
}

static int part_named_by(const Array *array)
{
    const Controller *controller = controller_of_sets();
    char name[sizeof array->name], *rest = name;
    copy_text(name, sizeof name, array->name);
    for (char *word; (word = strsep(&rest, "_"));) {
        size_t length = strlen(word);
        while (length > 0 && !is_digit(*word) && is_digit(word[length - 1]))
            word[--length] = '\0';
        const char *bare = after_prefix(word, "lut") ? word + strlen("lut") : word;
        for (int part = 0; part < lut_count(controller); part++)
            if (array->count <= controller->lut_parts->size &&
                names_part(bare, &controller->lut_parts[part]))
                return part;
    }
    return NO_PART;
}

static const Controller *controller_of(const Array *array)
{
    for (int i = 0; i < CONTROLLER_COUNT; i++)
        if (is_command_list(controllers[i], array))
            return controllers[i];
    for (int i = 0; i < CONTROLLER_COUNT; i++)
        if (has_length(controllers[i], array->count))
            return controllers[i];
    return part_named_by(array) == NO_PART ? NULL : controller_of_sets();
}

/* Arrays whose names say nothing, such as a table of voltages, may stand beside a whole set. */
static bool make_set_by_names(const Candidates *candidates, Choice *choice)
{
    size_t named = 0;
    *choice = (Choice){.controller = controller_of_sets()};
    for (size_t i = 0; i < candidates->count; i++) {
        int part = part_named_by(candidates->items[i]);
        if (part == NO_PART)
            continue;
        if (choice->set[part])
            return false;
        choice->set[part] = candidates->items[i];
        named++;
    }
    return named >= FEWEST_IN_A_SET || named == candidates->count;
}

static bool make_set_in_order(const Candidates *candidates, Choice *choice)
{
    *choice = (Choice){.controller = controller_of_sets()};
    if (candidates->count <= FEWEST_IN_A_SET || candidates->count > MAX_LUT_PARTS)
        return false;
    for (size_t i = 0; i < candidates->count; i++) {
        const Array *array = choice->set[i] = candidates->items[i];
        int part = part_named_by(array);
        if (controller_of(array) != choice->controller || (part != NO_PART && part != (int)i))
            return false;
    }
    return true;
}

static bool take_only_lut(const Candidates *candidates, Choice *choice)
{
    int luts = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const Controller *controller = controller_of(candidates->items[i]);
        if ((controller && !*candidates->items[i]->problem) || candidates->count == 1) {
            *choice = (Choice){.single = candidates->items[i],
                               .controller = controller,
                               .passed_over = candidates->count - 1};
            luts++;
        }
    }
    return luts == 1;
}

static void list_arrays(const Arrays *arrays, Error *error)
{
    enum { LONGEST_ROW = 130 };
    size_t used = strlen(error->message);
    Phrase list = phrase_over(error->message + used, sizeof error->message - used);
    for (size_t i = 0; i < arrays->count; i++) {
        const Array *array = &arrays->items[i];
        if (list.length + LONGEST_ROW > list.size) {
            phrase_add(&list, "\n  and %zu more", arrays->count - i);
            return;
        }
        phrase_add(&list, "\n  %zu: %s%s%zu bytes, line %" PRIu32, i + 1, array->name,
                   *array->name ? ", " : "", array->count, array->line);
    }
}

/* The list has room for all. */
static bool add_wished(const Arrays *arrays, const char *wish, Candidates *candidates)
{
    size_t before = candidates->count;
    uint64_t number = 0;
    Error ignored;
    bool is_number = parse_count(wish, &number, &ignored);
    for (int loosely = 0; loosely < 2 && candidates->count == before; loosely++) {
        for (size_t i = 0; i < arrays->count; i++) {
            const char *name = arrays->items[i].name;
            if (is_number ? number == i + 1
                : loosely ? strcasestr(name, wish) != NULL
                          : strcmp(name, wish) == 0)
                candidates->items[candidates->count++] = &arrays->items[i];
        }
    }
    return candidates->count > before;
}

static bool choose(const Arrays *arrays, const TextList *wishes, Candidates *candidates,
                   Choice *choice, Error *error)
{
    for (size_t i = 0; wishes->count == 0 && i < arrays->count; i++)
        candidates->items[candidates->count++] = &arrays->items[i];
    for (size_t i = 0; i < wishes->count; i++)
        if (!add_wished(arrays, wishes->items[i], candidates))
            return FAIL(error, "there is no array '%.60s' among these:", wishes->items[i]);
    if (candidates->count == 1)
        return take_only_lut(candidates, choice);
    return make_set_by_names(candidates, choice) || make_set_in_order(candidates, choice) ||
           (wishes->count <= 1 && take_only_lut(candidates, choice)) ||
           FAIL(error, "choose a waveform with --array: a name, a number, or what the names of "
                       "one set have in common. The arrays are:");
}

bool choose_arrays(const Arrays *arrays, const TextList *wishes, const char *file, Choice *choice,
                   Error *error)
{
    Candidates candidates = {
        .items = calloc(arrays->count * (wishes->count + 1), sizeof(const Array *))};
    if (!candidates.items)
        return FAIL(error, "out of memory");
    bool ok = choose(arrays, wishes, &candidates, choice, error);
    free(candidates.items);
    if (!ok) {
        error_locate(error, "%s", file);
        list_arrays(arrays, error);
    }
    for (int i = -1; ok && i < MAX_LUT_PARTS; i++) {
        const Array *array = i < 0 ? choice->single : choice->set[i];
        if (array && *array->problem)
            return FAIL(error, "%s:%" PRIu32 ": %s", file, array->problem_line, array->problem);
    }
    return ok;
}
