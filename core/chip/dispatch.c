/* Bytes from the bus, through the command table, to the handlers. */
#include <inttypes.h>
#include <string.h>

#include "core/base/units.h"
#include "core/chip/model.h"

/* "24h (write black/white RAM)" */
typedef struct {
    char text[64];
} Title;

static Title title_of(const CommandRecord *record)
{
    Title title;
    Phrase phrase = phrase_over(title.text, sizeof title.text);
    phrase_add(&phrase, "%02Xh", record->place.opcode);
    if (record->command->name)
        phrase_add(&phrase, " (%s)", record->command->name);
    return title;
}

/* With D/C# stuck low every byte is a faulty command. That is one mistake, so they all fold. */
static int key_of_command(const Chip *chip)
{
    return chip->has_had_data ? chip->record.place.opcode : NO_OPCODE;
}

static const char *why_no_data(const Chip *chip)
{
    if (chip->deselected)
        return "; bytes were clocked after it with CS# high";
    return chip->has_had_data ? "" : "; so far no byte at all has come with D/C# high";
}

static bool has_surplus(const CommandRecord *record)
{
    const Command *command = record->command;
    bool count_is_free = command->stream || command->read ||
                         command->flags & (COMMAND_LUT | COMMAND_FOREIGN | COMMAND_NOT_MODELLED);
    return !count_is_free && record->count > GREATER(command->parameters, command->customary);
}

static void check_parameter_count(Chip *chip)
{
    const CommandRecord *record = &chip->record;
    const Command *command = record->command;
    Claim claim = {.rule = RULE_MISSING_PARAMETERS, .key = key_of_command(chip)};
    if (command->stream && record->count == 0 && chip->deselected > 0) {
        chip_report(chip, (Claim){.rule = RULE_DATA_WHILE_DESELECTED},
                    "%s got no data, but %" PRIu64 " bytes were clocked with CS# high",
                    title_of(record).text, chip->deselected);
    } else if (record->count == 0 && (command->stream || command->parameters)) {
        claim.as_note =
            command->stream || command->flags & (COMMAND_FOREIGN | COMMAND_NOT_MODELLED);
        chip->lacked_parameters = true;
        chip_report(chip, claim, "%s got no data, so it has no effect%s", title_of(record).text,
                    why_no_data(chip));
    } else if (command->flags & COMMAND_WHOLE && record->count < command->parameters &&
               record->count != command->customary) {
        chip_report(chip, claim,
                    "%s got %" PRIu64 " of its %d parameters; the rest keep their values",
                    title_of(record).text, record->count, command->parameters);
    } else if (has_surplus(record)) {
        claim.rule = RULE_STRAY_DATA;
        claim.as_note = true;
        chip_report(
            chip, claim, "%s takes %d parameter%s and got %" PRIu64 "; the chip drops the rest",
            title_of(record).text, command->parameters, plural(command->parameters), record->count);
    }
}

void chip_end_command(Chip *chip, bool cut)
{
    chip->lacked_parameters = false;
    if (!chip->has_record)
        return;
    if (!chip->record.ignored && !cut) {
        check_parameter_count(chip);
        if (chip->record.command->finish)
            chip->record.command->finish(chip);
    }
    chip->listener.command_ended(chip->listener.context, &chip->record);
    chip->has_record = false;
}

/* The chip does not hear the command in progress. */
static void drop(Chip *chip, const char *reason, bool is_error)
{
    chip->record.ignored = reason;
    if (is_error) /* only an error explains what follows from it well enough to stand alone */
        chip->missed = chip->command_count;
}

static void check_while_busy(Chip *chip)
{
    static const char *const periods[] = {[BUSY_LISTENING] = "a BUSY period",
                                          [BUSY_DEAF] = "a BUSY period",
                                          [BUSY_POWER] = "a power sequence",
                                          [BUSY_REFRESH] = "a refresh"};
    const Operation *operation = &chip->operation;
    BusyKind kind = operation->kind;
    Title title = title_of(&chip->record);
    Quantity after = duration_text(chip->now - operation->cause.place.time);
    Quantity length = duration_text(operation->end - operation->cause.place.time);
    if (kind == BUSY_RECOVERY) {
        chip_report(chip, (Claim){.rule = RULE_COMMAND_IN_RESET, .cause = operation->cause},
                    "%s came %s after RES# rose; the chip hears nothing for %s", title.text,
                    after.text, length.text);
        drop(chip, "too soon after reset", true);
        return;
    }
    Claim claim = {.rule = RULE_COMMAND_WHILE_BUSY,
                   .cause = operation->cause,
                   .key = (int)kind,
                   .as_warning = kind != BUSY_REFRESH};
    chip_report(chip, claim, "%s came %s into %s%s%s; %s", title.text, after.text, periods[kind],
                operation->held ? ", with the recorded BUSY still asserted" : " of ",
                operation->held ? "" : length.text,
                kind == BUSY_LISTENING ? "a real chip may drop it" : "the chip drops it");
    bool loses_refresh = kind == BUSY_POWER && chip->record.command->flags & COMMAND_REFRESHES;
    if (loses_refresh)
        chip_report(chip, (Claim){.rule = RULE_REFRESH_WITHOUT_POWER, .cause = operation->cause},
                    "%s came before the high voltages had settled, so it is lost", title.text);
    if (kind != BUSY_LISTENING)
        drop(chip, "busy", kind == BUSY_REFRESH || loses_refresh);
}

static void check_heard(Chip *chip)
{
    const CommandRecord *record = &chip->record;
    if (!chip->powered) {
        chip_report(chip,
                    (Claim){.rule = RULE_COMMAND_IN_RESET, .cause = chip->powered_off, .key = 1},
                    "%s came with the supply off", title_of(record).text);
        drop(chip, "supply off", true);
    } else if (chip->in_reset) {
        chip_report(chip, (Claim){.rule = RULE_COMMAND_IN_RESET, .cause = chip->reset_began},
                    "%s came while RES# was low", title_of(record).text);
        drop(chip, "in reset", true);
    } else if (chip->asleep) {
        bool is_needless = record->command->flags & COMMAND_SLEEPS;
        chip_report(chip,
                    (Claim){.rule = RULE_COMMAND_IN_DEEP_SLEEP,
                            .cause = chip->slept,
                            .as_note = is_needless},
                    "%s came in deep sleep, which only RES# ends", title_of(record).text);
        drop(chip, "in deep sleep", !is_needless);
    } else if (chip->operation.active && !(record->command->flags & COMMAND_WHILE_BUSY)) {
        check_while_busy(chip);
    }
}

static void report_unknown(Chip *chip, bool follows_bare_command)
{
    uint8_t opcode = chip->record.place.opcode;
    char hint[200];
    Phrase phrase = phrase_over(hint, sizeof hint);
    for (size_t i = 0; i < CONTROLLER_COUNT && !follows_bare_command; i++) {
        const Command *other = &controllers[i]->commands[opcode];
        if (other->name && !(other->flags & COMMAND_FOREIGN))
            phrase_add(&phrase, "; on the %s it is '%s'", controllers[i]->name, other->name);
    }
    if (follows_bare_command)
        phrase_add(&phrase, "; it looks like the missing parameter of the command before it");
    chip_report(chip, (Claim){.rule = RULE_UNKNOWN_COMMAND, .key = key_of_command(chip)},
                "%02Xh is no command of the %s%s", opcode, chip->module.controller->name, hint);
}

static void report_flags(Chip *chip)
{
    const CommandRecord *record = &chip->record;
    Claim note = {.rule = RULE_NOT_MODELLED, .key = record->place.opcode};
    if (record->command->flags & COMMAND_BURNS_OTP)
        chip_report(chip, (Claim){.rule = RULE_OTP_PROGRAM},
                    "%s would change a real panel's OTP for good", title_of(record).text);
    else if (record->command->flags & COMMAND_FOREIGN)
        chip_report(chip, note, "%s is not documented for the %s, and is taken to do nothing",
                    title_of(record).text, chip->module.controller->name);
    else if (record->command->flags & COMMAND_NOT_MODELLED)
        chip_report(chip, note, "%s is accepted, but its effect is not modelled",
                    title_of(record).text);
}

void chip_command(Chip *chip, uint8_t opcode)
{
    chip->next_opcode = opcode;
    chip_end_command(chip, false);
    chip->next_opcode = NO_OPCODE;
    chip_report_short_reset(chip);
    if (chip->operation.kind == BUSY_RECOVERY &&
        chip->now + chip->uncertainty >= chip->operation.end)
        operation_complete(chip);

    const Command *command = &chip->module.controller->commands[opcode];
    chip->command_count += chip->command_count < WRITER_EARLIER - 1;
    chip->record = (CommandRecord){.place = {chip->now, chip->line, chip->command_count, opcode},
                                   .end = chip->now,
                                   .command = command};
    chip->has_record = true;
    chip->deselected = 0;

    check_heard(chip);
    if (chip->record.ignored)
        return;
    if (!command->name) {
        drop(chip, "unknown", false);
        report_unknown(chip, chip->lacked_parameters);
    } else {
        report_flags(chip);
        if (command->begin)
            command->begin(chip);
    }
}

static bool is_heard(const Chip *chip)
{
    return chip->has_record && !chip->record.ignored;
}

static void log_bytes(Chip *chip, const uint8_t *bytes, size_t count)
{
    CommandRecord *record = &chip->record;
    if (record->count < MAX_PARAMETERS)
        memcpy(record->data + record->count, bytes, LESSER(count, MAX_PARAMETERS - record->count));
    record->count += count;
    record->end = chip->now;
}

static void latch_parameter(Chip *chip, uint8_t value)
{
    const Command *command = chip->record.command;
    size_t index = chip->record.count;
    chip_parameters(chip)[index] = value;
    log_bytes(chip, &value, 1);
    if (index < sizeof command->unused && value & command->unused[index]) {
        bool is_high_byte = command->unused[index] >= 0xFC;
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = chip->record.place.opcode},
                    "parameter %zu of %s is %02Xh, but only the bits %02Xh exist%s", index + 1,
                    title_of(&chip->record).text, value, (uint8_t)~command->unused[index],
                    is_high_byte ? "; are the high and the low byte swapped?" : "");
    }
    if (command->latch)
        command->latch(chip);
}

bool chip_times_data(const Chip *chip)
{
    return is_heard(chip) && chip->record.count < chip->record.command->parameters;
}

static void report_stray_data(Chip *chip, size_t count)
{
    if (chip->powered && !chip->in_reset && !chip->met_midway)
        chip_report(chip, (Claim){.rule = RULE_STRAY_DATA, .count = count},
                    "data came with no command before it, so the chip drops it%s",
                    chip->command_count ? "" : "; so far no byte at all has come with D/C# low");
}

void chip_data(Chip *chip, const uint8_t *bytes, size_t count)
{
    chip->has_had_data = true;
    if (!chip->has_record) {
        report_stray_data(chip, count);
        return;
    }
    for (; count > 0 && chip_times_data(chip); count--)
        latch_parameter(chip, *bytes++);
    if (is_heard(chip) && chip->record.command->stream)
        chip->record.command->stream(chip, bytes, count);
    log_bytes(chip, bytes, count);
}

bool chip_drives_sda(const Chip *chip)
{
    return chip->has_record && chip->record.command->read;
}

unsigned chip_peek(const Chip *chip)
{
    if (!is_heard(chip) || !chip->record.command->read)
        return READ_UNCERTAIN; /* nothing drives the line */
    return chip->record.command->read(chip, chip->record.count);
}

uint8_t chip_read(Chip *chip, const uint8_t *seen)
{
    unsigned answer = chip_peek(chip);
    uint8_t value = (uint8_t)answer;
    if (!chip_drives_sda(chip))
        return value;
    const CommandRecord *record = &chip->record;
    if (seen && *seen != value && !record->ignored) {
        bool is_uncertain = answer & READ_UNCERTAIN || chip->met_midway;
        Claim claim = {
            .rule = RULE_READ_MISMATCH, .key = record->place.opcode, .as_note = is_uncertain};
        chip_report(chip, claim, "byte %" PRIu64 " of %s was read as %02Xh; the model %s %02Xh",
                    record->count + 1, title_of(record).text, *seen,
                    is_uncertain ? "can only guess" : "gives", value);
    }
    chip->record.is_read = true;
    log_bytes(chip, seen ? seen : &value, 1);
    if (!record->ignored && record->command->latch)
        record->command->latch(chip);
    return value;
}
