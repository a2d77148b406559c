/* System calls on descriptors. Those on the host's own files go on to the kernel. */
#ifndef FRONTENDS_LINUX_FILES_DESCRIPTORS_H
#define FRONTENDS_LINUX_FILES_DESCRIPTORS_H

#include "frontends/linux/files/handles.h"

/* What a thread that blocks on the descriptor is waiting for. */
Awaited descriptor_awaits(const Machine *machine, const Thread *thread, int descriptor);

Handler on_read, on_pread, on_readv, on_write, on_writev;
Handler on_ioctl, on_lseek, on_fstat, on_sendfile, on_receive;

/* In folders.c. */
extern const FileType folder_file;
Handler on_getdents;

#endif
