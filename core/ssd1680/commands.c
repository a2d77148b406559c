/* The SSD1680's command table, and what each field means. */
#include "core/bus/ac_tables.h"
#include "core/ssd1680/ssd1680.h"

static void explain_gates(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%d gates", nine_bits(values) + 1);
}

static void explain_row(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "row %d", nine_bits(values));
}

static void explain_y_window(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "rows %d to %d", nine_bits(values), nine_bits(values + 2));
}

static void explain_gate_voltage(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    int code = values[0] & 0x1F;
    phrase_item(out, "VGH %g V", code ? 8.5 + code / 2.0 : 20);
}

static void explain_source_voltages(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "VSH1 %+.3g V", ssd1680_high_volts(values[0]));
    if (values[1])
        phrase_item(out, "VSH2 %+.3g V", ssd1680_high_volts(values[1]));
    else
        phrase_item(out, "VSH2 not set");
    phrase_item(out, "VSL %+.3g V", ssd1680_low_volts(values[2]));
}

static void explain_lut(const Chip *chip, const uint8_t *values, Phrase *out)
{
    Waveform waveform;
    ssd1680_decode_lut(chip, values, &waveform);
    waveform_describe(&waveform, out);
}

static void explain_border(const Chip *chip, const uint8_t *values, Phrase *out)
{
    static const char *const levels[] = {"0 V", "VSH1", "VSL", "VSH2"};
    (void)chip;
    unsigned source = values[0] >> 6;
    if (source == 0)
        phrase_item(out, "follows LUT%d%s", values[0] & 3, values[0] & 4 ? "" : ", VCOM for red");
    else if (source == 1)
        phrase_item(out, "held at %s", levels[values[0] >> 4 & 3]);
    else
        phrase_item(out, "%s", source == 2 ? "tied to VCOM" : "floating");
}

static const Field scan_order[] = {
    {2, 0x01, .text = "top to bottom|bottom to top"},
    {2, 0x02, .text = "|even gates before odd"},
    {2, 0x04, .text = "|starting with G1"},
    {0},
};
static const Field soft_start[] = {
    {0, 0x70, "phase 1 strength", 1, 1, ""},
    {3, 0x03, "time", 10, 10, " ms"},
    {1, 0x70, "phase 2 strength", 1, 1, ""},
    {3, 0x0C, "time", 10, 10, " ms"},
    {2, 0x70, "phase 3 strength", 1, 1, ""},
    {3, 0x30, "time", 10, 10, " ms"},
    {0},
};
static const Field sleep_mode[] = {
    {0, 0x03, .text = "stay awake|mode 1, RAM kept|?|mode 2, RAM lost"},
    {0},
};
static const Field hv_detection[] = {
    {0, 0x70, "cool down for", 10, 10, " ms"},
    {0, 0x07, "at most", 1, 0, " times"},
    {0},
};
static const Field vci_level[] = {{0, 0x07, "against", 0.1, 1.9, " V"}, {0}};
static const Field sensor[] = {{0, 0x80, .text = "external|internal"}, {0}};
static const Field sensor_command[] = {
    {0, 0xC0, .text = "pointer|pointer and 1 byte|pointer and 2 bytes|address only"},
    {0, 0x3F, "pointer", 1, 0, ""},
    {0},
};
static const Field ram_options[] = {
    {0, 0x0C, .text = "RAM 24h as written|RAM 24h taken as 0|RAM 24h inverted|RAM 24h taken as 1"},
    {0, 0xC0, .text = "RAM 26h as written|RAM 26h taken as 0|RAM 26h inverted|RAM 26h taken as 1"},
    {1, 0x80, .text = "sources S0 to S175|sources S8 to S167"},
    {0},
};
static const Field stages[] = {
    {0, STAGE_CLOCK_ON, .text = "|clock on"},
    {0, STAGE_ANALOG_ON, .text = "|analog on"},
    {0, STAGE_SENSE, .text = "|sense temperature"},
    {0, STAGE_LOAD_LUT, .text = "|load LUT from OTP"},
    {0, STAGE_MODE_2 | STAGE_DISPLAY, .text = "|display in mode 1|mode 2|display in mode 2"},
    {0, STAGE_ANALOG_OFF, .text = "|analog off"},
    {0, STAGE_CLOCK_OFF, .text = "|clock off"},
    {0},
};
static const Field sense_time[] = {{0, 0x0F, "for", 1, 1, " s"}, {0}};
static const Field vcom[] = {{0, 0xFF, "VCOM", -0.025, 0, " V"}, {0}};
static const Field status[] = {
    {0, 0x20, .text = "|high voltage not ready"},
    {0, 0x10, .text = "|VCI low"},
    {0, 0x04, .text = "idle|busy"},
    {0, 0x03, "chip ID", 1, 0, ""},
    {0},
};
static const Field display_options[] = {
    {0, 0x80, .text = "|spare VCOM"},
    {5, PING_PONG, .text = "ping-pong off|ping-pong on"},
    {0},
};
static const Field program_mode[] = {{0, 0x03, .text = "normal|?|?|internal programming voltage"},
                                     {0}};
static const Field end_option[] = {{0, 0x01, .text = "normal|sources keep their last level"}, {0}};
static const Field read_plane[] = {{0, 0x01, .text = "RAM 24h|RAM 26h"}, {0}};
static const Field x_window[] = {
    {0, 0x3F, "from byte", 1, 0, ""},
    {1, 0x3F, "to byte", 1, 0, ""},
    {0},
};
static const Field x_counter[] = {{0, 0x3F, "byte", 1, 0, ""}, {0}};
static const Field pattern[] = {
    {0, 0x80, "starts with", 1, 0, ""},
    {0, 0x07, .text = "8 wide|16 wide|32 wide|64 wide|128 wide|full width|full width|full width"},
    {0, 0x70, .text = "8 high|16 high|32 high|64 high|128 high|256 high|full height|full height"},
    {0},
};

#define RAM_WRITE \
    .begin = ssd1680_begin_write, .stream = ssd1680_write, .finish = ssd1680_finish_write
#define RAM_FILL 1, .flags = COMMAND_ACTION, .latch = ssd1680_fill, .fields = pattern

/* clang-format off */
static const Command commands[256] = {
    [0x01] = {"driver output control", 3, .reset = {0x27, 0x01}, .unused = {0, 0xFE},
              .explain = explain_gates, .fields = scan_order},
    [0x03] = {"gate voltage", 1, .explain = explain_gate_voltage},
    [0x04] = {"source voltages", 3, .reset = {0x41, 0xA8, 0x32},
              .explain = explain_source_voltages},
    [0x08] = {"program initial code", .flags = COMMAND_BURNS_OTP},
    [0x09] = {"write initial code register", 4, .flags = COMMAND_NOT_MODELLED},
    [0x0A] = {"read initial code register", .flags = COMMAND_NOT_MODELLED,
              .read = ssd1680_read_unknown},
    [0x0C] = {"booster soft start", 4, 3, .reset = {0x8B, 0x9C, 0x96, 0x0F}, .fields = soft_start},
    [0x0F] = {"gate scan start", 2, .unused = {0, 0xFE}, .explain = explain_row},
    [0x10] = {"deep sleep", 1, .flags = COMMAND_ACTION | COMMAND_SLEEPS,
              .latch = ssd1680_deep_sleep, .fields = sleep_mode},
    [0x11] = {"data entry mode", 1, .reset = {0x03}, .unused = {0xF8}, .fields = entry_mode_fields},
    [0x12] = {"software reset", .begin = ssd1680_software_reset},
    [0x14] = {"detect high voltage", 1, .latch = ssd1680_detect_hv, .fields = hv_detection},
    [0x15] = {"detect VCI", 1, .reset = {0x04}, .latch = ssd1680_work_briefly, .fields = vci_level},
    [0x18] = {"temperature sensor", 1, .reset = {0x48}, .fields = sensor},
    [0x1A] = {"write temperature", 2, 1, .reset = {0x7F, 0xF0},
              .explain = solomon_explain_temperature},
    [0x1B] = {"read temperature", .read = ssd1680_read_temperature,
              .explain = solomon_explain_temperature},
    [0x1C] = {"command to external sensor", 3, .flags = COMMAND_NOT_MODELLED,
              .fields = sensor_command},
    [0x20] = {"master activation", .flags = COMMAND_REFRESHES, .begin = ssd1680_activate},
    [0x21] = {"display update control 1", 2, 1, .fields = ram_options},
    [0x22] = {"display update control 2", 1, .reset = {0xFF}, .fields = stages},
    [0x24] = {"write black/white RAM", RAM_WRITE},
    [0x26] = {"write red RAM", RAM_WRITE},
    [0x27] = {"read RAM", .read = ssd1680_read_ram, .latch = ssd1680_after_read},
    [0x28] = {"sense VCOM", .begin = ssd1680_sense_vcom},
    [0x29] = {"VCOM sense time", 1, .reset = {0x49}, .fields = sense_time},
    [0x2A] = {"program VCOM", .flags = COMMAND_BURNS_OTP},
    [0x2B] = {"VCOM glitch control", 2, .flags = COMMAND_NOT_MODELLED},
    [0x2C] = {"VCOM level", 1, .fields = vcom},
    [0x2D] = {"read display options", .read = ssd1680_read_options},
    [0x2E] = {"read user ID", .read = ssd1680_read_unknown},
    [0x2F] = {"read status", .flags = COMMAND_WHILE_BUSY, .read = ssd1680_read_status,
              .fields = status},
    [0x30] = {"program waveforms", .flags = COMMAND_BURNS_OTP},
    [0x31] = {"load waveform OTP", .flags = COMMAND_NOT_MODELLED, .begin = ssd1680_work_briefly},
    [0x32] = {"write LUT", SSD1680_LUT_SIZE, 159, .flags = COMMAND_LUT,
              .latch = solomon_note_host_lut, .finish = ssd1680_finish_lut, .explain = explain_lut},
    [0x34] = {"calculate CRC", .flags = COMMAND_NOT_MODELLED, .begin = ssd1680_work_briefly},
    [0x35] = {"read CRC", .flags = COMMAND_NOT_MODELLED, .read = ssd1680_read_unknown},
    [0x36] = {"program OTP selection", .flags = COMMAND_BURNS_OTP},
    [0x37] = {"display options", 10, .fields = display_options},
    [0x38] = {"user ID to program", 10, .flags = COMMAND_NOT_MODELLED},
    [0x39] = {"OTP program mode", 1, .flags = COMMAND_NOT_MODELLED, .fields = program_mode},
    [0x3A] = {"dummy lines of the SSD1608", 1, .flags = COMMAND_FOREIGN},
    [0x3B] = {"line width of the SSD1608", 1, .flags = COMMAND_FOREIGN},
    [0x3C] = {"border waveform", 1, .reset = {0xC0}, .explain = explain_border},
    [0x3F] = {"end option", 1, .reset = {0x02}, .fields = end_option},
    [0x41] = {"RAM to read", 1, .fields = read_plane},
    [0x44] = {"RAM X window", 2, .flags = COMMAND_WHOLE, .reset = {0x00, 0x15},
              .unused = {0xC0, 0xC0}, .fields = x_window},
    [0x45] = {"RAM Y window", 4, .flags = COMMAND_WHOLE, .reset = {0x00, 0x00, 0x27, 0x01},
              .unused = {0, 0xFE, 0, 0xFE}, .explain = explain_y_window},
    [0x46] = {"fill red RAM", RAM_FILL},
    [0x47] = {"fill black/white RAM", RAM_FILL},
    [0x4E] = {"RAM X counter", 1, .unused = {0xC0}, .latch = ssd1680_set_counter,
              .fields = x_counter},
    [0x4F] = {"RAM Y counter", 2, .unused = {0, 0xFE}, .latch = ssd1680_set_counter,
              .explain = explain_row},
    [0x74] = {"analog block control of the SSD1675", 1, .flags = COMMAND_FOREIGN},
    [0x7E] = {"digital block control of the SSD1675", 1, .flags = COMMAND_FOREIGN},
    [0x7F] = {"no operation", .flags = COMMAND_WHILE_BUSY},
    [0xFF] = {"no operation of the SSD1608", .flags = COMMAND_FOREIGN | COMMAND_WHILE_BUSY},
};
/* clang-format on */

static const LutPart lut_parts[] = {
    {"LUT", WRITE_LUT, SSD1680_LUT_SIZE},
    {"end option", END_OPTION, 1},
    {"gate voltage", GATE_VOLTAGE, 1},
    {"source voltages", SOURCE_VOLTAGE, 3},
    {"VCOM", VCOM_LEVEL, 1},
    {0},
};

/* Working drivers send commands as soon as RES# rises, so there is no recovery time. */
static const ControllerModel model = {
    .ram_stride = 22,
    .ram_rows = 296,
    .reset = ssd1680_reset,
    .scan = ssd1680_scan,
    .host_waveform = ssd1680_waveform,
};

const Controller ssd1680 = {
    .name = "SSD1680",
    .commands = commands,
    .sources = 176,
    .gates = 296,
    .busy_level = true,
    .plane_names = {"RAM 24h", "RAM 26h"},
    .lut_parts = lut_parts,
    .otp_limits = {.groups = MAX_OTP_GROUPS, .phases = 4, .frames = 255, .runs = 255},
    .timing = &ssd1680_timing,
    .model = &model,
};
