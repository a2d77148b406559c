/* The kernel interfaces through which a program reaches the board. */
#ifndef FRONTENDS_LINUX_DEVICES_DEVICES_H
#define FRONTENDS_LINUX_DEVICES_DEVICES_H

#include "frontends/linux/files/handles.h"

#define GPIO_CHIP_LABEL "pinctrl-bcm2711"

extern const FileType spidev_file, gpiochip_file, sysfs_export_file, sysfs_unexport_file;

#endif
