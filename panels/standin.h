/* A profile's stand-in waveforms, and the OTP slots that are made of them. */
#ifndef PANELS_STANDIN_H
#define PANELS_STANDIN_H

#include "core/chip/module.h"
#include "panels/yaml_file.h"

enum { MAX_STANDINS = 8 };

typedef struct {
    OtpSlot shape;  /* its name and groups, at their written lengths */
    Nanos duration; /* to stretch them to; 0 to leave them */
} Standin;

typedef struct {
    int standin; /* index */
    double above, up_to, stretch;
    int mode;
} SlotPlan;

/* What a profile and those that it extends have said so far. */
typedef struct {
    Standin standins[MAX_STANDINS];
    int standin_count;
    SlotPlan slots[MAX_OTP_SLOTS];
    int slot_count;
} OtpPlan;

/* `waveforms` are merged by name; `otp` replaces the slots. Either may be absent. */
bool otp_plan_read(OtpPlan *plan, YamlValue waveforms, YamlValue otp);
/* Marks the waveforms that the other batch lacks. */
bool otp_plan_read_lacking(OtpPlan *plan, YamlValue names);
/* Fills the module's slots; a waveform that its controller cannot hold is blamed on `place`. */
bool otp_plan_build(const OtpPlan *plan, Module *module, YamlValue place);

#endif
