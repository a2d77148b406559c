#include "core/base/units.h"
#include "frontends/cli/subcommands.h"
#include "frontends/host/letters.h"
#include "panels/profile.h"

typedef struct {
    bool yaml;
} Settings;

static const char *colours(const Module *module)
{
    return module->has_red ? "black/white/red" : "black/white";
}

static int list_panels(void)
{
    for (size_t i = 0; i < profile_builtin_count(); i++) {
        Profile profile;
        Error error;
        if (!profile_load(profile_builtin_name(i), &profile, &error))
            return complain(&error);
        const Module *module = &profile.module;
        printf("%-19s %-8s %3d x %-3d  %s\n", profile.name, module->controller->name, module->width,
               module->height, profile.title);
    }
    return EXIT_CLEAN;
}

static void fact(const char *label, const char *format, ...) PRINTF_LIKE(2, 3);

static void fact(const char *label, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_wrapped(stdout, label, 14, text);
}

static void describe_otp(const Module *module)
{
    for (int i = 0; i < module->default_count; i++) {
        const OtpDefault *value = &module->defaults[i];
        char bytes[48];
        Phrase phrase = phrase_over(bytes, sizeof bytes);
        for (int j = 0; j < value->count; j++)
            phrase_add(&phrase, " %02X", value->values[j]);
        fact(i ? "" : "After reset", "%02Xh (%s) =%s", value->opcode,
             module->controller->commands[value->opcode].name, bytes);
    }
    fact("OTP", "%s%s",
         module->slot_count ? "our own stand-in waveforms; the last match wins" : "no waveform",
         module->ping_pong ? "; ping-pong is on" : "");
    for (int i = 0; i < module->slot_count; i++) {
        const OtpSlot *slot = &module->slots[i];
        fact("", "%s: %s, above %g and up to %g C%s", slot->name,
             duration_text(otp_slot_frames(slot) * OTP_FRAME_TIME).text, slot->above, slot->up_to,
             slot->mode == 2 ? ", in display mode 2" : "");
    }
}

static void describe(const Profile *profile)
{
    const Module *module = &profile->module;
    fact("Panel", "%s%s%s", profile->name, *profile->title ? ": " : "", profile->title);
    fact("Controller", "%s; BUSY is %s while busy", module->controller->name,
         module->controller->busy_level ? "high" : "low");
    fact("Glass", "%d sources from S%d by %d gates, %s", module->width, module->first_source,
         module->height, colours(module));
    fact("Temperature", "%g to %g C", profile->coldest, profile->hottest);
    fact("Supply", "%g V; %g mA in an update, %g uA idle, %g uA in deep sleep",
         profile->supply_volts, profile->update_ma, profile->sleep_ua, profile->deep_sleep_ua);
    if (profile->max_partials)
        fact("Advice", "a full refresh after %d partial or fast ones", profile->max_partials);
    describe_otp(module);
    if (*profile->basis)
        fact("Basis", "%s", profile->basis);
}

static int run(void *context, char **operands)
{
    const Settings *settings = context;
    Profile profile;
    Error error;
    if (!operands[0])
        return settings->yaml ? complain(&(Error){"--yaml needs the name of a built-in panel"})
                              : list_panels();
    const char *text = settings->yaml ? profile_builtin_text(operands[0]) : NULL;
    if (!text && !profile_load(operands[0], &profile, &error))
        return complain(&error);
    if (!text && settings->yaml)
        return complain(&(Error){"--yaml prints built-in profiles only"});
    if (text)
        fputs(text, stdout);
    else
        describe(&profile);
    return EXIT_CLEAN;
}

static const Option options[] = {
    {"yaml", NULL, option_flag, offsetof(Settings, yaml),
     .help = "print a built-in profile, or one that it extends, as YAML"},
    {0},
};

const Subcommand panels_subcommand = {
    .name = "panels",
    .operands = "[NAME | FILE.yaml]",
    .most = 1,
    .summary = "list the panels, or describe one",
    .details = "Lists the built-in panels. With a name, describes that panel and says where its "
               "figures come\n"
               "from. With a YAML file, checks and describes a profile of your own.\n\n"
               "  epdsim panels gdey075t7",
    .groups = {{"Options", options, 0}},
    .settings_size = sizeof(Settings),
    .run = run,
};
