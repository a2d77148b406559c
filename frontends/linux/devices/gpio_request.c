#include "frontends/linux/devices/gpio_request.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#include "frontends/linux/devices/devices.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"

#define DRIVES (GPIO_V2_LINE_FLAG_OPEN_DRAIN | GPIO_V2_LINE_FLAG_OPEN_SOURCE)
#define BIASES                                                           \
    (GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN | \
     GPIO_V2_LINE_FLAG_BIAS_DISABLED)
#define KNOWN_FLAGS                                                                  \
    (LINE_DIRECTIONS | LINE_EDGES | DRIVES | BIASES | GPIO_V2_LINE_FLAG_ACTIVE_LOW | \
     GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME)

Answer gpio_control(const GpioControl *table, Access access, uint32_t request, uint64_t address)
{
    const Call *call = &access.thread->call;
    GpioArgument argument, asked;
    size_t size = _IOC_SIZE(request);
    while (table->request && table->request != request)
        table++;
    if (!table->request)
        return -ENOTTY;
    if (!call_read(call, address, &asked, size))
        return -EFAULT;
    memcpy(&argument, &asked, size);
    Answer answer = table->serve(access, &argument);
    bool has_result = answer == 0 && memcmp(&argument, &asked, size) != 0;
    return has_result ? call_return(call, address, &argument, size) : answer;
}

static bool is_several(uint64_t bits)
{
    return bits & (bits - 1);
}

static bool are_valid(const LineSetting *settings, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t flags = settings[i].flags;
        if (flags & ~(uint64_t)KNOWN_FLAGS || is_several(flags & LINE_DIRECTIONS) ||
            is_several(flags & DRIVES) || is_several(flags & BIASES) ||
            (flags & LINE_EDGES && !(flags & GPIO_V2_LINE_FLAG_INPUT)) ||
            (flags & DRIVES && !(flags & GPIO_V2_LINE_FLAG_OUTPUT)) ||
            (flags & BIASES && !(flags & LINE_DIRECTIONS)))
            return false;
    }
    return true;
}

Answer gpio_configure(Access access, const LineSetting *settings)
{
    const Handle *handle = access.handle;
    if (!are_valid(settings, handle->line_count))
        return -EINVAL;
    for (size_t i = 0; i < handle->line_count; i++) {
        line_configure(access, handle->lines[i], settings[i].flags, settings[i].value);
        access.machine->board.lines[handle->lines[i]].debounce_us = settings[i].debounce_us;
    }
    return 0;
}

Answer gpio_request(Access access, const LineRequest *request, int *descriptor)
{
    Board *board = &access.machine->board;
    uint64_t wanted = 0;
    if (request->count == 0 || !are_valid(request->settings, request->count))
        return -EINVAL;
    handles_reap(access.machine);
    for (size_t i = 0; i < request->count; i++) {
        uint32_t line = request->lines[i];
        if (line >= LINE_COUNT)
            return -EINVAL;
        if (board->lines[line].flags & GPIO_V2_LINE_FLAG_USED || wanted >> line & 1)
            return -EBUSY;
        wanted |= UINT64_C(1) << line;
    }
    Node node = {"anon_inode:gpio-line", .mode = 0600, .type = request->type};
    Answer number = handle_open(access.machine, &access.thread->call, &node, O_RDONLY | O_CLOEXEC,
                                &access.handle);
    if (number < 0)
        return number;
    *descriptor = (int)number;
    char consumer[GPIO_MAX_NAME_SIZE] = "";
    memcpy(consumer, request->consumer, sizeof consumer - 1);
    for (size_t i = 0; i < request->count; i++) {
        access.handle->lines[access.handle->line_count++] = request->lines[i];
        line_claim(board, (int)request->lines[i], consumer);
    }
    return gpio_configure(access, request->settings);
}

void gpio_release(Machine *machine, Handle *handle)
{
    for (size_t i = 0; i < handle->line_count; i++)
        line_release(&machine->board, handle->lines[i]);
}

Answer gpio_line_info(Access access, struct gpio_v2_line_info *info)
{
    if (info->offset >= LINE_COUNT)
        return -EINVAL;
    handles_reap(access.machine);
    const Line *line = &access.machine->board.lines[info->offset];
    *info = (struct gpio_v2_line_info){.offset = info->offset, .flags = line->flags};
    snprintf(info->name, sizeof info->name, "GPIO%u", info->offset);
    memcpy(info->consumer, line->consumer, sizeof info->consumer);
    if (line->debounce_us)
        info->attrs[info->num_attrs++] = (struct gpio_v2_line_attribute){
            .id = GPIO_V2_LINE_ATTR_ID_DEBOUNCE, .debounce_period_us = line->debounce_us};
    return 0;
}

Answer gpio_set(Access access, uint64_t mask, uint64_t values)
{
    const Handle *handle = access.handle;
    const Line *lines = access.machine->board.lines;
    for (size_t i = 0; i < handle->line_count; i++)
        if (mask >> i & 1 && !(lines[handle->lines[i]].flags & GPIO_V2_LINE_FLAG_OUTPUT))
            return -EPERM;
    for (size_t i = 0; i < handle->line_count; i++)
        if (mask >> i & 1)
            line_set(access, handle->lines[i], values >> i & 1);
    return 0;
}

uint64_t gpio_get(Access access, uint64_t mask)
{
    uint64_t values = 0;
    for (size_t i = 0; i < access.handle->line_count; i++)
        if (mask >> i & 1)
            values |= (uint64_t)line_get(access, access.handle->lines[i]) << i;
    return values;
}

void gpio_queue_event(const Handle *handle, const void *event, size_t size)
{
    send(handle->socket, event, size, MSG_DONTWAIT | MSG_NOSIGNAL); /* lost if nobody reads them */
}

Answer gpio_read_events(Access access, size_t size, size_t event_size)
{
    const Thread *thread = access.thread;
    char about[64];
    if (size < event_size)
        return -EINVAL;
    /* A loop of reads that do not block is polling BUSY. */
    proc_read(proc_path(thread->tid, "fdinfo/%d", (int)thread->call.args[0]), about, sizeof about);
    if (proc_field(about, "flags:", 8) & O_NONBLOCK &&
        board_reports_edges_to(&access.machine->board, access.handle))
        watch_look(access.machine);
    return ANSWER_PASS;
}

static Answer control_chip(Access access, uint32_t request, uint64_t address)
{
    static const struct gpiochip_info chip = {"gpiochip0", GPIO_CHIP_LABEL, LINE_COUNT};
    if (request == GPIO_GET_CHIPINFO_IOCTL)
        return call_return(&access.thread->call, address, &chip, sizeof chip);
    Answer answer = gpio_control(chip_controls_v2, access, request, address);
    return answer == -ENOTTY ? gpio_control(chip_controls_v1, access, request, address) : answer;
}

const FileType gpiochip_file = {.ioctl = control_chip};
