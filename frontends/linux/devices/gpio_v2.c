/* Version 2 of the GPIO character device, as lgpio and libgpiod 2 speak it. */
#include "frontends/linux/devices/gpio_request.h"

static bool unpack(const struct gpio_v2_line_config *config, size_t count, LineSetting *settings)
{
    if (count > GPIO_V2_LINES_MAX || config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX)
        return false;
    for (size_t line = 0; line < count; line++) {
        LineSetting *setting = &settings[line];
        *setting = (LineSetting){.flags = config->flags};
        for (size_t i = config->num_attrs; i-- > 0;) { /* the first of a kind counts */
            const struct gpio_v2_line_attribute *attribute = &config->attrs[i].attr;
            if (!(config->attrs[i].mask >> line & 1))
                continue;
            if (attribute->id == GPIO_V2_LINE_ATTR_ID_FLAGS)
                setting->flags = attribute->flags;
            else if (attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
                setting->value = attribute->values >> line & 1;
            else if (attribute->id == GPIO_V2_LINE_ATTR_ID_DEBOUNCE)
                setting->debounce_us = attribute->debounce_period_us;
        }
    }
    return true;
}

static Answer configure(Access access, GpioArgument *argument)
{
    LineSetting settings[GPIO_V2_LINES_MAX];
    return unpack(&argument->config, access.handle->line_count, settings)
               ? gpio_configure(access, settings)
               : -EINVAL;
}

static Answer get_values(Access access, GpioArgument *argument)
{
    argument->values.bits = gpio_get(access, argument->values.mask);
    return argument->values.mask ? 0 : -EINVAL;
}

static Answer set_values(Access access, GpioArgument *argument)
{
    const struct gpio_v2_line_values *values = &argument->values;
    return values->mask ? gpio_set(access, values->mask, values->bits) : -EINVAL;
}

static Answer control_lines(Access access, uint32_t request, uint64_t address)
{
    static const GpioControl controls[] = {{GPIO_V2_LINE_SET_VALUES_IOCTL, set_values},
                                           {GPIO_V2_LINE_GET_VALUES_IOCTL, get_values},
                                           {GPIO_V2_LINE_SET_CONFIG_IOCTL, configure},
                                           {0}};
    return gpio_control(controls, access, request, address);
}

static Answer read_events(Access access, uint8_t *bytes, size_t size)
{
    (void)bytes;
    return gpio_read_events(access, size, sizeof(struct gpio_v2_line_event));
}

static void report_edge(Handle *handle, int line, bool value, Nanos timestamp)
{
    handle->edge_count++;
    struct gpio_v2_line_event event = {.timestamp_ns = timestamp,
                                       .id = value ? GPIO_V2_LINE_EVENT_RISING_EDGE
                                                   : GPIO_V2_LINE_EVENT_FALLING_EDGE,
                                       .offset = line,
                                       .seqno = handle->edge_count,
                                       .line_seqno = handle->edge_count};
    gpio_queue_event(handle, &event, sizeof event);
}

static const FileType lines_file = {
    .ioctl = control_lines, .read = read_events, .close = gpio_release, .report_edge = report_edge};

static Answer request_lines(Access access, GpioArgument *argument)
{
    struct gpio_v2_line_request *asked = &argument->request;
    LineRequest request = {.type = &lines_file,
                           .lines = asked->offsets,
                           .count = asked->num_lines,
                           .consumer = asked->consumer};
    return unpack(&asked->config, request.count, request.settings)
               ? gpio_request(access, &request, &asked->fd)
               : -EINVAL;
}

static Answer describe_line(Access access, GpioArgument *argument)
{
    return gpio_line_info(access, &argument->info);
}

const GpioControl chip_controls_v2[] = {
    {GPIO_V2_GET_LINEINFO_IOCTL, describe_line}, {GPIO_V2_GET_LINE_IOCTL, request_lines}, {0}};
