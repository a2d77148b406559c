/* Version 1 of the GPIO character device, as libgpiod 1 and periphery speak it. */
#include <string.h>

#include "frontends/linux/devices/gpio_request.h"

#define ALL_LINES UINT64_MAX

static const struct {
    uint64_t flag;
    uint32_t in_request, in_info;
} flag_names[] = {
    {GPIO_V2_LINE_FLAG_USED, 0, GPIOLINE_FLAG_KERNEL},
    {GPIO_V2_LINE_FLAG_INPUT, GPIOHANDLE_REQUEST_INPUT, 0},
    {GPIO_V2_LINE_FLAG_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT},
    {GPIO_V2_LINE_FLAG_ACTIVE_LOW, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW},
    {GPIO_V2_LINE_FLAG_OPEN_DRAIN, GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN},
    {GPIO_V2_LINE_FLAG_OPEN_SOURCE, GPIOHANDLE_REQUEST_OPEN_SOURCE, GPIOLINE_FLAG_OPEN_SOURCE},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN,
     GPIOLINE_FLAG_BIAS_PULL_DOWN},
    {GPIO_V2_LINE_FLAG_BIAS_DISABLED, GPIOHANDLE_REQUEST_BIAS_DISABLE, GPIOLINE_FLAG_BIAS_DISABLE},
};

static uint64_t translate(uint32_t request_flags)
{
    uint64_t flags = 0;
    for (size_t i = 0; i < COUNT_OF(flag_names); i++)
        if (request_flags & flag_names[i].in_request)
            flags |= flag_names[i].flag;
    return flags;
}

static void unpack(uint32_t request_flags, const uint8_t *values, LineSetting *settings)
{
    uint64_t flags = translate(request_flags);
    for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
        settings[i] = (LineSetting){.flags = flags, .value = values[i]};
}

static Answer configure(Access access, GpioArgument *argument)
{
    LineSetting settings[GPIOHANDLES_MAX];
    unpack(argument->config_v1.flags, argument->config_v1.default_values, settings);
    return gpio_configure(access, settings);
}

static Answer get_values(Access access, GpioArgument *argument)
{
    uint64_t values = gpio_get(access, ALL_LINES);
    for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
        argument->values_v1.values[i] = values >> i & 1;
    return 0;
}

static Answer set_values(Access access, GpioArgument *argument)
{
    uint64_t values = 0;
    for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
        values |= (uint64_t)(argument->values_v1.values[i] != 0) << i;
    return gpio_set(access, ALL_LINES, values);
}

static Answer control_lines(Access access, uint32_t request, uint64_t address)
{
    static const GpioControl controls[] = {{GPIOHANDLE_SET_LINE_VALUES_IOCTL, set_values},
                                           {GPIOHANDLE_GET_LINE_VALUES_IOCTL, get_values},
                                           {GPIOHANDLE_SET_CONFIG_IOCTL, configure},
                                           {0}};
    return gpio_control(controls, access, request, address);
}

static Answer read_events(Access access, uint8_t *bytes, size_t size)
{
    (void)bytes;
    return gpio_read_events(access, size, sizeof(struct gpioevent_data));
}

static void report_edge(Handle *handle, int line, bool value, Nanos timestamp)
{
    (void)line;
    struct gpioevent_data event;
    memset(&event, 0, sizeof event); /* it has padding */
    event.timestamp = timestamp;
    event.id = value ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE;
    gpio_queue_event(handle, &event, sizeof event);
}

static const FileType lines_file = {
    .ioctl = control_lines, .read = read_events, .close = gpio_release, .report_edge = report_edge};

static Answer request_lines(Access access, GpioArgument *argument)
{
    struct gpiohandle_request *asked = &argument->handle_v1;
    LineRequest request = {.type = &lines_file,
                           .lines = asked->lineoffsets,
                           .count = asked->lines,
                           .consumer = asked->consumer_label};
    unpack(asked->flags, asked->default_values, request.settings);
    return asked->lines <= GPIOHANDLES_MAX ? gpio_request(access, &request, &asked->fd) : -EINVAL;
}

static Answer request_events(Access access, GpioArgument *argument)
{
    struct gpioevent_request *asked = &argument->event_v1;
    uint64_t flags = translate(asked->handleflags) | GPIO_V2_LINE_FLAG_INPUT;
    if (asked->eventflags & GPIOEVENT_REQUEST_RISING_EDGE)
        flags |= GPIO_V2_LINE_FLAG_EDGE_RISING;
    if (asked->eventflags & GPIOEVENT_REQUEST_FALLING_EDGE)
        flags |= GPIO_V2_LINE_FLAG_EDGE_FALLING;
    LineRequest request = {&lines_file, &asked->lineoffset, 1, asked->consumer_label,
                           .settings[0].flags = flags};
    return gpio_request(access, &request, &asked->fd);
}

static Answer describe_line(Access access, GpioArgument *argument)
{
    struct gpioline_info *old = &argument->info_v1;
    struct gpio_v2_line_info info = {.offset = old->line_offset};
    Answer answer = gpio_line_info(access, &info);
    old->flags = 0;
    for (size_t i = 0; i < COUNT_OF(flag_names); i++)
        if (info.flags & flag_names[i].flag)
            old->flags |= flag_names[i].in_info;
    memcpy(old->name, info.name, sizeof old->name);
    memcpy(old->consumer, info.consumer, sizeof old->consumer);
    return answer;
}

const GpioControl chip_controls_v1[] = {{GPIO_GET_LINEINFO_IOCTL, describe_line},
                                        {GPIO_GET_LINEHANDLE_IOCTL, request_lines},
                                        {GPIO_GET_LINEEVENT_IOCTL, request_events},
                                        {0}};
