#include "traces/infer_dc_parse.h"

#include <math.h>
#include <stdlib.h>

/* Costs in bits: each is about -log2 of how often the case is met. They are estimates. */
static const double USUAL_OPCODE = 4.5, RARE_OPCODE = 8, UNKNOWN_OPCODE = 17;
static const double REPEATED_PIXELS = 0.25, PLAIN_PIXELS = 3, ONE_DOT = 6.5, OTHER_PIXELS = 9;
static const double EXPECTED_PARAMETER = 2.5, OTHER_PARAMETER = 8, RESERVED_BITS = 6;
static const double CUSTOMARY_COUNT = 0.5, SHORT_COUNT = 5, LONG_COUNT = 8, ODD_LUT_COUNT = 12;
static const double ANSWER_IS_READ = 4;
static const double EXPECTED_LENGTH = 1, GLASS_LENGTH = 4, ANY_LENGTH = 22, WRONG_LENGTH = 200;
static const double STARTS_INSIDE_WRITE = 60, CLEAR_LEAD = 16;
static const double PAUSE_INSIDE = 16, FRAME_ENDS_INSIDE = 4, COMMAND_INSIDE_FRAME = 6;

enum {
    MOST_SURPLUS = 2,
    LONGEST_UNKNOWN = 8,
    SHORTEST_LUT = 6,
    LONGEST_LUT = 255,
    NO_COMMAND = -1
};

/* Bytes in a plane of the usual sizes of glass, for drivers that never state one. */
static const uint32_t glass_lengths[] = {16 * 250, 16 * 296, 19 * 296, 81 * 480, 100 * 480};

/* The best way found to reach a command's start. */
typedef struct {
    double bits;
    double pixel_bits; /* of all bytes before this one, as RAM data */
    int32_t from;      /* where the command before starts */
    Expectation expectation;
} Node;

typedef struct {
    const Controller *controller;
    BareByte *bytes;
    size_t count;
    Node *nodes; /* count + 1 */
    bool has_frames;
    /* The best RAM write that may end anywhere: its cost less the pixel_bits of its first byte. */
    double open_bits;
    int32_t open_from;
} Parse;

void expectation_update(Expectation *expectation, const Controller *controller,
                        const BareByte *bytes, size_t data_count)
{
    if (controller->commands[bytes->value].stream) {
        expectation->last_write = (uint32_t)data_count;
        return;
    }
    uint8_t parameters[GEOMETRY_PARAMETERS];
    data_count = LESSER(data_count, GEOMETRY_PARAMETERS);
    for (size_t i = 0; i < data_count; i++)
        parameters[i] = bytes[1 + i].value;
    geometry_note(&expectation->geometry, controller, bytes->value, parameters, data_count);
}

/* Of the gap before a byte, if that byte is data. */
static double gap_bits(const Parse *parse, size_t at)
{
    const BareByte *byte = &parse->bytes[at];
    bool ends_long_frame = byte->starts_frame && at > 0 && !byte[-1].starts_frame;
    return byte->follows_pause * PAUSE_INSIDE + ends_long_frame * FRAME_ENDS_INSIDE;
}

static double pixel_bits(const Parse *parse, size_t at)
{
    uint8_t value = parse->bytes[at].value;
    bool is_plain = value == 0x00 || value == 0xFF;
    if (at > 0 && value == parse->bytes[at - 1].value)
        return is_plain ? REPEATED_PIXELS : PLAIN_PIXELS;
    uint8_t dots = value & 0x80 && value != 0x80 ? (uint8_t)~value : value;
    return is_plain ? PLAIN_PIXELS : (dots & (dots - 1)) == 0 ? ONE_DOT : OTHER_PIXELS;
}

static double parameter_bits(const Command *command, size_t index, uint8_t value)
{
    bool is_reset_value = index < sizeof command->reset && value == command->reset[index];
    bool sets_reserved = index < sizeof command->unused && value & command->unused[index];
    if (value == 0 || is_reset_value)
        return EXPECTED_PARAMETER;
    return OTHER_PARAMETER + sets_reserved * RESERVED_BITS;
}

static double opcode_bits(const Command *command)
{
    if (!command->name)
        return UNKNOWN_OPCODE;
    return command->flags & (COMMAND_NOT_MODELLED | COMMAND_BURNS_OTP) ? RARE_OPCODE : USUAL_OPCODE;
}

static double count_bits(const Command *command, size_t count)
{
    if (command->read)
        return count > 0 ? ANSWER_IS_READ : 0;
    if (count == command->parameters || !command->name)
        return 0;
    if (count == command->customary && count > 0)
        return CUSTOMARY_COUNT;
    if (command->flags & COMMAND_LUT)
        return count < SHORTEST_LUT ? 2 * ODD_LUT_COUNT : ODD_LUT_COUNT;
    return count < command->parameters && count > 0 ? SHORT_COUNT : LONG_COUNT;
}

static size_t most_parameters(const Command *command)
{
    if (!command->name)
        return LONGEST_UNKNOWN;
    if (command->flags & COMMAND_LUT)
        return LONGEST_LUT;
    return GREATER(command->parameters + MOST_SURPLUS, command->customary);
}

static void offer(Parse *parse, int32_t from, size_t to, double bits)
{
    if (bits < parse->nodes[to].bits) {
        parse->nodes[to].bits = bits;
        parse->nodes[to].from = from;
    }
}

static void offer_parameters(Parse *parse, size_t at, const Command *command, double bits)
{
    size_t most = LESSER(most_parameters(command), parse->count - at - 1);
    for (size_t count = 0;; count++) {
        size_t next = at + 1 + count;
        offer(parse, (int32_t)at, next, bits + count_bits(command, count));
        if (count == most)
            return;
        bits += gap_bits(parse, next) +
                (command->flags & COMMAND_LUT || !command->name
                     ? pixel_bits(parse, next)
                     : parameter_bits(command, count, parse->bytes[next].value));
    }
}

/* True if a command seems to follow, which a picture's bytes seldom do by chance. */
static bool offer_length(Parse *parse, size_t at, size_t length, double bits)
{
    size_t next = at + 1 + length;
    if (length == 0 || next > parse->count)
        return false;
    offer(parse, (int32_t)at, next, bits + parse->nodes[next].pixel_bits);
    uint8_t opcode = next < parse->count ? parse->bytes[next].value : 0;
    return length > LONGEST_LUT && opcode != 0x00 && opcode != 0xFF &&
           opcode_bits(&parse->controller->commands[opcode]) <= USUAL_OPCODE;
}

static void offer_ram_write(Parse *parse, size_t at, double bits)
{
    const Expectation *expected = &parse->nodes[at].expectation;
    const Geometry *sizes = &expected->geometry;
    const size_t lengths[] = {(size_t)sizes->window_columns * sizes->window_rows,
                              (size_t)sizes->window_columns * sizes->gates,
                              (size_t)sizes->frame_columns * sizes->frame_rows,
                              sizes->window_columns, expected->last_write};
    bits -= parse->nodes[at + 1].pixel_bits;
    bool has_likely_end = false;
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        has_likely_end |= offer_length(parse, at, lengths[i], bits + EXPECTED_LENGTH);
    for (size_t i = 0; i < COUNT_OF(glass_lengths); i++)
        has_likely_end |= offer_length(parse, at, glass_lengths[i], bits + GLASS_LENGTH);
    /* Nor may a write of any length run over this one, where commands clearly lead up to it. */
    const Node *node = &parse->nodes[at];
    if (has_likely_end && node->bits + CLEAR_LEAD < parse->open_bits + node->pixel_bits)
        parse->open_bits = INFINITY;
    bits += has_likely_end ? WRONG_LENGTH : ANY_LENGTH;
    if (bits < parse->open_bits) {
        parse->open_bits = bits;
        parse->open_from = (int32_t)at;
    }
}

/* Its best way is final, since all others come from earlier bytes. */
static void settle_node(Parse *parse, size_t at)
{
    Node *node = &parse->nodes[at];
    offer(parse, parse->open_from, at, parse->open_bits + node->pixel_bits);
    node->expectation = parse->nodes[GREATER(node->from, 0)].expectation;
    if (node->from != NO_COMMAND)
        expectation_update(&node->expectation, parse->controller, parse->bytes + node->from,
                           at - (size_t)node->from - 1);
}

static void search(Parse *parse)
{
    for (size_t at = 0; at < parse->count; at++) {
        const BareByte *byte = &parse->bytes[at];
        const Command *command = &parse->controller->commands[byte->value];
        double bits = parse->nodes[at].bits + opcode_bits(command) +
                      (parse->has_frames && !byte->starts_frame) * COMMAND_INSIDE_FRAME;
        if (command->stream)
            offer_ram_write(parse, at, bits);
        else
            offer_parameters(parse, at, command, bits);
        settle_node(parse, at + 1);
    }
}

bool parse_bare_bytes(const Controller *controller, Expectation start, BareByte *bytes,
                      size_t count, ParseCost *cost)
{
    Parse parse = {.controller = controller,
                   .bytes = bytes,
                   .count = count,
                   .nodes = malloc(sizeof(Node) * (count + 1)),
                   .open_bits = STARTS_INSIDE_WRITE,
                   .open_from = NO_COMMAND};
    if (!parse.nodes)
        return false;
    parse.nodes[0] = (Node){.from = NO_COMMAND, .expectation = start};
    for (size_t i = 0; i < count; i++) {
        double bits = parse.nodes[i].pixel_bits + pixel_bits(&parse, i) + gap_bits(&parse, i);
        parse.nodes[i + 1] = (Node){.bits = INFINITY, .pixel_bits = bits};
        parse.has_frames |= i > 0 && bytes[i].starts_frame;
        bytes[i].is_command = false;
    }
    search(&parse);
    for (int32_t at = parse.nodes[count].from; at != NO_COMMAND; at = parse.nodes[at].from)
        bytes[at].is_command = true;
    *cost = (ParseCost){parse.nodes[count].bits, parse.nodes[count].pixel_bits};
    free(parse.nodes);
    return true;
}
