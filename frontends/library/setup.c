/* The public API: making, configuring and ending a panel. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/units.h"
#include "frontends/library/handle.h"

static _Thread_local Error last_error;

epdsim_status handle_fail(epdsim_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error.message, sizeof last_error.message, format, arguments);
    va_end(arguments);
    return status;
}

const char *epdsim_last_error(void)
{
    return last_error.message;
}

const char *epdsim_version(void)
{
    return EPDSIM_VERSION_TEXT;
}

static epdsim_status renew_bench(epdsim_panel *panel)
{
    Bench *bench = bench_create(&panel->profile, &panel->config);
    if (!bench)
        return handle_fail(EPDSIM_ERROR_RESOURCE, "out of memory");
    bench_destroy(panel->port.bench);
    panel->port.bench = bench;
    return EPDSIM_OK;
}

epdsim_status epdsim_create(const char *profile, epdsim_panel **panel)
{
    if (panel)
        *panel = NULL;
    if (!profile || !panel)
        return handle_fail(EPDSIM_ERROR_ARGUMENT,
                           "epdsim_create needs a profile and a place for the panel");
    epdsim_panel *made = calloc(1, sizeof *made);
    if (!made)
        return handle_fail(EPDSIM_ERROR_RESOURCE, "out of memory");
    made->pin_time = 250;
    made->clock_hz = 1e6;
    made->profile_source = strdup(profile);
    epdsim_status status = EPDSIM_ERROR_PROFILE;
    if (!made->profile_source)
        status = handle_fail(EPDSIM_ERROR_RESOURCE, "out of memory");
    else if (profile_load(profile, &made->profile, &last_error))
        status = renew_bench(made);
    if (status == EPDSIM_OK)
        *panel = made;
    else
        epdsim_destroy(made);
    return status;
}

static epdsim_status check_unused(const epdsim_panel *panel, const char *text)
{
    return panel->used ? handle_fail(EPDSIM_ERROR_ORDER,
                                     "'%.60s' comes too late: the panel is in use", text)
                       : EPDSIM_OK;
}

static bool set_option(epdsim_panel *panel, const char *option, const char *value, Error *error)
{
    RulePolicy *policy = &panel->config.policy;
    RuleId rule;
    if (same_word(option, "condition"))
        return condition_find(value, &panel->config.condition, error);
    if (same_word(option, "seed"))
        return parse_count(value, &panel->config.seed, error);
    if (same_word(option, "pin-time"))
        return parse_duration(value, &panel->pin_time, error);
    if (same_word(option, "bus"))
        return parse_bus(value, &panel->three_wire, error);
    if (!same_word(option, "allow") && !same_word(option, "deny"))
        return FAIL(error, "there is no option '%.60s'", option);
    if (!rule_find(value, &rule, error))
        return false;
    (same_word(option, "allow") ? policy->allowed : policy->denied)[rule] = true;
    return true;
}

epdsim_status epdsim_configure(epdsim_panel *panel, const char *option, const char *value)
{
    if (!panel || !option || !value)
        return handle_fail(EPDSIM_ERROR_ARGUMENT, "a pointer is NULL");
    epdsim_status status = check_unused(panel, option);
    if (status != EPDSIM_OK)
        return status;
    return set_option(panel, option, value, &last_error) ? renew_bench(panel)
                                                         : EPDSIM_ERROR_ARGUMENT;
}

epdsim_status epdsim_record(epdsim_panel *panel, const char *path)
{
    if (!panel || !path)
        return handle_fail(EPDSIM_ERROR_ARGUMENT, "a pointer is NULL");
    epdsim_status status = check_unused(panel, "recording");
    if (status != EPDSIM_OK)
        return status;
    if (panel->recording)
        return handle_fail(EPDSIM_ERROR_ORDER, "the panel is being recorded already");
    panel->recording = fopen(path, "w");
    return panel->recording
               ? EPDSIM_OK
               : handle_fail(EPDSIM_ERROR_FILE, "%s: cannot write: %s", path, strerror(errno));
}

epdsim_status handle_use(epdsim_panel *panel)
{
    if (!panel)
        return handle_fail(EPDSIM_ERROR_ARGUMENT, "the panel is NULL");
    if (panel->used)
        return EPDSIM_OK;
    if (panel->recording) {
        panel->recorder =
            recorder_start(panel->port.bench, panel->profile_source, panel->recording);
        if (!panel->recorder)
            return handle_fail(EPDSIM_ERROR_RESOURCE, "out of memory");
    }
    panel->used = true;
    panel->port = port_open(panel->port.bench, panel->three_wire);
    return EPDSIM_OK;
}

epdsim_status handle_status(const epdsim_panel *panel)
{
    const char *failure = bench_failure(panel->port.bench);
    return failure ? handle_fail(EPDSIM_ERROR_RESOURCE, "%s", failure) : EPDSIM_OK;
}

static bool close_recording(epdsim_panel *panel)
{
    if (panel->recorder)
        recorder_stop(panel->recorder, panel->port.bench);
    bool ok = !panel->recording || !ferror(panel->recording);
    ok = (!panel->recording || fclose(panel->recording) == 0) && ok;
    panel->recorder = NULL;
    panel->recording = NULL;
    return ok;
}

epdsim_status epdsim_finish(epdsim_panel *panel)
{
    epdsim_status status = handle_use(panel);
    if (status != EPDSIM_OK)
        return status;
    bench_finish(panel->port.bench, &last_error);
    if (!close_recording(panel))
        return handle_fail(EPDSIM_ERROR_FILE, "cannot write the recording: %s", strerror(errno));
    return handle_status(panel);
}

void epdsim_destroy(epdsim_panel *panel)
{
    if (!panel)
        return;
    close_recording(panel);
    bench_destroy(panel->port.bench);
    free(panel->profile_source);
    free(panel);
}
