/* /sys/class/gpio, the interface before the character device. */
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "frontends/linux/devices/devices.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"

#define LINE_FOLDER "/sys/class/gpio/gpio%d"
#define CONSUMER "sysfs"

/* In the order of the two flags' bits. */
static const char *const edge_names[] = {"none", "rising", "falling", "both"};

static Line *line_of(Access access)
{
    return &access.machine->board.lines[access.handle->node.unit];
}

static bool says(const uint8_t *bytes, const char *word)
{
    size_t length = strcspn((const char *)bytes, "\n");
    return length == strlen(word) && memcmp(bytes, word, length) == 0;
}

/* -1 if it is none. */
static long number_in(const uint8_t *bytes)
{
    char *end;
    long number = strtol((const char *)bytes, &end, 0);
    return end != (const char *)bytes && (!*end || *end == '\n') && number >= 0 ? number : -1;
}

static Answer show(Access access, const char *word, uint8_t *bytes, size_t size)
{
    char text[16];
    off_t length = snprintf(text, sizeof text, "%s\n", word);
    off_t start = LESSER(access.handle->position, length);
    size = LESSER(size, (size_t)(length - start));
    memcpy(bytes, text + start, size);
    access.handle->position += (off_t)size;
    return (Answer)size;
}

/* The file is always readable, and an edge adds POLLPRI: on a socket, an out-of-band byte. */
static void open_value(Handle *handle)
{
    handle->lines[handle->line_count++] = handle->node.unit;
    send(handle->socket, "", 1, MSG_NOSIGNAL);
}

static void report_edge(Handle *handle, int line, bool value, Nanos timestamp)
{
    (void)line, (void)value, (void)timestamp;
    send(handle->socket, "", 1, MSG_OOB | MSG_DONTWAIT | MSG_NOSIGNAL);
    handle->has_unread_edge = true;
}

static void clear_edge(Access access)
{
    char bytes[256];
    int copy = proc_borrow(access.thread->process, (int)access.thread->call.args[0]);
    access.handle->has_unread_edge = false;
    if (copy < 0)
        return;
    recv(copy, bytes, 1, MSG_OOB | MSG_DONTWAIT);
    /* Earlier edges have become ordinary bytes, which would fill the socket. */
    if (++access.handle->edge_count % 32 == 0) {
        while (recv(copy, bytes, sizeof bytes, MSG_DONTWAIT) > 0)
            continue;
        send(access.handle->socket, "", 1, MSG_NOSIGNAL);
    }
    close(copy);
}

static Answer read_value(Access access, uint8_t *bytes, size_t size)
{
    bool value = access.handle->position == 0 && line_get(access, access.handle->node.unit);
    if (access.handle->has_unread_edge)
        clear_edge(access);
    return show(access, value ? "1" : "0", bytes, size);
}

static Answer write_value(Access access, const uint8_t *bytes, size_t size)
{
    if (!(line_of(access)->flags & GPIO_V2_LINE_FLAG_OUTPUT))
        return -EPERM;
    if (number_in(bytes) < 0)
        return -EINVAL;
    line_set(access, access.handle->node.unit, number_in(bytes) != 0);
    return (Answer)size;
}

static Answer read_direction(Access access, uint8_t *bytes, size_t size)
{
    return show(access, line_of(access)->flags & GPIO_V2_LINE_FLAG_OUTPUT ? "out" : "in", bytes,
                size);
}

static Answer write_direction(Access access, const uint8_t *bytes, size_t size)
{
    uint64_t flags = line_of(access)->flags & ~(uint64_t)LINE_DIRECTIONS;
    bool is_input = says(bytes, "in"), is_high = says(bytes, "high");
    if (!is_input && !is_high && !says(bytes, "out") && !says(bytes, "low"))
        return -EINVAL;
    if (!is_input && flags & LINE_EDGES)
        return -EIO;
    flags |= is_input ? GPIO_V2_LINE_FLAG_INPUT : GPIO_V2_LINE_FLAG_OUTPUT;
    /* "high" and "low" are electrical levels. */
    line_configure(access, access.handle->node.unit, flags,
                   is_high != !!(flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW));
    return (Answer)size;
}

static Answer read_edge(Access access, uint8_t *bytes, size_t size)
{
    uint64_t edges = line_of(access)->flags & LINE_EDGES;
    return show(access, edge_names[edges / GPIO_V2_LINE_FLAG_EDGE_RISING], bytes, size);
}

static Answer write_edge(Access access, const uint8_t *bytes, size_t size)
{
    Line *line = line_of(access);
    for (size_t i = 0; i < COUNT_OF(edge_names); i++) {
        if (!says(bytes, edge_names[i]))
            continue;
        if (i > 0 && line->flags & GPIO_V2_LINE_FLAG_OUTPUT)
            return -EIO;
        line->flags = (line->flags & ~(uint64_t)LINE_EDGES) | i * GPIO_V2_LINE_FLAG_EDGE_RISING;
        return (Answer)size;
    }
    return -EINVAL;
}

static Answer read_active_low(Access access, uint8_t *bytes, size_t size)
{
    return show(access, line_of(access)->flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW ? "1" : "0", bytes,
                size);
}

static Answer write_active_low(Access access, const uint8_t *bytes, size_t size)
{
    Line *line = line_of(access);
    if (number_in(bytes) < 0)
        return -EINVAL;
    line->flags &= ~(uint64_t)GPIO_V2_LINE_FLAG_ACTIVE_LOW;
    line->flags |= number_in(bytes) ? GPIO_V2_LINE_FLAG_ACTIVE_LOW : 0;
    return (Answer)size;
}

static const struct {
    const char *name;
    FileType type;
} attributes[] = {
    {"value",
     {.read = read_value, .write = write_value, .open = open_value, .report_edge = report_edge}},
    {"direction", {.read = read_direction, .write = write_direction}},
    {"edge", {.read = read_edge, .write = write_edge}},
    {"active_low", {.read = read_active_low, .write = write_active_low}},
};

static Answer export_line(Access access, const uint8_t *bytes, size_t size)
{
    Machine *machine = access.machine;
    Tree *tree = &machine->tree;
    long line = number_in(bytes);
    if (line < 0 || line >= LINE_COUNT)
        return -EINVAL;
    handles_reap(machine);
    if (machine->board.lines[line].flags & GPIO_V2_LINE_FLAG_USED)
        return -EBUSY;
    if (!LIST_RESERVE(tree, tree->count + 1 + COUNT_OF(attributes)))
        return -ENOMEM;
    Node node = {.mode = S_IFDIR | 0755};
    snprintf(node.path, sizeof node.path, LINE_FOLDER, (int)line);
    tree->items[tree->count++] = node;
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        node = (Node){.mode = S_IFREG | 0660, .type = &attributes[i].type, .unit = (int)line};
        snprintf(node.path, sizeof node.path, LINE_FOLDER "/%s", (int)line, attributes[i].name);
        tree->items[tree->count++] = node;
    }
    line_claim(&machine->board, (int)line, CONSUMER);
    return (Answer)size;
}

static Answer unexport_line(Access access, const uint8_t *bytes, size_t size)
{
    Machine *machine = access.machine;
    char folder[32];
    long line = number_in(bytes);
    if (line < 0 || line >= LINE_COUNT ||
        strcmp(machine->board.lines[line].consumer, CONSUMER) != 0)
        return -EINVAL;
    snprintf(folder, sizeof folder, LINE_FOLDER, (int)line);
    tree_remove(&machine->tree, folder);
    line_release(&machine->board, (int)line);
    return (Answer)size;
}

const FileType sysfs_export_file = {.write = export_line};
const FileType sysfs_unexport_file = {.write = unexport_line};
