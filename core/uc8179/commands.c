/* The UC8179's command table, and what each field means. */
#include "core/bus/ac_tables.h"
#include "core/uc8179/uc8179.h"

static void explain_resolution(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%d x %d pixels", ten_bits(values) & ~7, ten_bits(values + 2));
}

static void explain_start(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "source %d, gate %d", ten_bits(values) & ~7, ten_bits(values + 2));
}

static void explain_window(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "x %d..%d, y %d..%d", ten_bits(values) & ~7, ten_bits(values + 2) | 7,
                ten_bits(values + 4), ten_bits(values + 6));
}

static void explain_rate(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%d Hz", uc8179_frames_a_second(values[0]));
}

static void explain_celsius(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%d C", (int8_t)values[0]);
}

static void explain_sensor(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%s, offset %+d C", values[0] & 0x80 ? "external" : "internal",
                sensor_offset(values[0]));
}

static void explain_key(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%s", values[0] == 0xA5 ? "sleep until RES#, RAM lost" : "wrong key");
}

static void explain_auto(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    if (values[0] == 0xA5 || values[0] == 0xA7)
        phrase_item(out, "power on, refresh, power off%s", values[0] == 0xA7 ? ", deep sleep" : "");
    else
        phrase_item(out, "wrong key");
}

static void explain_polarity(const Chip *chip, const uint8_t *values, Phrase *out)
{
    static const char *const borders[2][4] = {{"its own LUT", "red", "white", "black"},
                                              {"its own LUT", "KW (white)", "WK (black)", "KK"}};
    int white = values[0] & 1;
    bool ddx1 = values[0] & 2;
    phrase_item(out, "%d is white", white);
    if (!is_two_colour(chip))
        phrase_item(out, "%d is red", !ddx1);
    else if (ddx1)
        phrase_item(out, "old plane ignored");
    if (values[0] & 0x80)
        phrase_item(out, "border floating");
    else
        phrase_item(out, "border %s",
                    borders[is_two_colour(chip)][uc8179_border_choice(values[0])]);
}

static const Field panel_setting[] = {
    {0, PSR_HOST_LUT, .text = "waveform from OTP|waveform from registers"},
    {0, PSR_TWO_COLOUR, .text = "three colours|two colours"},
    {0, PSR_DOWNWARD, .text = "bottom to top|top to bottom"},
    {0, PSR_RIGHTWARD, .text = "right to left|left to right"},
    {0, PSR_BOOSTER, .text = "booster off|"},
    {0, PSR_RUN, .text = "soft reset|"},
    {0},
};
static const Field power[] = {
    {0, 0x10, .text = "|border regulator on"},
    {0, 0x04, .text = "VDHR from outside|"},
    {0, 0x02, .text = "VDH and VDL from outside|"},
    {0, 0x01, .text = "gate supply from outside|"},
    {1, 0x07,
     .text =
         "gates 9 V|gates 10 V|gates 11 V|gates 12 V|gates 17 V|gates 18 V|gates 19 V|gates 20 V"},
    {2, 0x3F, "VDH", 0.2, 2.4, " V"},
    {3, 0x3F, "VDL", -0.2, -2.4, " V"},
    {4, 0x3F, "VDHR", 0.2, 2.4, " V"},
    {0},
};
static const Field power_off[] = {{0, 0x30, "gates off after", 1, 1, " frame(s)"}, {0}};
static const Field soft_start[] = {
    {0, 0xC0, "phase A", 10, 10, " ms"},
    {0, 0x38, "strength", 1, 1, ""},
    {1, 0xC0, "phase B", 10, 10, " ms"},
    {1, 0x38, "strength", 1, 1, ""},
    {2, 0x38, "phase C strength", 1, 1, ""},
    {3, 0x80, .text = "|phase C2 in the cold"},
    {0},
};
static const Field data_complete[] = {{0, 0x80, .text = "data incomplete|both planes written"},
                                      {0}};
static const Field dual_spi[] = {
    {0, 0x10, .text = "one data line|two data lines"},
    {0, 0x20, .text = "|cascade pin on"},
    {0},
};
static const Field gates_on[] = {{1, 0xFF, "all gates on in the groups of mask", 1, 0, ""}, {0}};
static const Field red_option[] = {
    {0, 0x03,
     .text = "always three colours|black/white groups only|chosen by the red data|black/white "
             "groups only"},
    {2, 0xFF, "group mask", 1, 0, ""},
    {0},
};
static const Field glass[] = {{0, 0x01, .text = "glass broken|glass whole"}, {0}};
static const Field interval[] = {
    {0, 0x08, .text = "|new copied to old after a refresh"},
    {1, 0x0F, "VCOM leads by", -1, 17, " lines"},
    {0},
};
static const Field supply[] = {{0, 0x01, .text = "supply low|supply normal"}, {0}};
static const Field end_voltage[] = {
    {0, 0x08, .text = "VCOM ends at its DC level|VCOM ends floating"},
    {0, 0x03,
     .text = "border ends at 0 V|border ends at 0 V|border ends at VCOM|border ends floating"},
    {0},
};
static const Field non_overlap[] = {
    {0, 0xF0, "source to gate", 2.668, 2.668, " us"},
    {0, 0x0F, "gate to source", 2.668, 2.668, " us"},
    {0},
};
static const Field flags[] = {
    {0, 0x01, .text = "busy|idle"},
    {0, 0x04, .text = "power off|power on"},
    {0, 0x08, .text = "|both planes written"},
    {0, 0x40, .text = "|partial mode"},
    {0},
};
static const Field measurement[] = {
    {0, 0x01, .text = "idle|start"},
    {0, 0x30, .text = "3 s|5 s|8 s|10 s"},
    {0},
};
static const Field vcom[] = {{0, 0x7F, "VCOM", -0.05, -0.1, " V"}, {0}};
static const Field window_scan[] = {{8, 0x01, .text = "scans its gates only|scans all gates"}, {0}};
static const Field cascade[] = {
    {0, 0x02, .text = "temperature sensed|temperature forced"},
    {0, 0x01, .text = "|clock out on"},
    {0},
};
static const Field power_saving[] = {
    {0, 0xF0, "VCOM", 1, 0, " lines"},
    {0, 0x0F, "sources", 0.66, 0, " us"},
    {0},
};
static const Field low_supply[] = {{0, 0x03, "below", 0.1, 2.2, " V"}, {0}};

#define RAM_WRITE .begin = uc8179_begin_write, .stream = uc8179_write, .finish = uc8179_finish_write
#define LUT                                                                       \
    .flags = COMMAND_LUT, .latch = uc8179_latch_lut, .finish = uc8179_finish_lut, \
    .explain = uc8179_explain_lut
#define HIGH_BYTES .unused = {0xFC, 0, 0xFC, 0, 0xFC, 0, 0xFC}

/* clang-format off */
static const Command commands[256] = {
    [0x00] = {"panel setting", 1, .reset = {0x0F}, .latch = uc8179_panel_setting,
              .fields = panel_setting},
    [0x01] = {"power setting", 5, 4, .reset = {0x07, 0x17, 0x3A, 0x3A, 0x03}, .fields = power},
    [0x02] = {"power off", .begin = uc8179_power_off},
    [0x03] = {"power-off sequence", 1, .fields = power_off},
    [0x04] = {"power on", .begin = uc8179_power_on},
    [0x05] = {"power on for measuring", .flags = COMMAND_NOT_MODELLED,
              .begin = uc8179_work_briefly},
    [0x06] = {"booster soft start", 4, 3, .reset = {0x17, 0x17, 0x17, 0x17}, .fields = soft_start},
    [0x07] = {"deep sleep", 1, .flags = COMMAND_ACTION | COMMAND_SLEEPS,
              .latch = uc8179_deep_sleep, .explain = explain_key},
    [0x10] = {"write old or black/white RAM", RAM_WRITE},
    [0x11] = {"data stop", .flags = COMMAND_REFRESHES, .begin = uc8179_data_stop,
              .read = uc8179_read_answer, .fields = data_complete},
    [0x12] = {"display refresh", .flags = COMMAND_REFRESHES, .begin = uc8179_refresh},
    [0x13] = {"write new or red RAM", RAM_WRITE},
    [0x15] = {"dual SPI", 1, .latch = uc8179_choose_spi, .fields = dual_spi},
    [0x17] = {"automatic sequence", 1, .flags = COMMAND_REFRESHES | COMMAND_ACTION,
              .latch = uc8179_run_auto, .explain = explain_auto},
    [0x20] = {"VCOM LUT", LONG_LUT, SHORT_LUT, LUT},
    [0x21] = {"white-to-white LUT", SHORT_LUT, LONG_LUT, LUT},
    [0x22] = {"black-to-white or red LUT", LONG_LUT, SHORT_LUT, LUT},
    [0x23] = {"white-to-black or white LUT", LONG_LUT, SHORT_LUT, LUT},
    [0x24] = {"black-to-black or black LUT", LONG_LUT, SHORT_LUT, LUT},
    [0x25] = {"border LUT", SHORT_LUT, LONG_LUT, LUT},
    [0x2A] = {"LUT option", 2, .flags = COMMAND_NOT_MODELLED, .fields = gates_on},
    [0x2B] = {"black/white LUT option", 3, .fields = red_option},
    [0x30] = {"frame rate", 1, .reset = {0x06}, .explain = explain_rate},
    [0x40] = {"sense temperature", .begin = uc8179_sense, .read = uc8179_read_temperature,
              .explain = explain_celsius},
    [0x41] = {"temperature sensor", 1, .explain = explain_sensor},
    [0x42] = {"write to external sensor", 3, .flags = COMMAND_NOT_MODELLED},
    [0x43] = {"read external sensor", .flags = COMMAND_NOT_MODELLED,
              .read = uc8179_read_temperature},
    [0x44] = {"check glass", .read = uc8179_read_all_well, .fields = glass},
    [0x50] = {"data polarity and border", 2, 1, .reset = {0x31, 0x07},
              .explain = explain_polarity, .fields = interval},
    [0x51] = {"check supply", .begin = uc8179_work_briefly, .read = uc8179_read_all_well,
              .fields = supply},
    [0x52] = {"end voltages", 1, .reset = {0x02}, .fields = end_voltage},
    [0x60] = {"gate and source non-overlap", 1, .reset = {0x22}, .fields = non_overlap},
    [0x61] = {"resolution", 4, .flags = COMMAND_WHOLE, .reset = {0x03, 0x20, 0x02, 0x58},
              HIGH_BYTES, .explain = explain_resolution},
    [0x65] = {"first source and gate", 4, HIGH_BYTES, .explain = explain_start},
    [0x70] = {"read revision", .flags = COMMAND_WHILE_BUSY, .read = uc8179_read_revision},
    [0x71] = {"read status", .flags = COMMAND_WHILE_BUSY, .read = uc8179_read_flags,
              .fields = flags},
    [0x80] = {"measure VCOM", 1, .reset = {0x10}, .latch = uc8179_measure_vcom,
              .fields = measurement},
    [0x81] = {"read measured VCOM", .flags = COMMAND_WHILE_BUSY, .read = uc8179_read_vcom,
              .fields = vcom},
    [0x82] = {"VCOM level", 1, .fields = vcom},
    [0x90] = {"partial window", 9, 8, .flags = COMMAND_WHOLE,
              .reset = {0x00, 0x00, 0x03, 0x1F, 0x00, 0x00, 0x02, 0x57, 0x01}, HIGH_BYTES,
              .explain = explain_window, .fields = window_scan},
    [0x91] = {"enter partial mode", .begin = uc8179_enter_partial},
    [0x92] = {"leave partial mode", .begin = uc8179_leave_partial},
    [0xA0] = {"OTP program mode", .flags = COMMAND_BURNS_OTP},
    [0xA1] = {"program OTP", .flags = COMMAND_BURNS_OTP, .begin = uc8179_work_long},
    [0xA2] = {"read OTP", .read = uc8179_read_otp},
    [0xE0] = {"cascade setting", 1, .fields = cascade},
    [0xE3] = {"power saving", 1, .fields = power_saving},
    [0xE4] = {"low supply threshold", 1, .reset = {0x03}, .fields = low_supply},
    [0xE5] = {"forced temperature", 1, .explain = explain_celsius},
    [0xE7] = {"cold booster threshold", 1, .explain = explain_celsius},
};
/* clang-format on */

static const LutPart lut_parts[] = {
    {"VCOM", LUTC, LONG_LUT},
    {"WW", LUTWW, SHORT_LUT},
    {"KW", LUTKW, LONG_LUT},
    {"WK", LUTWK, LONG_LUT},
    {"KK", LUTKK, LONG_LUT},
    {"border", LUTBD, SHORT_LUT},
    {0},
};

static const ControllerModel model = {
    .ram_stride = MAX_SOURCES / 8,
    .ram_rows = MAX_GATES,
    .shortest_reset = 50 * MICROSECOND,
    .reset_busy = MILLISECOND,
    .reset_busy_kind = BUSY_RECOVERY,
    .reset = uc8179_reset,
    .scan = uc8179_scan,
    .host_waveform = uc8179_host_waveform,
};

const Controller uc8179 = {
    .name = "UC8179",
    .commands = commands,
    .sources = MAX_SOURCES,
    .gates = MAX_GATES,
    .busy_level = false,
    .plane_names = {"RAM 10h", "RAM 13h"},
    .lut_parts = lut_parts,
    .otp_limits = {.groups = 7, .phases = 4, .frames = 255, .runs = 255},
    .timing = &uc8179_timing,
    .model = &model,
};
