#include "core/bus/ac_tables.h"

/* The GDEM0266T90 and Waveshare 2.13 inch V4 datasheets. They give no row for D/C#. */
const TimingTable ssd1680_timing = {{
    [DIRECTION_WRITE][INTERVAL_SCL_PERIOD] = {"1/fSCL", 50},
    [DIRECTION_WRITE][INTERVAL_SCL_HIGH] = {"tSCLHIGH", 25},
    [DIRECTION_WRITE][INTERVAL_SCL_LOW] = {"tSCLLOW", 25},
    [DIRECTION_WRITE][INTERVAL_CS_SETUP] = {"tCSSU", 60},
    [DIRECTION_WRITE][INTERVAL_CS_HOLD_AFTER_FALL] = {"tCSHLD", 65},
    [DIRECTION_WRITE][INTERVAL_CS_HIGH] = {"tCSHIGH", 100},
    [DIRECTION_WRITE][INTERVAL_DATA_SETUP] = {"tSISU", 10},
    /* Inferred: an ordinary SPI master at the allowed 20 MHz holds its data for only 25 ns. */
    [DIRECTION_WRITE][INTERVAL_DATA_HOLD] = {"tSIHLD", 40, .tolerated_ns = 25},

    [DIRECTION_READ][INTERVAL_SCL_PERIOD] = {"1/fSCL", 400},
    [DIRECTION_READ][INTERVAL_SCL_HIGH] = {"tSCLHIGH", 180},
    [DIRECTION_READ][INTERVAL_SCL_LOW] = {"tSCLLOW", 180},
    [DIRECTION_READ][INTERVAL_CS_SETUP] = {"tCSSU", 100},
    [DIRECTION_READ][INTERVAL_CS_HOLD_AFTER_FALL] = {"tCSHLD", 50},
    [DIRECTION_READ][INTERVAL_CS_HIGH] = {"tCSHIGH", 250},
}};

/* The GDEH0213B1 datasheet, section 14, has one table for both directions. Which edge tCSH counts
 * from is a guess: the rising one, which asks less of the host. */
#define IL3895_BOTH_WAYS                                                              \
    [INTERVAL_SCL_PERIOD] = {"tcycle", 250}, [INTERVAL_SCL_HIGH] = {"tCLKH", 100},    \
    [INTERVAL_SCL_LOW] = {"tCLKL", 100}, [INTERVAL_CS_SETUP] = {"tCSS", 120},         \
    [INTERVAL_CS_HOLD_AFTER_RISE] = {"tCSH", 60}, [INTERVAL_DC_SETUP] = {"tAS", 150}, \
    [INTERVAL_DC_HOLD] = {"tAH", 150}

const TimingTable il3895_timing = {{
    [DIRECTION_WRITE] = {IL3895_BOTH_WAYS, [INTERVAL_DATA_SETUP] = {"tDSW", 50},
                         [INTERVAL_DATA_HOLD] = {"tDHW", 15}},
    [DIRECTION_READ] = {IL3895_BOTH_WAYS},
}};

/* The UC8179 datasheet, pages 58 and 59. */
#define UC8179_BOTH_WAYS                                                              \
    [INTERVAL_CS_SETUP] = {"tCSS", 60}, [INTERVAL_CS_HOLD_AFTER_RISE] = {"tCSH", 65}, \
    [INTERVAL_CS_HOLD_AFTER_FALL] = {"tSCC", 20}, [INTERVAL_CS_HIGH] = {"tCHW", 40},  \
    [INTERVAL_DC_SETUP] = {"tDCS", 30}, [INTERVAL_DC_HOLD] = {"tDCH", 30}

const TimingTable uc8179_timing = {{
    [DIRECTION_WRITE] = {UC8179_BOTH_WAYS, [INTERVAL_SCL_PERIOD] = {"tSCYCW", 100},
                         [INTERVAL_SCL_HIGH] = {"tSHW", 35}, [INTERVAL_SCL_LOW] = {"tSLW", 35},
                         [INTERVAL_DATA_SETUP] = {"tSDS", 30}, [INTERVAL_DATA_HOLD] = {"tSDH", 30}},
    [DIRECTION_READ] = {UC8179_BOTH_WAYS, [INTERVAL_SCL_PERIOD] = {"tSCYCR", 150},
                        [INTERVAL_SCL_HIGH] = {"tSHR", 60}, [INTERVAL_SCL_LOW] = {"tSLR", 60}},
}};
