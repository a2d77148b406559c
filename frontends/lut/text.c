/* A waveform in words and tables. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/base/units.h"
#include "frontends/lut/study.h"
#include "frontends/report/escape.h"
#include "frontends/report/forms/findings.h"
#include "frontends/report/forms/wording.h"

static const int shown_rows[] = {0, 1, 2, 3, ROW_VCOM};

/* Tracks that share their times share a table. */
typedef struct {
    const Track *tracks[COUNT_OF(shown_rows)];
    size_t count;
} Table;

static void print_header(const Study *study, const Colours *colours, FILE *out)
{
    fputs(colours->bold, out);
    print_plain(out, source_name(study->path));
    fprintf(out, ":%s ", colours->plain);
    print_plain(out, study->title);
    fputs("\n  on ", out);
    print_plain(out, bench_profile(study->bench)->name);
    fprintf(out, " (%s)\n", panel_words(study->bench).text);
}

static void print_settings(const Study *study, const Colours *colours, FILE *out)
{
    bool is_first = true;
    for (int opcode = 0; opcode < (int)COUNT_OF(study->origins); opcode++) {
        Setting setting;
        if (!study_setting(study, opcode, &setting))
            continue;
        if (is_first)
            fprintf(out, "\n%s  %-7s  %-17s  %s%s\n", colours->faint, "origin", "command",
                    "meaning (--cmd gives other values)", colours->plain);
        is_first = false;
        fprintf(out, "  %-7s  %-17s  %s%s%s\n", setting.origin, setting.bytes, setting.name,
                *setting.meaning ? ": " : "", setting.meaning);
    }
}

static bool share_times(const Track *a, const Track *b)
{
    for (int g = 0; g < a->count && a->count == b->count; g++) {
        const PhaseGroup *first = &a->groups[g], *second = &b->groups[g];
        if (first->runs != second->runs ||
            memcmp(first->pair_runs, second->pair_runs, sizeof first->pair_runs) != 0)
            return false;
        for (int phase = 0; phase < GROUP_PHASES; phase++)
            if (first->phases[phase].frames != second->phases[phase].frames)
                return false;
    }
    return a->count == b->count;
}

static void print_phase(const Table *table, int g, int phase, bool opens_group, FILE *out)
{
    const PhaseGroup *group = &table->tracks[0]->groups[g];
    char label[16] = "", pair[16] = "";
    if (opens_group)
        snprintf(label, sizeof label, group->runs > 1 ? "%d x%d" : "%d", g, group->runs);
    if (group->pair_runs[phase / 2] > 1)
        snprintf(pair, sizeof pair, "%s x%d", phase < 2 ? "AB" : "CD", group->pair_runs[phase / 2]);
    int frames = group->phases[phase].frames;
    fprintf(out, "  %-7s  %c %-7s %6d  %8.1f", label, 'A' + phase, pair, frames,
            frames * (double)group->frame_time / MILLISECOND);
    for (size_t i = 0; i < table->count; i++) {
        const Phase *level = &table->tracks[i]->groups[g].phases[phase];
        if (level->floating || level->volts == 0)
            fprintf(out, "  %7s", level->floating ? "floats" : "0 V");
        else
            fprintf(out, "  %+5.3g V", level->volts);
    }
    fputc('\n', out);
}

static void print_table(const Table *table, const Colours *colours, FILE *out)
{
    const Track *first = table->tracks[0];
    fprintf(out, "\n%s  %-7s  %-9s %6s  %8s", colours->faint, "group", "phase", "frames", "ms");
    for (size_t i = 0; i < table->count; i++)
        fprintf(out, "  %7s", table->tracks[i]->name);
    fprintf(out, "%s\n", colours->plain);
    for (int g = 0; g < first->count; g++)
        for (int phase = 0, printed = 0; phase < GROUP_PHASES; phase++)
            if (first->groups[g].phases[phase].frames > 0)
                print_phase(table, g, phase, printed++ == 0, out);
}

static void print_phases(const Waveform *waveform, const Colours *colours, FILE *out)
{
    bool is_printed[COUNT_OF(shown_rows)] = {false};
    for (size_t first = 0; first < COUNT_OF(shown_rows); first++) {
        const Track *track = &waveform->tracks[shown_rows[first]];
        if (is_printed[first] || track->count == 0)
            continue;
        Table table = {{track}, 1};
        for (size_t i = first + 1; i < COUNT_OF(shown_rows); i++) {
            if (share_times(track, &waveform->tracks[shown_rows[i]])) {
                table.tracks[table.count++] = &waveform->tracks[shown_rows[i]];
                is_printed[i] = true;
            }
        }
        print_table(&table, colours, out);
    }
}

static void print_ending(const Ending *ending, FILE *out)
{
    char text[48];
    Phrase phrase = phrase_over(text, sizeof text);
    if (ink_redness(ending->ink) > 0.5F)
        phrase_add(&phrase, "%.0f %% red", 100 * ink_redness(ending->ink));
    else
        phrase_add(&phrase, "L* %.1f %s", ending->lightness, ending->shade);
    fprintf(out, "  %-18s", text);
}

static void print_forecasts(const Trial *trial, const Colours *colours, FILE *out)
{
    fprintf(out, "\n%s  %-5s  %-14s  %-18s  %-18s  %11s%s\n", colours->faint, "row", "usual use",
            "from white", "from black", "net impulse", colours->plain);
    for (int row = 0; row < PIXEL_ROWS; row++) {
        Forecast forecast = forecast_row(trial, row);
        double impulse = waveform_impulse(trial->waveform, row);
        fprintf(out, "  %-5s  %-14s", trial->waveform->tracks[row].name,
                row_convention(&trial->film, row));
        for (Start start = 0; start < START_COUNT; start++)
            print_ending(&forecast.from[start], out);
        fprintf(out, fabs(impulse) < 0.005 ? "  %7.0f V s\n" : "  %+7.2f V s\n",
                fabs(impulse) < 0.005 ? 0 : impulse);
    }
    fprintf(out,
            "  %sAt %g C, where white is L* %g and black %g. These are an ink model's values: "
            "plausible, and no prediction.%s\n",
            colours->faint, trial->celsius, trial->film.white, trial->film.black, colours->plain);
}

static void print_totals(const Trial *trial, FILE *out)
{
    const char *trip;
    double imbalance = waveform_imbalance(trial->waveform, &trip);
    uint64_t frames = waveform_frames(trial->waveform);
    fprintf(out, "\ntotal time: %.1f ms in %" PRIu64 " frame%s, with VCOM resting at %.3g V\n",
            (double)waveform_duration(trial->waveform) / MILLISECOND, frames, plural(frames),
            trial->waveform->vcom_dc + 0.0); /* never -0 */
    if (trial->film.has_red)
        fputs("DC balance: not judged, since working red waveforms are far from it\n", out);
    else if (fabs(imbalance) < 0.005)
        fputs("DC balance: even over every round trip\n", out);
    else
        fprintf(out, "DC balance: at worst %.2f V s toward %s, going %s\n", fabs(imbalance),
                imbalance > 0 ? "black" : "white", trip);
}

void study_text(const Study *study, FILE *out)
{
    const Colours *colours = colours_for(out);
    Trial trial = study_trial(study);
    Report report = study_report(study);
    print_header(study, colours, out);
    print_remarks(&report, out);
    print_settings(study, colours, out);
    if (waveform_frames(&study->waveform) > 0) {
        print_phases(&study->waveform, colours, out);
        print_forecasts(&trial, colours, out);
        print_totals(&trial, out);
    } else {
        fputs("\nno waveform plays\n", out);
    }
    print_findings(&report, false, out);
}
