#include "core/check/rules.h"

#include "core/base/words.h"

#define AC_TABLES "the AC tables of the SSD1680, GDEH0213B1 and UC8179 datasheets"

const Rule rules[RULE_COUNT] = {
    [RULE_COMMAND_WHILE_BUSY] =
        {.id = "command-while-busy",
         .severity = SEVERITY_ERROR,
         .when = "A command that the chip does not take arrives during a refresh. During any other "
                 "BUSY period, such as a reset's or power-on, it is a warning.",
         .why = "The chip drops the command and its data, so a picture, a power-off or a sleep is "
                "lost.",
         .mend = "Wait for BUSY instead of for a fixed time. It is high while busy on the SSD1680 "
                 "and IL3895, and low on the UC8179.",
         .source = "GDEM0266T90 datasheet, note 5-4; UC8179 datasheet, p. 46"},
    [RULE_COMMAND_IN_DEEP_SLEEP] =
        {.id = "command-in-deep-sleep",
         .severity = SEVERITY_ERROR,
         .when = "A command arrives after deep sleep, with no hardware reset in between. A second "
                 "deep sleep is only a note.",
         .why = "A sleeping chip ignores the bus, the software reset included.",
         .mend = "Pulse RES# low and initialise the panel again before any other command.",
         .source = "SSD1680 datasheet, command 10h; UC8179 datasheet, p. 15"},
    [RULE_COMMAND_IN_RESET] =
        {.id = "command-in-reset",
         .severity = SEVERITY_ERROR,
         .when = "A command arrives while RES# is low, within the chip's recovery time after it, "
                 "or with the supply off.",
         .why = "The chip does not hear it.",
         .mend = "Switch the supply on, release RES#, and wait 10 ms before the first command.",
         .source = "UC8179 datasheet, pp. 6 and 43"},
    [RULE_RESET_TOO_SHORT] =
        {.id = "reset-too-short",
         .severity = SEVERITY_ERROR,
         .when =
             "The last RES# pulse before a command is under the chip's minimum. The SSD1680 and "
             "IL3895 sheets give none, so there a pulse under the UC8179's 50 us is a warning.",
         .why = "The chip may stay asleep or keep its old settings. The model resets all the same.",
         .mend = "Hold RES# low for 1 ms or more.",
         .source = "UC8179 datasheet, p. 43"},
    [RULE_REFRESH_INTERRUPTED] =
        {.id = "refresh-interrupted",
         .severity = SEVERITY_ERROR,
         .when = "A reset or a loss of supply cuts a refresh short. Once the waveform is over, it "
                 "is a warning.",
         .why = "The ink stays where it was, half driven and not DC balanced.",
         .mend = "Wait for BUSY before a reset, and before switching the supply off.",
         .source = "SSD1680 datasheet, command 20h"},
    [RULE_REFRESH_WITHOUT_POWER] =
        {.id = "refresh-without-power",
         .severity = SEVERITY_ERROR,
         .when = "A display stage runs with the clock, the analog supply or the booster off, or is "
                 "started while they rise or fall.",
         .why = "No ink moves, although BUSY may take its usual time.",
         .mend = "Power up first: set bits 7 and 6 of 22h on the SSD1680 and IL3895; send 04h and "
                 "wait for BUSY on the UC8179.",
         .source = "SSD1680 datasheet, command 22h; UC8179 datasheet, p. 43"},
    [RULE_REFRESH_WITHOUT_LUT] =
        {.id = "refresh-without-lut",
         .severity = SEVERITY_ERROR,
         .when = "A refresh has no waveform: none was loaded, the OTP is blank, or no OTP slot "
                 "matches the temperature.",
         .why = "Without a waveform no ink moves.",
         .mend = "Write a LUT after every reset, or choose an update sequence that loads one from "
                 "OTP, such as 22h = F7h on the SSD1680.",
         .source = "SSD1680 datasheet, 6.8 to 6.11; UC8179 datasheet, pp. 19 to 22"},
    [RULE_BUSY_NEVER_RELEASED] =
        {.id = "busy-never-released",
         .severity = SEVERITY_ERROR,
         .when = "The host waits for a BUSY that will not end. If the wait has a time-out, it is a "
                 "note.",
         .why = "The program hangs. BUSY stays asserted in deep sleep, and for good on a damaged "
                "or unplugged panel.",
         .mend = "Do not wait for BUSY after deep sleep, and give every wait a time-out.",
         .source = "SSD1680 datasheet, command 10h"},
    [RULE_OTP_PROGRAM] =
        {.id = "otp-program",
         .severity = SEVERITY_ERROR,
         .when = "A command would burn the OTP.",
         .why = "Programming cannot be undone, and can ruin the maker's waveforms. The model's OTP "
                "does not change.",
         .mend = "Remove the command. If it was meant as data, check the level of D/C#.",
         .source = "SSD1680 datasheet, commands 08h, 2Ah, 30h and 36h; UC8179 datasheet, commands "
                   "A0h and A1h"},
    [RULE_PICTURE_MISMATCH] =
        {.id = "picture-mismatch",
         .severity = SEVERITY_ERROR,
         .when = "The glass differs from the expected picture.",
         .why = "The bytes may all be legal, but this is not what the driver was asked to draw.",
         .mend = "Look at the difference image and at the other findings. If the change is "
                 "intended, save a new expected picture.",
         .source = "the expected picture"},
    [RULE_SCL_TOO_FAST] =
        {.id = "scl-too-fast",
         .severity = SEVERITY_ERROR,
         .when = "The clock period is under the datasheet's, for writes or for reads.",
         .why = "Bits may be lost, and sooner on long wires or at a low supply.",
         .mend = "Lower the SPI clock: at most 20 MHz on the SSD1680 (2.5 MHz for reads), 4 MHz on "
                 "the IL3895, 10 MHz on the UC8179 (6.67 MHz for reads).",
         .source = AC_TABLES},
    [RULE_SCL_PULSE_WIDTH] =
        {.id = "scl-pulse-width",
         .severity = SEVERITY_ERROR,
         .when = "SCL is high or low for less than the minimum.",
         .why = "The chip may miss the pulse, which shifts every later bit.",
         .mend = "Lower the clock or even out its duty cycle, and look for ringing on SCL.",
         .source = AC_TABLES},
    [RULE_CS_SETUP] = {.id = "cs-setup",
                       .severity = SEVERITY_ERROR,
                       .when = "The first clock edge comes too soon after CS# falls.",
                       .why = "The chip may miss the first bit.",
                       .mend = "Add a short delay between lowering CS# and the transfer.",
                       .source = AC_TABLES},
    [RULE_CS_HOLD] = {.id = "cs-hold",
                      .severity = SEVERITY_ERROR,
                      .when = "CS# rises too soon after the last clock edge.",
                      .why = "The chip may drop the last byte.",
                      .mend =
                          "Raise CS# only when the SPI unit is idle, not when its buffer is empty.",
                      .source = AC_TABLES},
    [RULE_CS_HIGH_TIME] = {.id = "cs-high-time",
                           .severity = SEVERITY_ERROR,
                           .when = "CS# is high for too short a time between transfers.",
                           .why = "The chip may not see the end of the transfer.",
                           .mend =
                               "Add a short delay between transfers, or keep CS# low across them.",
                           .source = AC_TABLES},
    [RULE_DATA_SETUP] = {.id = "data-setup",
                         .severity = SEVERITY_ERROR,
                         .when = "SDA changes too shortly before a rising clock edge.",
                         .why = "The chip may take the bit before.",
                         .mend = "Use SPI mode 0 or 3, or lower the clock.",
                         .source = AC_TABLES},
    [RULE_DATA_HOLD] = {.id = "data-hold",
                        .severity = SEVERITY_ERROR,
                        .when =
                            "SDA changes too soon after a rising clock edge. On the SSD1680, whose "
                            "40 ns no ordinary master meets at 20 MHz, 25 to 40 ns is a note.",
                        .why = "The chip may take the bit after.",
                        .mend = "Use SPI mode 0 or 3, or lower the clock.",
                        .source = AC_TABLES},
    [RULE_DC_SETUP] = {.id = "dc-setup",
                       .severity = SEVERITY_ERROR,
                       .when = "D/C# changes too shortly before a byte's first clock edge.",
                       .why = "A command may be taken as data, or data as a command.",
                       .mend = "Set D/C# before the transfer starts.",
                       .source = AC_TABLES},
    [RULE_DC_HOLD] =
        {.id = "dc-hold",
         .severity = SEVERITY_ERROR,
         .when = "D/C# changes inside a byte, or too soon after its last clock edge.",
         .why = "A command may be taken as data, or data as a command.",
         .mend = "Change D/C# only when the SPI unit is idle, not when its buffer is empty.",
         .source = AC_TABLES},
    [RULE_PARTIAL_BYTE] = {.id = "partial-byte",
                           .severity = SEVERITY_ERROR,
                           .when =
                               "CS# rises inside a byte. The cut ends of a capture do not count.",
                           .why = "The chip drops the bits that it has.",
                           .mend = "Check the word length (8 bits in 4-wire mode, 9 in 3-wire), "
                                   "and raise CS# only when the SPI unit is idle.",
                           .source =
                               "UC8179 datasheet, pp. 40 and 41; GDEY0213D32LT datasheet, 6.3"},
    [RULE_UNKNOWN_COMMAND] =
        {.id = "unknown-command",
         .severity = SEVERITY_WARNING,
         .when = "The opcode is not in this chip's table.",
         .why = "The chip ignores it. Often the driver is for another controller, or a parameter "
                "went out as a command.",
         .mend = "Check that the driver is for this controller, and that D/C# is high for data.",
         .source = "the command tables"},
    [RULE_MISSING_PARAMETERS] =
        {.id = "missing-parameters",
         .severity = SEVERITY_WARNING,
         .when = "A command is left without effect, or half set, for lack of data.",
         .why = "Deep sleep with no parameter, for one, leaves the chip awake.",
         .mend = "Send the parameters, with D/C# high and CS# low.",
         .source = "the command tables"},
    [RULE_STRAY_DATA] = {.id = "stray-data",
                         .severity = SEVERITY_WARNING,
                         .when = "Data arrives with no command since the reset. More parameters "
                                 "than a command takes are a note.",
                         .why = "The chip drops the bytes. Often a command went out as data.",
                         .mend = "Check that D/C# is connected, and low for each command byte.",
                         .source = "the command tables; UC8179 datasheet, p. 40"},
    [RULE_INVALID_VALUE] =
        {.id = "invalid-value",
         .severity = SEVERITY_WARNING,
         .when = "A parameter has reserved bits or codes that matter: swapped address bytes, a "
                 "voltage off the table that a LUT uses, a wrong deep-sleep key.",
         .why = "The chip does something other than what was meant, or something that nobody has "
                "documented.",
         .mend = "Compare the value with the datasheet. The SSD1680 takes the low byte first, the "
                 "UC8179 the high byte.",
         .source = "the command tables"},
    [RULE_WINDOW_INVALID] =
        {.id = "window-invalid",
         .severity = SEVERITY_WARNING,
         .when = "A RAM window runs against its direction, misses the address counter, or ends "
                 "more than one step beyond the RAM or the active area.",
         .why = "Data lands in the wrong place, or nowhere.",
         .mend = "Give start and end in the direction of travel, with the end inclusive. On the "
                 "SSD1680 and IL3895, X counts bytes.",
         .source = "SSD1680 datasheet, 8.3 to 8.6; UC8179 datasheet, p. 36"},
    [RULE_RAM_WRITE_LENGTH] =
        {.id = "ram-write-length",
         .severity = SEVERITY_WARNING,
         .when = "A RAM write ends in mid-row, or overruns its window with anything but padding.",
         .why = "The host and the chip disagree on the size of a row or of the window, which "
                "shears or overwrites the picture.",
         .mend =
             "Round each row up to whole bytes, and send exactly as many rows as the window has.",
         .source = "SSD1680 datasheet, 8.3; UC8179 datasheet, p. 17"},
    [RULE_UNWRITTEN_RAM_SHOWN] =
        {.id = "unwritten-ram-shown",
         .severity = SEVERITY_WARNING,
         .when = "Visible pixels depend on RAM that was not written since it was last lost.",
         .why = "They show noise, which differs from one power-up to the next.",
         .mend = "Write the whole visible area of every plane that the waveform looks at, after "
                 "power-up and after a deep sleep that loses RAM.",
         .source = "SSD1680 datasheet, section 11; UC8179 datasheet, p. 52"},
    [RULE_STALE_OLD_RAM] =
        {.id = "stale-old-ram",
         .severity = SEVERITY_WARNING,
         .when = "Under a differential waveform, the old plane disagrees with the glass. Where "
                 "that only drives pixels needlessly, it is a note. Or the planes have swapped, "
                 "and the picture before last comes back, which in a full refresh is a note.",
         .why = "Pixels that should change are taken as unchanged, and keep the earlier picture.",
         .mend = "Before a partial update, make the old plane hold what the glass shows. A full "
                 "refresh does not do that by itself. Where the planes swap (IL3895, SSD1680 with "
                 "ping-pong), write each window again after its refresh.",
         .source = "inferred from public drivers' partial updates"},
    [RULE_DATA_WHILE_DESELECTED] =
        {.id = "data-while-deselected",
         .severity = SEVERITY_WARNING,
         .when = "A RAM command gets no data, while bytes are clocked with CS# high.",
         .why = "The picture goes past the chip.",
         .mend = "Keep CS# low, or lower it again, for the data.",
         .source = "GDEY0213D32LT datasheet, note 5-1"},
    [RULE_RESOLUTION_MISMATCH] =
        {.id = "resolution-mismatch",
         .severity = SEVERITY_WARNING,
         .when = "The programmed gates or resolution do not fit the glass.",
         .why = "Part of the glass is never driven, or the picture is sheared.",
         .mend = "Program the module's own size, and check that the driver is for this module.",
         .source = "SSD1680 datasheet, 8.1; UC8179 datasheet, command 61h"},
    [RULE_LUT_LENGTH] =
        {.id = "lut-length",
         .severity = SEVERITY_WARNING,
         .when = "A LUT is too short to be whole, or has the size of another chip's.",
         .why = "Levels and times land in the wrong fields, and the glass may get a long one-sided "
                "drive.",
         .mend = "Use a LUT made for this controller. 'epdsim lut' shows what the bytes do.",
         .source = "SSD1680 datasheet, 6.7; UC8179 datasheet, pp. 19 to 22; GDEH0213B1 datasheet, "
                   "command 32h"},
    [RULE_DC_IMBALANCE] =
        {.id = "dc-imbalance",
         .severity = SEVERITY_WARNING,
         .when = "A host LUT's net impulse over a round trip is above 6 V s, twice the worst among "
                 "Waveshare's and GxEPD2's LUTs. Three-colour film is exempt.",
         .why = "One-sided drive builds up charge, and in time burns the picture in.",
         .mend = "Balance each drive with an opposite one. 'epdsim lut' gives the net impulse of "
                 "each row.",
         .source = "inferred from vendor LUTs"},
    [RULE_NO_RED_DRIVE] =
        {.id = "no-red-drive",
         .severity = SEVERITY_WARNING,
         .when = "The red plane has content, but the waveform cannot bring up red.",
         .why = "What should be red comes out black or white.",
         .mend = "Use the module's three-colour waveform from OTP, in three-colour mode.",
         .source = "inferred from three-colour LUTs, which hold a weak positive level for seconds"},
    [RULE_TOO_MANY_PARTIALS] =
        {.id = "too-many-partials",
         .severity = SEVERITY_WARNING,
         .when = "More partial or fast refreshes run in a row than the module's sheet advises. "
                 "Where it names no number, more than 10 is a note.",
         .why = "Ghosts build up.",
         .mend = "Run a full refresh after every few partial or fast ones.",
         .source = "Waveshare 2.13 inch V4 datasheet, 6.2"},
    [RULE_HIGH_VOLTAGE_LEFT_ON] =
        {.id = "high-voltage-left-on",
         .severity = SEVERITY_WARNING,
         .when = "The booster is on and idle for over a minute. Deep sleep on the UC8179 with the "
                 "booster still on is a note.",
         .why = "It drains a battery, and the standing voltage is bad for the film.",
         .mend = "Power off or go to deep sleep after a refresh.",
         .source = "the module datasheets' operating sequences"},
    [RULE_TEMPERATURE_OUT_OF_RANGE] =
        {.id = "temperature-out-of-range",
         .severity = SEVERITY_WARNING,
         .when = "A refresh runs with the ambient temperature outside the module's range. A forced "
                 "value does not count.",
         .why = "The waveforms are not made for it: the picture may be faint or blotchy.",
         .mend = "Skip the refresh, or use a module made for this temperature.",
         .source = "the module datasheets' operating ranges"},
    [RULE_READ_MISMATCH] =
        {.id = "read-mismatch",
         .severity = SEVERITY_WARNING,
         .when = "Recorded read data differs from the model's. Where a real chip may well differ, "
                 "as with OTP content, it is a note.",
         .why = "The chip may be another than assumed, or nothing drove the line.",
         .mend =
             "Check the panel's name, and that the host releases SDA and reads on that same line.",
         .source = "the command tables"},
    [RULE_CAPTURE_TOO_COARSE] =
        {.id = "capture-too-coarse",
         .severity = SEVERITY_WARNING,
         .when = "The capture has too few samples a bit to decode safely. A note names the limits "
                 "that its sample rate cannot decide.",
         .why = "Edges between samples are lost.",
         .mend = "Capture at four or more times the SPI clock, or slow the clock down.",
         .source = "the capture's sample rate"},
    [RULE_RESET_CHATTER] =
        {.id = "reset-chatter",
         .severity = SEVERITY_NOTE,
         .when = "RES# toggles in a burst of very short pulses.",
         .why = "A supply that rises or decays does that. The burst is taken as one edge.",
         .mend = "Nothing, if the supply was switched. Otherwise give RES# a pull-up.",
         .source = "seen in public captures"},
    [RULE_BUSY_DIFFERS] =
        {.id = "busy-differs",
         .severity = SEVERITY_NOTE,
         .when = "The recorded BUSY is far from the model's.",
         .why = "The real panel has other waveforms than our stand-ins, or is another module. The "
                "recorded BUSY decides whether the host was early.",
         .mend = "Name the right panel, or put the measured duration into a profile of your own.",
         .source = "the capture"},
    [RULE_REFRESH_OVERDUE] = {.id = "refresh-overdue",
                              .severity = SEVERITY_NOTE,
                              .when = "More than 24 hours pass without a refresh.",
                              .why = "A picture that stands for long may stick.",
                              .mend = "Refresh at least once a day, and store the panel white.",
                              .source = "the module datasheets' precautions"},
    [RULE_NOT_MODELLED] =
        {.id = "not-modelled",
         .severity = SEVERITY_NOTE,
         .when = "We know the command or the setting, and do not model its effect.",
         .why = "Nobody has published what it does, so a real panel may differ here.",
         .mend = "Nothing, unless the picture depends on it.",
         .source = "the command tables"},
};

bool rule_find(const char *id, RuleId *rule, Error *error)
{
    Nearest nearest = {.typed = id};
    for (RuleId i = 0; i < RULE_COUNT; i++) {
        if (same_word(id, rules[i].id)) {
            *rule = i;
            return true;
        }
        nearest_offer(&nearest, rules[i].id);
    }
    return FAIL(error, "there is no rule '%.60s'; the nearest is '%s'", id, nearest.best);
}

const char *severity_name(Severity severity)
{
    static const char *const names[] = {
        [SEVERITY_NOTE] = "note", [SEVERITY_WARNING] = "warning", [SEVERITY_ERROR] = "error"};
    return names[severity];
}
