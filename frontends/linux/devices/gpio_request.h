/* What the two versions of the GPIO character device share. */
#ifndef FRONTENDS_LINUX_DEVICES_GPIO_REQUEST_H
#define FRONTENDS_LINUX_DEVICES_GPIO_REQUEST_H

#include "frontends/linux/files/handles.h"

/* The argument of any of their ioctls. */
typedef union {
    struct gpioline_info info_v1;
    struct gpiohandle_request handle_v1;
    struct gpioevent_request event_v1;
    struct gpiohandle_config config_v1;
    struct gpiohandle_data values_v1;
    struct gpio_v2_line_info info;
    struct gpio_v2_line_request request;
    struct gpio_v2_line_config config;
    struct gpio_v2_line_values values;
} GpioArgument;

typedef struct {
    uint32_t request; /* 0 ends a table */
    Answer (*serve)(Access access, GpioArgument *argument);
} GpioControl;

extern const GpioControl chip_controls_v1[], chip_controls_v2[];

/* Copies the argument in and out around the table's function. -ENOTTY if it has none. */
Answer gpio_control(const GpioControl *table, Access access, uint32_t request, uint64_t address);

/* How one line is wanted. */
typedef struct {
    uint64_t flags; /* GPIO_V2_LINE_FLAG_ bits */
    uint32_t debounce_us;
    bool value;
} LineSetting;

typedef struct {
    const FileType *type;
    const uint32_t *lines;
    size_t count;
    const char *consumer; /* need not be terminated */
    LineSetting settings[GPIO_V2_LINES_MAX];
} LineRequest;

/* Claims the lines for a new descriptor, whose number goes into `descriptor`. */
Answer gpio_request(Access access, const LineRequest *request, int *descriptor);

Answer gpio_line_info(Access access, struct gpio_v2_line_info *info);

/* On the lines of a request. The bits of `mask` and `values` count in its order. */
Answer gpio_configure(Access access, const LineSetting *settings);
Answer gpio_set(Access access, uint64_t mask, uint64_t values);
uint64_t gpio_get(Access access, uint64_t mask);
void gpio_release(Machine *machine, Handle *handle);

/* Events wait in the socket, where the kernel reads them for the program. */
void gpio_queue_event(const Handle *handle, const void *event, size_t size);
Answer gpio_read_events(Access access, size_t size, size_t event_size);

#endif
