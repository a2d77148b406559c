#include "core/bus/ac_tables.h"

/* The GDEM0266T90 and Waveshare 2.13 inch V4 datasheets. They give no row for D/C#. */
const TimingTable ssd1680_timing = {{
    [DIRECTION_WRITE][INTERVAL_SCL_PERIOD] = {"1/fSCL", .minimum_ns = 50},
    [DIRECTION_WRITE][INTERVAL_SCL_HIGH] = {"tSCLHIGH", .minimum_ns = 25},
    [DIRECTION_WRITE][INTERVAL_SCL_LOW] = {"tSCLLOW", .minimum_ns = 25},
    [DIRECTION_WRITE][INTERVAL_CS_SETUP] = {"tCSSU", .minimum_ns = 60},
    [DIRECTION_WRITE][INTERVAL_CS_HOLD_AFTER_FALL] = {"tCSHLD", .minimum_ns = 65},
    [DIRECTION_WRITE][INTERVAL_CS_HIGH] = {"tCSHIGH", .minimum_ns = 100},
    [DIRECTION_WRITE][INTERVAL_DATA_SETUP] = {"tSISU", .minimum_ns = 10},
    /* Inferred: an ordinary SPI master at the allowed 20 MHz holds its data for only 25 ns. */
    [DIRECTION_WRITE][INTERVAL_DATA_HOLD] = {"tSIHLD", .minimum_ns = 40, .tolerated_ns = 25},

    [DIRECTION_READ][INTERVAL_SCL_PERIOD] = {"1/fSCL", .minimum_ns = 400},
    [DIRECTION_READ][INTERVAL_SCL_HIGH] = {"tSCLHIGH", .minimum_ns = 180},
    [DIRECTION_READ][INTERVAL_SCL_LOW] = {"tSCLLOW", .minimum_ns = 180},
    [DIRECTION_READ][INTERVAL_CS_SETUP] = {"tCSSU", .minimum_ns = 100},
    [DIRECTION_READ][INTERVAL_CS_HOLD_AFTER_FALL] = {"tCSHLD", .minimum_ns = 50},
    [DIRECTION_READ][INTERVAL_CS_HIGH] = {"tCSHIGH", .minimum_ns = 250},
}};

/* The GDEH0213B1 datasheet, section 14, has one table for both directions. Which edge tCSH counts
 * from is a guess: the rising one, which asks less of the host. */
#define IL3895_BOTH_WAYS                                        \
    [INTERVAL_SCL_PERIOD] = {"tcycle", .minimum_ns = 250},      \
    [INTERVAL_SCL_HIGH] = {"tCLKH", .minimum_ns = 100},         \
    [INTERVAL_SCL_LOW] = {"tCLKL", .minimum_ns = 100},          \
    [INTERVAL_CS_SETUP] = {"tCSS", .minimum_ns = 120},          \
    [INTERVAL_CS_HOLD_AFTER_RISE] = {"tCSH", .minimum_ns = 60}, \
    [INTERVAL_DC_SETUP] = {"tAS", .minimum_ns = 150},           \
    [INTERVAL_DC_HOLD] = {"tAH", .minimum_ns = 150}

const TimingTable il3895_timing = {{
    [DIRECTION_WRITE] = {IL3895_BOTH_WAYS, [INTERVAL_DATA_SETUP] = {"tDSW", .minimum_ns = 50},
                         [INTERVAL_DATA_HOLD] = {"tDHW", .minimum_ns = 15}},
    [DIRECTION_READ] = {IL3895_BOTH_WAYS},
}};

/* The UC8179 datasheet, pages 58 and 59. */
#define UC8179_BOTH_WAYS                                        \
    [INTERVAL_CS_SETUP] = {"tCSS", .minimum_ns = 60},           \
    [INTERVAL_CS_HOLD_AFTER_RISE] = {"tCSH", .minimum_ns = 65}, \
    [INTERVAL_CS_HOLD_AFTER_FALL] = {"tSCC", .minimum_ns = 20}, \
    [INTERVAL_CS_HIGH] = {"tCHW", .minimum_ns = 40},            \
    [INTERVAL_DC_SETUP] = {"tDCS", .minimum_ns = 30},           \
    [INTERVAL_DC_HOLD] = {"tDCH", .minimum_ns = 30}

const TimingTable uc8179_timing = {{
    [DIRECTION_WRITE] = {UC8179_BOTH_WAYS, [INTERVAL_SCL_PERIOD] = {"tSCYCW", .minimum_ns = 100},
                         [INTERVAL_SCL_HIGH] = {"tSHW", .minimum_ns = 35},
                         [INTERVAL_SCL_LOW] = {"tSLW", .minimum_ns = 35},
                         [INTERVAL_DATA_SETUP] = {"tSDS", .minimum_ns = 30},
                         [INTERVAL_DATA_HOLD] = {"tSDH", .minimum_ns = 30}},
    [DIRECTION_READ] = {UC8179_BOTH_WAYS, [INTERVAL_SCL_PERIOD] = {"tSCYCR", .minimum_ns = 150},
                        [INTERVAL_SCL_HIGH] = {"tSHR", .minimum_ns = 60},
                        [INTERVAL_SCL_LOW] = {"tSLR", .minimum_ns = 60}},
}};
