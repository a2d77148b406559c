/* The IL3895's command table, and what each field means. */
#include "core/bus/ac_tables.h"
#include "core/il3895/il3895.h"

static void explain_source_voltage(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "VSH and VSL +-%g V", il3895_source_volts(values[0]));
}

static void explain_vcom(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "VCOM %.3g V", il3895_vcom_volts(values[0]));
}

static void explain_line_width(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%d us a line", il3895_line_microseconds(values[0]));
}

static void explain_lut(const Chip *chip, const uint8_t *values, Phrase *out)
{
    Waveform waveform;
    il3895_decode_lut(chip, values, &waveform);
    waveform_describe(&waveform, out);
}

static void explain_border(const Chip *chip, const uint8_t *values, Phrase *out)
{
    static const char *const levels[] = {"held at 0 V", "held at VSH", "held at VSL", "floating"};
    (void)chip;
    if (values[0] & 0x40)
        phrase_item(out, "%s", levels[values[0] >> 4 & 3]);
    else
        phrase_item(out, "follows the transition %d->%d", values[0] >> 1 & 1, values[0] & 1);
}

static const Field driver_output[] = {
    {0, 0xFF, "scans", 1, 1, " gates"},
    {1, 0x01, .text = "top to bottom|bottom to top"},
    {1, 0x02, .text = "|SM set"},
    {1, 0x04, .text = "|GD set"},
    {0},
};
/* Only +22 V and -20 V are documented; the slopes are guesses from the IL3820. */
static const Field gate_voltage[] = {
    {0, 0x1F, "VGH", 0.5, 14, " V"},
    {1, 0x0F, "VGL", -0.5, -15, " V"},
    {0},
};
static const Field sleep_mode[] = {{0, 0x01, .text = "stay awake|sleep until RES#"}, {0}};
static const Field ram_options[] = {
    {0, 0x03, .text = "initial 0->0|initial 0->1|initial 1->0|initial 1->1"},
    {0, 0x90,
     .text = "old bits from RAM|old bits from RAM|||||||old bits taken as 0|old bits taken as 1"},
    {0},
};
static const Field stages[] = {
    {0, STAGE_CLOCK_ON, .text = "|clock on"},
    {0, STAGE_ANALOG_ON, .text = "|analog on"},
    {0, STAGE_LOAD_LUT, .text = "|load LUT from OTP"},
    {0, STAGE_INITIAL, .text = "|display the initial transition"},
    {0, STAGE_DISPLAY, .text = "|display the RAM"},
    {0, STAGE_ANALOG_OFF, .text = "|analog off"},
    {0, STAGE_CLOCK_OFF, .text = "|clock off"},
    {0},
};
static const Field status[] = {
    {0, 0x08, .text = "glass whole|glass broken"},
    {0, 0x03, "chip ID", 1, 0, ""},
    {0},
};
static const Field dummy_lines[] = {{0, 0x7F, "adds", 1, 0, " lines a frame"}, {0}};
static const Field border[] = {{0, 0x80, .text = "|as the sources in the initial stage"}, {0}};
static const Field x_window[] = {
    {0, 0x1F, "from byte", 1, 0, ""}, {1, 0x1F, "to byte", 1, 0, ""}, {0}};
static const Field y_window[] = {
    {0, 0xFF, "from row", 1, 0, ""}, {1, 0xFF, "to row", 1, 0, ""}, {0}};
static const Field x_counter[] = {{0, 0x1F, "byte", 1, 0, ""}, {0}};
static const Field y_counter[] = {{0, 0xFF, "row", 1, 0, ""}, {0}};

/* clang-format off */
static const Command commands[256] = {
    [0x01] = {"driver output control", 2, 3, .reset = {0xF9}, .fields = driver_output},
    [0x03] = {"gate voltages", 2, .reset = {0x10, 0x0A}, .fields = gate_voltage},
    [0x04] = {"source voltage", 1, .reset = {0x19}, .explain = explain_source_voltage},
    [0x0C] = {"soft start of the IL3820", 3, .flags = COMMAND_FOREIGN},
    [0x0F] = {"gate scan start", 1, .flags = COMMAND_NOT_MODELLED},
    [0x10] = {"deep sleep", 1, .flags = COMMAND_ACTION | COMMAND_SLEEPS,
              .latch = il3895_deep_sleep, .fields = sleep_mode},
    [0x11] = {"data entry mode", 1, .reset = {0x03}, .unused = {0xF8}, .fields = entry_mode_fields},
    [0x12] = {"software reset", .begin = il3895_software_reset},
    [0x1A] = {"write temperature", 2, .reset = {0x7F, 0xF0},
              .explain = solomon_explain_temperature},
    [0x20] = {"master activation", .flags = COMMAND_REFRESHES, .begin = il3895_activate},
    [0x21] = {"display update control 1", 1, .reset = {0x01}, .fields = ram_options},
    [0x22] = {"display update control 2", 1, .reset = {0xFF}, .fields = stages},
    [0x23] = {"detect broken glass", .begin = il3895_detect_break},
    [0x24] = {"write RAM", .begin = il3895_begin_write, .stream = il3895_write,
              .finish = il3895_finish_write},
    [0x28] = {"sense VCOM", .flags = COMMAND_NOT_MODELLED},
    [0x29] = {"VCOM sense time", 1, .flags = COMMAND_NOT_MODELLED},
    [0x2A] = {"program VCOM", .flags = COMMAND_BURNS_OTP},
    [0x2C] = {"VCOM level", 1, .explain = explain_vcom},
    [0x2F] = {"read status", .read = il3895_read_status, .fields = status},
    [0x30] = {"program waveforms", .flags = COMMAND_BURNS_OTP},
    [0x32] = {"write LUT", IL3895_LUT_SIZE, 29, .flags = COMMAND_LUT,
              .latch = solomon_note_host_lut, .finish = il3895_finish_lut, .explain = explain_lut},
    [0x36] = {"program OTP selection", .flags = COMMAND_BURNS_OTP},
    [0x37] = {"OTP selection", 1, .flags = COMMAND_NOT_MODELLED},
    [0x3A] = {"dummy lines", 1, .reset = {0x06}, .fields = dummy_lines},
    [0x3B] = {"gate line width", 1, .reset = {0x0B}, .explain = explain_line_width},
    [0x3C] = {"border waveform", 1, .reset = {0x71}, .explain = explain_border, .fields = border},
    [0x44] = {"RAM X window", 2, .flags = COMMAND_WHOLE, .reset = {0x00, 0x12},
              .unused = {0xE0, 0xE0}, .fields = x_window},
    [0x45] = {"RAM Y window", 2, 4, .flags = COMMAND_WHOLE, .reset = {0x00, 0xF9},
              .finish = il3895_check_high_bytes, .fields = y_window},
    [0x4E] = {"RAM X counter", 1, .unused = {0xE0}, .latch = il3895_set_counter,
              .fields = x_counter},
    [0x4F] = {"RAM Y counter", 1, 2, .latch = il3895_set_counter,
              .finish = il3895_check_high_bytes, .fields = y_counter},
    [0xFF] = {"no operation of the IL3820", .flags = COMMAND_FOREIGN | COMMAND_WHILE_BUSY},
};
/* clang-format on */

static const LutPart lut_parts[] = {{"LUT", WRITE_LUT, IL3895_LUT_SIZE}, {0}};

static const ControllerModel model = {
    .ram_stride = 19,
    .ram_rows = 250,
    .reset_busy = MILLISECOND, /* a guess */
    .reset_busy_kind = BUSY_LISTENING,
    .reset = il3895_reset,
    .scan = il3895_scan,
    .host_waveform = il3895_waveform,
};

const Controller il3895 = {
    .name = "IL3895",
    .commands = commands,
    .sources = 150,
    .gates = 250,
    .busy_level = true,
    .plane_names = {"new bank", "old bank"},
    .lut_parts = lut_parts,
    .otp_limits = {.groups = 5, .phases = 2, .frames = 31, .runs = 64},
    .timing = &il3895_timing,
    .model = &model,
};
