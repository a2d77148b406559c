/* One waveform under study, wherever it came from. */
#ifndef FRONTENDS_LUT_STUDY_H
#define FRONTENDS_LUT_STUDY_H

#include "frontends/replay/feed/feed.h"
#include "frontends/report/report.h"
#include "frontends/report/waveform/forecast.h"

typedef struct {
    SessionOptions session; /* only the panel, the bus and the temperature */
    CaptureOptions capture;
    uint64_t refresh; /* from 1; 0 for a paste */
    TextList arrays, commands;
    const char *json, *svg;
} LutSettings;

typedef enum { ORIGIN_NONE, ORIGIN_ASSUMED, ORIGIN_ARRAY, ORIGIN_GIVEN } Origin;

typedef struct {
    const char *path;
    char title[400]; /* the arrays, or the refresh */
    LIST(char *) remarks;
    Bench *bench; /* that has played it, with only the findings that a LUT can cause */
    Waveform waveform;
    double celsius;
    Origin origins[256]; /* by opcode: the registers beside the LUT that were set for it */
} Study;

void study_say(Study *study, const char *format, ...) PRINTF_LIKE(2, 3);

/* Silences the rules that are about the rest of a driver. */
RulePolicy study_policy(void);

bool study_paste(Study *study, const LutSettings *settings, Error *error);
bool study_refresh(Study *study, const LutSettings *settings, Error *error);
void study_clear(Study *study);

Trial study_trial(const Study *study);
Report study_report(const Study *study);

/* A register that was set beside the LUT. */
typedef struct {
    const char *name, *origin;
    char bytes[48], meaning[256];
} Setting;

/* False if the opcode names no such register. */
bool study_setting(const Study *study, int opcode, Setting *setting);

/* What a row is for in drivers that follow the usual convention, such as "white to black". */
const char *row_convention(const Film *film, int row);

/* Write errors are left on the stream. */
void study_text(const Study *study, FILE *out);
bool study_json(const Study *study, FILE *out, Error *error);

#endif
