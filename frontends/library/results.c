/* The public API: the picture, the refreshes and the findings. */
#include "frontends/library/handle.h"

_Static_assert((int)EPDSIM_NOTE == SEVERITY_NOTE && (int)EPDSIM_WARNING == SEVERITY_WARNING &&
                   (int)EPDSIM_ERROR == SEVERITY_ERROR,
               "severities are passed on as they are");

int epdsim_width(const epdsim_panel *panel)
{
    return panel ? panel->profile.module.width : 0;
}

int epdsim_height(const epdsim_panel *panel)
{
    return panel ? panel->profile.module.height : 0;
}

epdsim_status epdsim_picture(const epdsim_panel *panel, uint32_t *pixels, size_t count)
{
    if (!panel || !pixels || count < (size_t)epdsim_width(panel) * epdsim_height(panel))
        return handle_fail(EPDSIM_ERROR_ARGUMENT,
                           "a pointer is NULL, or there is no room for width x height pixels");
    bench_render(panel->port.bench, PALETTE_SCALED, pixels);
    return EPDSIM_OK;
}

size_t epdsim_refresh_count(const epdsim_panel *panel)
{
    size_t count = 0;
    if (panel)
        bench_refreshes(panel->port.bench, &count);
    return count;
}

const epdsim_refresh *epdsim_refresh_at(epdsim_panel *panel, size_t index)
{
    size_t count = epdsim_refresh_count(panel);
    if (!panel || index >= count)
        return NULL;
    const Refresh *refresh = &bench_refreshes(panel->port.bench, &count)[index];
    panel->refresh = (epdsim_refresh){.start_ns = refresh->place.time,
                                      .busy_ns = refresh->busy,
                                      .kind = refresh_kind_name(refresh->kind),
                                      .energy_mj = refresh->energy_mj,
                                      .interrupted = refresh->interrupted};
    return &panel->refresh;
}

size_t epdsim_finding_count(const epdsim_panel *panel, epdsim_severity least)
{
    size_t count = 0;
    for (Severity severity = (Severity)least; panel && severity <= SEVERITY_ERROR; severity++)
        count += findings_count(bench_findings(panel->port.bench), severity);
    return count;
}

const epdsim_finding *epdsim_finding_at(epdsim_panel *panel, size_t index)
{
    if (!panel || index >= bench_findings(panel->port.bench)->count)
        return NULL;
    const Finding *finding = &bench_findings(panel->port.bench)->items[index];
    panel->finding = (epdsim_finding){.rule = rules[finding->rule].id,
                                      .severity = (epdsim_severity)finding->severity,
                                      .time_ns = finding->place.time,
                                      .count = finding->count,
                                      .message = finding->message,
                                      .mend = rules[finding->rule].mend};
    return &panel->finding;
}
