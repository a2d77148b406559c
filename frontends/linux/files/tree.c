#include "frontends/linux/files/tree.h"

#include <stdio.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "core/base/words.h"
#include "frontends/linux/devices/devices.h"

enum { SPI_MAJOR = 153, GPIO_MAJOR = 254, MAX_LINKS = 40 };

#define FOLDER .mode = (S_IFDIR | 0755)
#define LINK(target) .mode = S_IFLNK | 0777, .text = (target)
#define TEXT(content) .mode = S_IFREG | 0444, .text = (content), .size = sizeof(content) - 1
#define DEVICE(kind, high, low) \
    .mode = S_IFCHR | 0660, .type = &(kind), .major = (high), .unit = (low)
#define CONTROL(kind) .mode = S_IFREG | 0220, .type = &(kind)

#define MODEL "Raspberry Pi 4 Model B Rev 1.4"
#define SERIAL "10000000e9d51300"

static const Node raspberry_pi[] = {
    {"/dev/spidev0.0", DEVICE(spidev_file, SPI_MAJOR, 0)},
    {"/dev/spidev0.1", DEVICE(spidev_file, SPI_MAJOR, 1)},
    {"/dev/spidev1.0", DEVICE(spidev_file, SPI_MAJOR, 2)},
    {"/dev/gpiochip0", DEVICE(gpiochip_file, GPIO_MAJOR, 0)},
    {"/dev/gpiochip4", LINK("gpiochip0"), .is_unlisted = true}, /* for code written for a Pi 5 */

    {"/etc/issue", TEXT("Raspbian GNU/Linux 12 \\n \\l\n\n")},
    {"/proc/cpuinfo",
     TEXT("Hardware\t: BCM2835\nRevision\t: c03114\nSerial\t\t: " SERIAL "\nModel\t\t: " MODEL
          "\n"),
     .follows_host = true},
    {"/proc/device-tree", FOLDER},
    {"/proc/device-tree/model", TEXT(MODEL "\0")},
    {"/proc/device-tree/compatible", TEXT("raspberrypi,4-model-b\0brcm,bcm2711\0")},
    {"/proc/device-tree/serial-number", TEXT(SERIAL "\0")},
    {"/proc/device-tree/system", FOLDER},
    {"/proc/device-tree/system/linux,revision", TEXT("\x00\xC0\x31\x14")},
    {"/sys/firmware/devicetree", FOLDER},
    {"/sys/firmware/devicetree/base", LINK("/proc/device-tree")},

    {"/sys/module/spidev", FOLDER},
    {"/sys/module/spidev/parameters", FOLDER},
    {"/sys/module/spidev/parameters/bufsiz", TEXT("4096\n")},

    /* libgpiod makes sure that a device is a GPIO chip: version 1 by the first, 2 by the second. */
    {"/sys/bus/gpio", FOLDER},
    {"/sys/bus/gpio/devices", FOLDER},
    {"/sys/bus/gpio/devices/gpiochip0", FOLDER},
    {"/sys/bus/gpio/devices/gpiochip0/dev", TEXT("254:0\n")},
    {"/sys/bus/gpio/devices/gpiochip0/subsystem", LINK("/sys/bus/gpio")},
    {"/sys/bus/gpio/devices/gpiochip4", LINK("gpiochip0"), .is_unlisted = true},
    {"/sys/dev/char/254:0", LINK("/sys/bus/gpio/devices/gpiochip0")},

    {"/sys/class/gpio", FOLDER},
    {"/sys/class/gpio/export", CONTROL(sysfs_export_file)},
    {"/sys/class/gpio/unexport", CONTROL(sysfs_unexport_file)},
    {"/sys/class/gpio/gpiochip0", FOLDER},
    {"/sys/class/gpio/gpiochip0/base", TEXT("0\n")},
    {"/sys/class/gpio/gpiochip0/ngpio", TEXT("58\n")},
    {"/sys/class/gpio/gpiochip0/label", TEXT(GPIO_CHIP_LABEL "\n")},
};

bool tree_create(Tree *tree)
{
    if (!LIST_RESERVE(tree, COUNT_OF(raspberry_pi)))
        return false;
    memcpy(tree->items, raspberry_pi, sizeof raspberry_pi);
    tree->count = COUNT_OF(raspberry_pi);
    return true;
}

/* What follows `start` in `text`, or NULL. */
static const char *after(const char *text, const char *start)
{
    size_t length = strlen(start);
    return strncmp(text, start, length) == 0 ? text + length : NULL;
}

void tree_remove(Tree *tree, const char *path)
{
    size_t kept = 0;
    for (size_t i = 0; i < tree->count; i++) {
        const char *rest = after(tree->items[i].path, path);
        if (!rest || (*rest && *rest != '/'))
            tree->items[kept++] = tree->items[i];
    }
    tree->count = kept;
}

const char *node_name_in(const Node *node, const char *folder)
{
    const char *rest = after(node->path, folder);
    return rest && *rest == '/' && !strchr(rest + 1, '/') ? rest + 1 : NULL;
}

size_t node_size(const Node *node)
{
    return node->size || !node->text ? node->size : strlen(node->text);
}

struct stat node_status(const Node *node)
{
    uint32_t hash = 0;
    for (const char *letter = node->path; *letter; letter++)
        hash = hash * 31 + (uint8_t)*letter;
    return (struct stat){.st_ino = hash,
                         .st_mode = node->mode,
                         .st_nlink = 1,
                         .st_uid = geteuid(),
                         .st_gid = getegid(),
                         .st_rdev = S_ISCHR(node->mode) ? makedev(node->major, node->unit) : 0,
                         .st_size = node->follows_host ? 0 : (off_t)node_size(node),
                         .st_blksize = 4096};
}

static const Node *find(const Tree *tree, const char *path)
{
    for (size_t i = 0; i < tree->count; i++)
        if (strcmp(tree->items[i].path, path) == 0)
            return &tree->items[i];
    return NULL;
}

/* By name, or as /dev/mem's device under another one. */
static bool gives_registers(const char *path, const struct stat *status)
{
    return strcmp(path, "/dev/mem") == 0 || after(path, "/dev/gpiomem") ||
           (S_ISCHR(status->st_mode) && status->st_rdev == makedev(1, 1));
}

/* Settles what `found->path` is, given what its folder is. A link's target goes into `target`. */
static void identify(const Tree *tree, pid_t tid, Found *found, char target[PATH_MAX])
{
    const char *path = found->path;
    bool in_our_folder = found->node;
    struct stat status;
    if (lstat(path, &status) != 0)
        status = (struct stat){0};
    *target = '\0';
    found->node = find(tree, path);
    found->kind = found->node ? FOUND_NODE : FOUND_HOST;
    if (found->node) {
        if (S_ISLNK(found->node->mode))
            copy_text(target, PATH_MAX, found->node->text);
    } else if (in_our_folder || after(path, "/dev/spidev") || after(path, "/dev/gpiochip")) {
        found->kind = FOUND_NOTHING; /* on a real Pi too, whose pins must stay as they are */
    } else if (gives_registers(path, &status)) {
        found->kind = FOUND_REGISTERS;
    } else if (strcmp(path, "/proc/self") == 0 || strcmp(path, "/proc/thread-self") == 0) {
        snprintf(target, PATH_MAX, "%d", tid);
    } else if (S_ISLNK(status.st_mode)) {
        ssize_t length = readlink(path, target, PATH_MAX - 1);
        target[GREATER(length, 0)] = '\0';
    }
}

/* The root is the empty path. */
static void go_to(const Tree *tree, Found *found, size_t length)
{
    found->path[length] = '\0';
    found->node = find(tree, found->path);
    found->kind = found->node ? FOUND_NODE : FOUND_HOST;
}

void tree_resolve(const Tree *tree, pid_t tid, const char *folder, const char *path,
                  bool follow_last, Found *found)
{
    char ahead[2 * PATH_MAX], target[2 * PATH_MAX];
    copy_text(ahead, sizeof ahead, path);
    copy_text(found->path, sizeof found->path, folder);
    go_to(tree, found, *path == '/' || strcmp(folder, "/") == 0 ? 0 : strlen(found->path));
    bool met_ours = found->node;
    int links = 0;
    for (const char *rest = ahead; *(rest += strspn(rest, "/")) && found->kind <= FOUND_NODE;) {
        const char *name = rest;
        size_t length = strcspn(name, "/"), before = strlen(found->path);
        rest += length;
        if (length <= 2 && strncmp(name, "..", length) == 0) {
            const char *slash = strrchr(found->path, '/');
            go_to(tree, found, length == 2 && slash ? (size_t)(slash - found->path) : before);
            continue;
        }
        snprintf(found->path + before, sizeof found->path - before, "/%.*s", (int)length, name);
        identify(tree, tid, found, target);
        met_ours |= found->node != NULL;
        if (!*target || (!*rest && !follow_last) || ++links > MAX_LINKS)
            continue;
        copy_text(target + strlen(target), PATH_MAX, rest);
        copy_text(ahead, sizeof ahead, target);
        rest = ahead;
        go_to(tree, found, *target == '/' ? 0 : before);
    }
    found->leads_out = met_ours && found->kind == FOUND_HOST;
    if (!*found->path)
        copy_text(found->path, sizeof found->path, "/");
}
